import { extend } from '../../../facts/expressions.js';
import { Step, UNKNOWN_EXPRESSION, type Expression } from '../../../facts/types.js';
import { append } from '../../../support/collections.js';
import type { Syntax } from '../../shared/syntax.js';
import { IS } from '../conventions.js';
import { expressionOf, nameIn, pathOf } from './paths.js';
import type { Place } from './place.js';

/** A value of the type that a node spells. A container's is a list of what it holds. */
export function valueOfType(node: Syntax | undefined, place: Place): Expression {
  if (!node) return UNKNOWN_EXPRESSION;
  switch (node.type) {
    case 'reference_type':
      return valueOfType(node.field('type'), place);
    case 'dynamic_type':
    case 'abstract_type':
      return valueOfType(node.field('trait'), place);
    case 'bounded_type':
      return valueOfBounds(node.children, place);
    case 'array_type':
      return listOf(valueOfType(node.field('element'), place));
    case 'primitive_type':
      return UNKNOWN_EXPRESSION;
  }
  const path = pathOf(node);
  if (!path) return UNKNOWN_EXPRESSION;
  const name = path.at(-1) ?? '';
  const argument = node.field('type_arguments')?.children.find(({ type }) => type !== 'lifetime');
  const isStandard = !place.file.ownNames.has(name) && path[0] !== 'crate' && path[0] !== 'super';
  if (argument && isStandard && IS.pointer(name)) return valueOfType(argument, place);
  if (argument && (isStandard || name === 'Result') && IS.container(name)) return listOf(valueOfType(argument, place));
  return instanceOf(expressionOf(path, 'type', place));
}

export function instanceOf(type: Expression): Expression {
  return type.at(-1) === Step.instance ? type : extend(type, Step.instance);
}

export function listOf(element: Expression): Expression {
  return extend(element, Step.listOf);
}

/** The bounds that may give methods of their own. */
export function tellingBounds(bounds: readonly Syntax[]): Syntax[] {
  return bounds.filter(
    (bound) =>
      !/^(lifetime|removed_trait_bound|use_bounds)$/.test(bound.type) && !IS.plainTrait(pathOf(bound)?.at(-1) ?? ''),
  );
}

function valueOfBounds(bounds: readonly Syntax[], place: Place): Expression {
  const [only, another] = tellingBounds(bounds);
  return another ? UNKNOWN_EXPRESSION : valueOfType(only, place);
}

/** Declares an item's type parameters, each as a value of the trait that bounds it. */
export function declareGenerics(item: Syntax, place: Place): void {
  const bounds = new Map<string, Syntax[]>();
  for (const parameter of item.field('type_parameters')?.ofType('type_parameter', 'const_parameter') ?? []) {
    const name = nameIn(parameter.field('name') ?? parameter);
    place.types.declare(name, UNKNOWN_EXPRESSION);
    if (parameter.type === 'const_parameter') place.values.declare(name, UNKNOWN_EXPRESSION);
    else bounds.set(name, [...(parameter.field('bounds')?.children ?? [])]);
  }
  for (const predicate of item.child('where_clause')?.children ?? []) {
    const name = predicate.field('left')?.text ?? '';
    if (bounds.has(name)) for (const bound of predicate.field('bounds')?.children ?? []) append(bounds, name, bound);
    // Another bound on a parameter of the `impl` around it.
    else if (place.types.lookup(name)) place.types.declare(name, UNKNOWN_EXPRESSION);
  }
  for (const [name, own] of bounds) place.types.declare(name, valueOfBounds(own, place));
}
