import { extend } from '../../../facts/expressions.js';
import type { Call } from '../../../facts/signatures.js';
import { Step, UNKNOWN_EXPRESSION, Use, type Expression } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { CONVENTIONS } from '../conventions.js';
import { WILDCARD } from '../details.js';
import { fieldKey, isCapitalised, looksLikeType, packageKey } from '../spelling.js';
import { walkLocalMembers } from './local-classes.js';
import { instanceOf, refer, segmentsOf, spelled, walk, type Place } from './place.js';
import { hasUntracedBase, useInheritedByLocalClass, useType, valueOfType } from './types.js';

/** Undefined for a node that has no value to follow. */
export function walkExpression(node: Syntax, place: Place): Expression | undefined {
  switch (node.type) {
    case 'identifier':
    case 'field_access':
      return walkName(node, place, false);
    case 'this':
      return place.self;
    case 'super':
      return place.superclass;
    case 'parenthesized_expression':
      return walk(node.children[0], place);
    case 'method_invocation':
      return walkCall(node, place);
    case 'method_reference':
      return walkMethodReference(node, place);
    case 'object_creation_expression':
      return walkCreation(node, place);
    case 'explicit_constructor_invocation':
      useOtherConstructor(node, place);
      return undefined;
    case 'array_access':
      walk(node.field('index'), place);
      return extend(walk(node.field('array'), place), Step.element);
    case 'cast_expression':
      for (const child of node.children) walk(child, place);
      return node.fields('type').length > 1 ? UNKNOWN_EXPRESSION : valueOfType(node.field('type'), node, place);
    case 'string_literal':
      // A nested class is named `Outer$Inner` at run time.
      place.builder.mention(place.owner, contentOf(node).replaceAll('$', '.'));
      return undefined;
    default:
      return undefined;
  }
}

function contentOf(literal: Syntax): string {
  return literal.text.replace(/^"+|"+$/g, '');
}

/** What stands before a dot may be a type or a package too. */
function walkReceiver(node: Syntax | undefined, place: Place): Expression {
  const isName = node?.type === 'identifier' || node?.type === 'field_access';
  return isName ? walkName(node, place, true) : walk(node, place);
}

function walkName(node: Syntax, place: Place, isReceiver: boolean): Expression {
  const segments = segmentsOf(node);
  const [first] = segments;
  if (first) {
    const { value, length } = walkStart(first, segments, place, isReceiver || segments.length > 1);
    return segments.slice(length).reduce((holder, name) => fieldOf(holder, name, place), value);
  }
  const holder = walkReceiver(node.field('object'), place);
  const name = node.field('field');
  if (node.child('super') && node.field('object')?.type !== 'super') return UNKNOWN_EXPRESSION;
  return name?.type === 'identifier' ? fieldOf(holder, name, place) : instanceOf(holder);
}

function fieldOf(holder: Expression, name: Syntax, place: Place): Expression {
  const field = extend(holder, fieldKey(name.text));
  return isCapitalised(name.text) ? refer(place, name, field) : field;
}

/** The variable or type that a dotted name starts with, and how many segments that takes. */
function walkStart(
  first: Syntax,
  segments: readonly Syntax[],
  place: Place,
  mayBeType: boolean,
): { value: Expression; length: number } {
  const { seenFrom } = place;
  const name = first.text;
  const local = place.variables.lookup(name) ?? (mayBeType ? place.types.lookup(name) : undefined);
  if (local) return { value: local, length: 1 };
  const variable: Expression = ['name', seenFrom, fieldKey(name)];
  if (place.fields.lookup(name)) return { value: variable, length: 1 };

  const typeAt = segments.findIndex(({ text }) => isCapitalised(text));
  const type = segments[typeAt];
  if (type && typeAt > 0) {
    const inPackage = [packageKey(segments.slice(0, typeAt).map(({ text }) => text)), type.text];
    const isSure = looksLikeType(type.text) || (typeAt > 1 && CONVENTIONS.domains.includes(name));
    if (isSure) return { value: refer(place, type, ['type', seenFrom, ...inPackage]), length: typeAt + 1 };
    // `shop.DB` may be a class in a package, or a constant of an inherited field.
    refer(place, type, ['name', seenFrom, ...inPackage], Use.optional);
  }
  if (typeAt === 0) useInheritedByLocalClass(first, place);
  const isType = mayBeType && looksLikeType(name);
  const use = (isType ? hasUntracedBase(place) : place.localBases.length > 0) ? Use.optional : 0;
  return { value: refer(place, first, isType ? ['type', seenFrom, name] : variable, use), length: 1 };
}

