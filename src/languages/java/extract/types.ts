import { extend } from '../../../facts/expressions.js';
import type { Call } from '../../../facts/signatures.js';
import { Step, UNKNOWN_EXPRESSION, Use, type Expression } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { packageKey, packageLength } from '../spelling.js';
import { inBlock, instanceOf, refer, segmentsOf, walk, type Place } from './place.js';
import { PATTERN_DOT } from './prepare.js';

export const TYPE_NODES = new Set([
  'type_identifier',
  'scoped_type_identifier',
  'generic_type',
  'array_type',
  'annotated_type',
]);

/** The types that a name such as `shop.Cart.Line` passes through, outermost first. */
function wayTo(node: Syntax, place: Place): { at: Syntax; type: Expression }[] {
  const segments = segmentsOf(node).flatMap((at) => at.text.split(PATTERN_DOT).map((name) => ({ at, name })));
  const names = segments.map(({ name }) => name);
  const [first] = names;
  if (first === undefined || first === 'var' || place.types.lookup(first)) return [];
  const skipped = packageLength(names);
  let type: Expression = ['type', place.seenFrom, ...(skipped > 0 ? [packageKey(names.slice(0, skipped))] : [])];
  return segments.slice(skipped).map(({ at, name }) => ({ at, type: (type = extend(type, name)) }));
}

/** The type that a node names. Nothing is recorded. */
export function typeNamedBy(node: Syntax | undefined, place: Place): Expression {
  if (node?.type === 'annotated_type') return typeNamedBy(node.children.at(-1), place);
  if (node?.type !== 'array_type') return (node && wayTo(node, place).at(-1)?.type) ?? UNKNOWN_EXPRESSION;
  return withDimensions(typeNamedBy(node.field('element'), place), node);
}

/** A value of a declared type. The `declarator` may add brackets of its own, as in `int sizes[]`. */
export function valueOfType(node: Syntax | undefined, declarator: Syntax, place: Place): Expression {
  return instanceOf(withDimensions(typeNamedBy(node, place), declarator));
}

function withDimensions(type: Expression, node: Syntax): Expression {
  const brackets = node.fields('dimensions').flatMap(({ tokens }) => tokens.filter((token) => token === '['));
  return brackets.reduce((element) => extend(element, Step.listOf), type);
}

/** Records the use of every type in a node, and gives the type that the node itself names. */
export function useType(node: Syntax | undefined, place: Place, use = 0, call?: Call): Expression {
  if (!node) return UNKNOWN_EXPRESSION;
  wayTo(node, place).forEach(({ at, type }, index, way) => {
    const isSimple = type.length === 3;
    const doubt = isSimple && hasUntracedBase(place) ? Use.optional : 0;
    if (index < way.length - 1) refer(place, at, type, Use.through | doubt);
    else refer(place, at, type, use | doubt, place.localBases.length > 0 ? undefined : call);
    if (isSimple) useInheritedByLocalClass(at, place);
  });
  useInnerTypes(node, place, use & Use.exposes);
  return typeNamedBy(node, place);
}

function useInnerTypes(node: Syntax, place: Place, use: number): void {
  const isName = segmentsOf(node).length > 0;
  for (const child of node.children) {
    if (child.type.endsWith('annotation')) walk(child, place);
    else if (isName) useInnerTypes(child, place, use);
    else useType(child, place, use);
  }
}

/** A local class around the place extends another local class, which may pass on a type of any name. */
export function hasUntracedBase({ localBases }: Place): boolean {
  return localBases.some(([root]) => root === 'unknown');
}

export function useInheritedByLocalClass(name: Syntax, place: Place, use = 0): void {
  for (const base of place.localBases) refer(place, name, extend(base, name.text), use | Use.optional);
}

/** A place in which the type parameters of a declaration hide the types of their names. */
export function withTypeParameters(declaration: Syntax, outer: Place): Place {
  const place = inBlock(outer);
  for (const parameter of declaration.child('type_parameters')?.children ?? []) {
    place.types.declare(parameter.child('type_identifier')?.text ?? '', UNKNOWN_EXPRESSION);
  }
  return place;
}

/** The nodes of what a type declaration extends and implements. */
export function baseNodesOf(declaration: Syntax): Syntax[] {
  return declaration
    .ofType('superclass', 'super_interfaces', 'extends_interfaces')
    .flatMap((clause) => (clause.child('type_list') ?? clause).children);
}
