import { TOP_LEVEL, type Owner, type SymbolKind } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { isPrivate, isSpecial } from '../details.js';
import type { Binding } from './bindings.js';
import { isMainGuard } from './conditions.js';
import type { Walk } from './place.js';
import { decoratorName, decoratorsOf, lastName, unwrapped } from './syntax.js';

/** Decorators that change how a function is called. */
const MODIFIERS = /(^|\.)(staticmethod|classmethod|property|cached_property)$/;

/** Declares the symbol, if any, that the bindings of one name in a module or class make. */
export function declareSymbol(bindings: readonly Binding[], parent: Owner, walk: Walk): number | undefined {
  const definitions = bindings.filter(({ kind }) => kind === 'definition');
  const variables = parent === TOP_LEVEL ? bindings.filter(isVariable) : [];
  const indexes = [
    ...definitions.map((binding) => ({ binding, index: declareDefinition(binding, parent, walk) })),
    ...variables.map((binding) => ({ binding, index: declareVariable(binding, walk) })),
  ];
  for (const { binding, index } of indexes) {
    walk.symbols.set(binding.at, index);
    if (bindings.length === 1) walk.soleDeclarations.add(binding.at);
    if (definitions.length > 0 && bindings.length > definitions.length) walk.builder.symbol(index).open = true;
  }
  return indexes[0]?.index;
}

function declareDefinition({ at, node }: Binding, parent: Owner, { builder }: Walk): number {
  const name = at.text;
  const decorators = decoratorsOf(node);
  const isModifier = (decorator: Syntax): boolean => MODIFIERS.test(decoratorName(decorator));
  const kind = kindOfDefinition(node, name, parent);
  return builder.declare({
    name,
    kind,
    parent,
    at,
    node: decorators[0]?.parent ?? node,
    signature: [
      node.tokens.includes('async') ? 'async' : '',
      ...['type_parameters', 'parameters', 'return_type'].map((role) => node.field(role)),
      ...(node.field('superclasses')?.children ?? []),
      ...decorators.filter(isModifier),
    ],
    body: [...decorators, node.field('body')],
    decorators: decorators.length > 0 ? decorators.map(decoratorName) : undefined,
    private: isPrivate(name) || undefined,
    overridable: (kind === 'method' && isPrivate(name) && !name.startsWith('__')) || undefined,
    implicit: isSpecial(name) || undefined,
  });
}

function kindOfDefinition({ type }: Syntax, name: string, parent: Owner): SymbolKind {
  if (type === 'class_definition') return 'class';
  if (parent === TOP_LEVEL) return 'function';
  return name === '__init__' ? 'constructor' : 'method';
}

/** What a loop or a script's main block assigns is working state, not a declaration. */
function isVariable({ kind, node, at }: Binding): boolean {
  if (kind !== 'assignment' || at.text === '_' || at.text === '__all__') return false;
  for (let around = node.parent; around; around = around.parent) {
    if (around.type === 'for_statement' || around.type === 'while_statement' || isMainGuard(around)) return false;
  }
  return true;
}

function declareVariable({ at, node }: Binding, { builder }: Walk): number {
  const annotation = node.field('type');
  const isAlias = node.type === 'type_alias_statement';
  const isUnpacked = !isAlias && node.field('left') !== at;
  return builder.declare({
    name: at.text,
    kind: isAlias || (annotation && lastName(unwrapped(annotation)) === 'TypeAlias') ? 'type' : 'variable',
    parent: TOP_LEVEL,
    at,
    node,
    signature: [annotation],
    body: [node.field('operator'), assignedValue(node)],
    private: isPrivate(at.text) || undefined,
    // One part of an unpacking cannot be deleted alone.
    implicit: isSpecial(at.text) || isUnpacked || undefined,
  });
}

/** `c` of `a = b = c`. */
export function assignedValue(assignment: Syntax): Syntax | undefined {
  const right = assignment.field('right');
  return right?.type === 'assignment' ? assignedValue(right) : right;
}