function walkCall(node: Syntax, place: Place): Expression {
  const name = node.field('name');
  const object = node.field('object');
  const receiver = object && walkReceiver(object, place);
  for (const part of node.ofType('type_arguments', 'argument_list')) walk(part, place);
  if (!name) return UNKNOWN_EXPRESSION;
  if (CONVENTIONS.classLoaders.includes(name.text)) addLoadedClass(node.field('arguments'), place);
  // Every type inherits overloads of these that no file declares.
  const call = CONVENTIONS.objectMethods.includes(name.text) ? undefined : callAt(name, node, place);
  const method = receiver
    ? refer(place, name, extend(receiver, name.text), Use.call, call)
    : useFreeMethod(name, place, call);
  return extend(method, Step.call);
}

function callAt(at: Syntax, node: Syntax, { builder }: Place): Call | undefined {
  const values = node.field('arguments')?.children;
  return values?.every(({ type }) => type !== 'ERROR') ? [builder.lineOf(at), values.length] : undefined;
}

/** `super(…)` or `this(…)`. */
function useOtherConstructor(node: Syntax, place: Place): void {
  const own: Expression = place.self[0] === 'symbol' ? ['symbol', place.self[1]] : UNKNOWN_EXPRESSION;
  const type = node.field('constructor')?.type === 'super' ? place.superclass : own;
  refer(place, node, type, Use.call | Use.optional, callAt(node, node, place));
}

function useFreeMethod(name: Syntax, place: Place, call: Call | undefined): Expression {
  const sources = place.details.bindings.filter(
    (binding) => binding.isStatic && (binding.name === name.text || binding.name === WILDCARD),
  );
  // Overloads may come from several imports, and a lookup gives only one.
  for (const { index } of sources.length > 1 ? sources : []) {
    refer(place, name, ['import', index, name.text], Use.call | Use.optional);
  }
  const method: Expression = ['name', place.seenFrom, name.text];
  useInheritedByLocalClass(name, place, Use.call);
  if (place.variables.lookup(`${name.text}()`)) return UNKNOWN_EXPRESSION;
  if (place.localBases.length === 0) return refer(place, name, method, Use.call, sources.length > 1 ? undefined : call);
  refer(place, name, method, Use.call | Use.optional);
  return UNKNOWN_EXPRESSION;
}

function addLoadedClass(argumentList: Syntax | undefined, { builder, owner }: Place): void {
  const literal = argumentList?.child('string_literal');
  if (literal) builder.addImport(contentOf(literal).replace(/\$.*/, ''), literal, { from: owner, weak: true });
}

function walkMethodReference(node: Syntax, place: Place): Expression {
  const [left] = node.children;
  const name = node.children.at(-1);
  walk(node.child('type_arguments'), place);
  if (node.tokens.includes('new')) useType(left, place, Use.call);
  else if (name) refer(place, name, extend(instanceOf(walkReceiver(left, place)), name.text));
  return UNKNOWN_EXPRESSION;
}

function walkCreation(node: Syntax, place: Place): Expression {
  const typeNode = node.field('type');
  const others = node.children.filter((child) => child !== typeNode && child.type !== 'class_body');
  const [outer] = others.map((child) => walk(child, place));
  const isOfOuter = outer !== undefined && node.tokens.includes('.');
  const call = callAt(typeNode ?? node, node, place);
  const type = isOfOuter ? useInnerClass(outer, typeNode, place) : useType(typeNode, place, Use.call, call);
  if (!node.child('class_body')) return extend(type, Step.call);
  walkLocalMembers(node, [type], place);
  return UNKNOWN_EXPRESSION;
}

/** In `outer.new Inner()` the class is a member of the object, and need not be in scope. */
function useInnerClass(outer: Expression, node: Syntax | undefined, place: Place): Expression {
  useType(node, place, Use.optional);
  return node ? refer(place, node, extend(outer, spelled(node).join('.')), Use.call) : UNKNOWN_EXPRESSION;
}
