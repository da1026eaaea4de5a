import type * as Ast from '@oxc-project/types';
import { EVERY_NAME, Step, TOP_LEVEL, Use, WHOLE_MODULE } from '../../../facts/types.js';
import { itemAt } from '../../../support/collections.js';
import { selfOf } from './classes.js';
import { addValue } from './declarations.js';
import { exportBinding } from './modules.js';
import type { Place } from './place.js';
import { isFunction, keyName } from './syntax.js';
import { isOwnExports, OWN_MODULE, valueOf, valueOfName } from './values.js';
import { loadIn } from './variables.js';

/** Splits `a = b = value` into its targets and its value. */
export function assignmentChain(node: Ast.Node): { targets: Ast.Node[]; value: Ast.Node } {
  const targets: Ast.Node[] = [];
  let value = node;
  for (; value.type === 'AssignmentExpression' && value.operator === '='; value = value.right) targets.push(value.left);
  return { targets, value };
}

/** `WHOLE_MODULE` for `module.exports`, and the name for `exports.name`. */
export function exportNameOf(target: Ast.Node, at: Place): string | undefined {
  if (isOwnExports(target, at)) return WHOLE_MODULE;
  const isMember = target.type === 'MemberExpression' && isOwnExports(target.object, at);
  return isMember ? keyName(target.property, target.computed) : undefined;
}

/** Takes a top-level assignment that exports something or adds a method. False for any other expression. */
export function addAssigned(expression: Ast.Node, at: Place): boolean {
  const { targets, value } = assignmentChain(expression);
  const names = targets.flatMap((target) => exportNameOf(target, at) ?? []);
  if (targets.length === 0 || names.length < targets.length) return addAssignedMethod(targets, value, at);
  at.draft.facts.defaultIsModule = true;
  const isWhole = names.every((name) => name === WHOLE_MODULE);
  if (isWhole && value.type === 'ObjectExpression') addExportedObject(value, at);
  else exportValue([...new Set(names)], value, at, expression.start);
  return true;
}

export function exportValue(names: readonly string[], value: Ast.Node, at: Place, offset: number): void {
  const { facts, later, visit } = at.draft;
  if (value.type === 'Identifier') {
    for (const name of names) exportBinding(at, name, value.name);
  } else if (loadIn(value, at)) {
    visit(value, at, Use.through);
    for (const name of names) later.push(() => facts.exports.push({ name, value: valueOf(value, at) }));
  } else {
    const ownName = 'id' in value && value.id?.type === 'Identifier' ? value.id.name : 'default';
    const name = names.find((given) => given !== WHOLE_MODULE) ?? ownName;
    const self = name === ownName ? undefined : { value: () => OWN_MODULE };
    const { index } = addValue(value, at, { name, parent: TOP_LEVEL, offset, self });
    for (const exported of names) facts.exports.push({ name: exported, value: ['symbol', index] });
  }
}

function addExportedObject({ properties }: Ast.ObjectExpression, at: Place): void {
  for (const property of properties) {
    const name = property.type === 'Property' ? keyName(property.key, property.computed) : undefined;
    if (property.type === 'Property' && name !== undefined) exportValue([name], property.value, at, property.start);
    else if (property.type === 'SpreadElement' && loadIn(property.argument, at)) {
      exportValue([EVERY_NAME], property.argument, at, property.start);
    } else {
      at.draft.facts.openExports = true;
      at.draft.visit(property, at);
    }
  }
}

/** `Thing.prototype.name = function` and `thing.name = function`, where the thing is a symbol of this file. */
function addAssignedMethod(targets: readonly Ast.Node[], value: Ast.Node, at: Place): boolean {
  const [target] = targets;
  if (targets.length !== 1 || target?.type !== 'MemberExpression' || !isFunction(value)) return false;
  const { object } = target;
  const onPrototype = object.type === 'MemberExpression' && keyName(object.property, object.computed) === 'prototype';
  const holder = onPrototype ? object.object : object;
  const name = keyName(target.property, target.computed);
  if (holder.type !== 'Identifier' || name === undefined || !at.scope.lookup(holder.name, 'value')?.tracked)
    return false;
  const [root, parent] = valueOfName(holder.name, 'value', at);
  if (root !== 'symbol') return false;
  const holderSymbol = itemAt(at.draft.facts.symbols, parent);
  // Such objects are mixed into others in ways that Gate cannot follow.
  holderSymbol.open = true;
  if (onPrototype) holderSymbol.returns = ['symbol', parent, Step.instance];
  addValue(value, at, { name, parent, offset: target.property.start, self: selfOf(parent) }).symbol.implicit = true;
  // Setting a handler on an object uses the object.
  if (holderSymbol.kind === 'variable') at.draft.visit(holder, at);
  return true;
}
