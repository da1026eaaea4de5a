import type * as Ast from '@oxc-project/types';
import { extend } from '../../../facts/expressions.js';
import { Step, Use } from '../../../facts/types.js';
import { itemAt } from '../../../support/collections.js';
import { isRequire } from './loads.js';
import { annotationOf, visitPattern, type Bind, type Source } from './patterns.js';
import { addUse, type Place } from './place.js';
import type { Binding } from './scope.js';
import { keyName, mayBePackage, rootName, textOf } from './syntax.js';
import { valueOf } from './values.js';

/** The `require` or awaited `import()` that an expression is, with or without members taken from it. */
export function loadIn(node: Ast.Node | null, at: Place): Ast.Node | undefined {
  if (node?.type === 'MemberExpression' && !node.computed) return loadIn(node.object, at);
  if (isRequire(node, at)) return textOf(node.arguments[0]) === undefined ? undefined : node;
  const awaited = node?.type === 'AwaitExpression' ? node.argument : undefined;
  return awaited?.type === 'ImportExpression' && textOf(awaited.source) !== undefined ? awaited : undefined;
}

export function comesFromPackage(init: Ast.Node | null, at: Place): boolean {
  const load = loadIn(init, at);
  const specifier = load && at.draft.facts.imports[at.draft.loads.get(load) ?? -1]?.specifier;
  return specifier ? mayBePackage(specifier) : at.scope.lookup(rootName(init), 'value')?.fromPackage === true;
}

/** Variables that are no symbols: locals, and those that hold what a `require` gave. */
export function visitDeclarator(node: Ast.VariableDeclarator, kind: string, at: Place, loopOver?: Ast.Node): void {
  const { id, init } = node;
  const scope = kind === 'var' ? at.scope.forVar() : at.scope;
  const source: Source = () => (loopOver ? extend(valueOf(loopOver, at), Step.element) : valueOf(init, at));
  const load = annotationOf(id) ? undefined : loadIn(init, at);
  const isFollowed = !annotationOf(id) && (id.type === 'ObjectPattern' || (load && id.type === 'Identifier'));
  at.draft.visit(init, at, isFollowed ? Use.through : 0);
  const bind: Bind = ({ name, start }, value, annotated) => {
    const binding: Binding = { value, annotated, fromPackage: comesFromPackage(init, at) };
    scope.declare(name, binding);
    // Gate loses sight of a module in a variable that is assigned again, so all of it counts as used.
    if (load) addUse(at, start, () => (scope.lookup(name, 'value')?.reassigned ? value() : ['unknown', 0]));
  };
  const index = load && at.draft.loads.get(load);
  if (index === undefined || id.type !== 'ObjectPattern' || init?.type === 'MemberExpression') {
    return visitPattern(id, at, source, bind);
  }
  const others = id.properties.filter((property) => {
    const name = property.type === 'Property' ? keyName(property.key, property.computed) : undefined;
    if (name === undefined || property.value?.type !== 'Identifier') return true;
    itemAt(at.draft.facts.imports, index).names.push({ name, line: at.draft.lineAt(property.start) });
    bind(property.value, () => ['import', index, name], false);
    return false;
  });
  visitPattern({ ...id, properties: others }, at, source, bind);
}
