import type * as Ast from '@oxc-project/types';
import { Use } from '../../../facts/types.js';
import type { Declared } from './symbols.js';
import { isFunction, isNamed, keyName } from './syntax.js';
import { valueOfBinding } from './values.js';

/** The key of a property whose value is a plain name. */
function listedName(property: Ast.ObjectPropertyKind): [key: string, name: string] | undefined {
  if (property.type !== 'Property' || property.value.type !== 'Identifier') return undefined;
  const key = keyName(property.key, property.computed);
  return key === undefined ? undefined : [key, property.value.name];
}

/** Any other cast gives the object a type, whose members its users then name. */
function withoutConst(node: Ast.Node): Ast.Node {
  if (node.type === 'TSSatisfiesExpression') return withoutConst(node.expression);
  if (node.type !== 'TSAsExpression' || node.typeAnnotation.type !== 'TSTypeReference') return node;
  return isNamed(node.typeAnnotation.typeName, 'const') ? node.expression : node;
}

/**
 * Walks a value such as `{ load, save }`, whose users depend only on the members that they name.
 * False, with nothing done, for any other value.
 */
export function visitTable(node: Ast.Node | null, { symbol, inside }: Declared): boolean {
  const object = node && withoutConst(node);
  if (object?.type !== 'ObjectExpression' || !object.properties.some(listedName)) return false;
  // A method may reach the other members through `this`.
  if (object.properties.some((property) => property.type === 'Property' && isFunction(property.value))) return false;
  const { draft, scope } = inside;
  const firstUse = draft.uses.length;
  draft.visit(node, inside);
  const uses = new Map(draft.uses.slice(firstUse).map((pending) => [pending.offset, pending]));
  for (const property of object.properties) {
    const [key, name] = listedName(property) ?? [];
    const pending = property.type === 'Property' ? uses.get(property.value.start) : undefined;
    if (key === undefined || name === undefined || !pending) continue;
    pending.use |= Use.listed;
    draft.later.push(() => {
      const binding = scope.lookup(name, 'value');
      if (binding) (symbol.table ??= []).push([key, valueOfBinding(binding)]);
    });
  }
  return true;
}
