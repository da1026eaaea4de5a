import { extend } from '../../../facts/expressions.js';
import { Step, UNKNOWN_EXPRESSION, Use, type Expression } from '../../../facts/types.js';
import { append, getOrAdd } from '../../../support/collections.js';
import type { Syntax } from '../../shared/syntax.js';
import { visitAnnotation } from './annotations.js';
import { leadingNames, targetsIn } from './bindings.js';
import { assignedValue } from './declarations.js';
import { withTypeParameters } from './functions.js';
import { leavesOf } from './listed.js';
import { withUse, type FieldValue, type Place } from './place.js';
import { useName } from './references.js';
import { descendants, literalText } from './syntax.js';

export function visitAssignment(node: Syntax, place: Place): Expression {
  const { walk } = place;
  const left = node.field('left');
  const names = targetsIn(left);
  if (node.type === 'augmented_assignment' && left?.type === 'identifier') useName(left.text, left, place);
  const declared = names.filter((name) => walk.symbols.has(name));
  for (const name of declared) visitVariable(name, node, place);
  if (declared.length > 0) return UNKNOWN_EXPRESSION;

  // Only a local that is not returned keeps its value out of its callers' reach.
  const { inFunction } = place;
  const staysInside = inFunction && names.length > 0 && !names.some(({ text }) => inFunction.returned.has(text));
  const inner = staysInside ? place : withUse(place, Use.exposes);
  const annotated = node.field('type') && visitAnnotation(node.field('type'), inner);
  const value = walk.visit(node.field('right'), inner);
  if (left?.text === '__slots__') declareSlots(node, place);
  const isPlaceholder = !annotated && assignedValue(node)?.type === 'none';
  assign(left, annotated ?? (node.type === 'assignment' ? value : UNKNOWN_EXPRESSION), place, {
    isDeclared: annotated !== undefined,
    isPlaceholder,
  });
  return value;
}

function visitVariable(name: Syntax, assignment: Syntax, outer: Place): void {
  const { walk } = outer;
  const owner = walk.symbols.get(name) ?? outer.owner;
  const place = withUse({ ...outer, owner }, Use.exposes);
  const symbol = walk.builder.symbol(owner);
  const right = assignment.field('right');
  const annotation = assignment.field('type');
  const annotated = annotation && visitAnnotation(annotation, place);
  const value = symbol.kind === 'type' ? visitAnnotation(right, place) : walk.visit(right, place);
  const isOnlyValue = walk.soleDeclarations.has(name) && assignment.field('left') === name;
  const holds = symbol.kind === 'type' ? undefined : (annotated ?? (isOnlyValue ? value : undefined));
  if (holds && holds[0] !== 'unknown') symbol.type = holds;
  if (right && descendants(right, ({ type }) => type === 'lambda').some(({ type }) => type === 'call')) {
    symbol.eager = true;
  }
}

export function visitTypeAlias(node: Syntax, outer: Place): undefined {
  const [name] = leadingNames(node.field('left'));
  const owner = name && outer.walk.symbols.get(name);
  const parameters = node.field('left')?.child('generic_type')?.child('type_parameter');
  const place = withTypeParameters(parameters, withUse({ ...outer, owner: owner ?? outer.owner }, Use.exposes));
  visitAnnotation(node.field('right'), place);
  if (owner === undefined) assign(name, UNKNOWN_EXPRESSION, outer);
}

/** Gives a value to a target of any form. `isPlaceholder`: it is `None`, which says nothing of what a field is for. */
export function assign(
  target: Syntax | undefined,
  holds: Expression,
  place: Place,
  { isDeclared = false, isPlaceholder = false } = {},
): Expression {
  const { walk, inClass } = place;
  if (target?.type === 'identifier') {
    assignName(target, { holds, isDeclared }, place, isPlaceholder);
  } else if (target?.type === 'attribute') {
    const [root, index, step, name, ...deeper] = walk.visit(target, place, Use.write);
    const isOwnField = root === 'symbol' && index === inClass && step === Step.instance && deeper.length === 0;
    const value = { holds: isDeclared ? holds : widened(holds), isDeclared };
    if (isOwnField && name) addField(name, isPlaceholder ? undefined : value, place);
  } else if (target?.type === 'subscript') {
    walk.visit(target, place);
  } else {
    for (const part of target?.children ?? []) assign(part, UNKNOWN_EXPRESSION, place);
  }
  return holds;
}

/** Other code may store an object of a subclass in a field, and anything at all in place of a function or class. */
function widened(holds: Expression): Expression {
  if (holds.at(-1) === Step.call) return extend(holds, Step.instance);
  return holds.at(-1) === Step.instance || holds.at(-1) === Step.listOf ? holds : UNKNOWN_EXPRESSION;
}

function assignName(at: Syntax, value: FieldValue, place: Place, isPlaceholder: boolean): void {
  const { text: name } = at;
  const { inFunction, locals } = place;
  if (place.aroundClass) {
    // A subclass may put anything in the place of a class attribute.
    const field = value.isDeclared ? value : { ...value, holds: UNKNOWN_EXPRESSION };
    addField(name, isPlaceholder ? undefined : field, place);
    if (at.parent?.type !== 'assignment' || at.parent.field('right')) locals.declare(name, UNKNOWN_EXPRESSION);
  } else if (inFunction?.outer.has(name)) useName(name, at, place, Use.write);
  else if (inFunction && (value.isDeclared || inFunction.settled.has(name))) locals.declare(name, value.holds);
}

function declareSlots(assignment: Syntax, place: Place): void {
  const names = assignment.fields('right').flatMap(leavesOf).map(literalText);
  for (const name of names) if (name) addField(name, undefined, place);
}

export function addField(name: string, value: FieldValue | undefined, { walk, inClass }: Place): void {
  if (inClass === undefined) return;
  const fields = getOrAdd(walk.fields, inClass, () => new Map<string, FieldValue[]>());
  if (value) append(fields, name, value);
  else getOrAdd(fields, name, () => []);
}
