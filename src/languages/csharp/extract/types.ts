import { extend } from '../../../facts/expressions.js';
import type { Call } from '../../../facts/signatures.js';
import { Step, UNKNOWN_EXPRESSION, Use, type Expression } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { CONVENTIONS } from '../conventions.js';
import { ATTRIBUTE_SUFFIX, GLOBAL_NAMESPACE } from '../details.js';
import { arityOf, isRooted, nameOf, noteTypeName, partsOf, typeArgumentsOf, type Place } from './place.js';

/** A task counts as a list of one, whose element `await` takes. */
const CONTAINERS = new Set([...CONVENTIONS.sequences, ...CONVENTIONS.awaitables]);
const WRAPPERS = new Set(['nullable_type', 'ref_type', 'scoped_type', 'pointer_type']);

/** Refers to every name in a type, and returns the type itself. */
export function useType(place: Place, node: Syntax | undefined, flags = 0, call?: Call): Expression {
  if (!node) return UNKNOWN_EXPRESSION;
  if (WRAPPERS.has(node.type)) return useType(place, node.field('type'), flags);
  if (partsOf(node).length > 0) return useTypeName(place, node, flags, '', call);
  for (const child of node.children) if (child.role !== 'name') useType(place, child, flags & Use.exposes);
  return UNKNOWN_EXPRESSION;
}

/** The same, but returns a value of the type. */
export function useValueType(place: Place, node: Syntax | undefined, flags = 0): Expression {
  if (node && WRAPPERS.has(node.type)) return useValueType(place, node.field('type'), flags);
  if (node?.type === 'array_type') return extend(useValueType(place, node.field('type'), flags), Step.listOf);
  const type = useType(place, node, flags);
  const last = partsOf(node).at(-1);
  const [element, another] = typeArgumentsOf(last);
  const isList = element && !another && CONTAINERS.has(nameOf(last));
  return isList ? extend(useValueType(place, element, flags), Step.listOf) : extend(type, Step.instance);
}

export function useAttributeName(place: Place, node: Syntax): void {
  const isSpelledOut = nameOf(partsOf(node).at(-1)).endsWith(ATTRIBUTE_SUFFIX);
  useTypeName(place, node, Use.call, isSpelledOut ? '' : ATTRIBUTE_SUFFIX);
}

function useTypeName(place: Place, node: Syntax, flags: number, suffix: string, call?: Call): Expression {
  const { file, owner } = place;
  const parts = partsOf(node);
  let target: Expression | undefined = isRooted(node) ? ['type', owner, GLOBAL_NAMESPACE] : undefined;
  for (const part of parts) {
    const isLast = part === parts.at(-1);
    const name = nameOf(part) + (isLast ? suffix : '');
    if (!target && place.typeParameters.has(name)) return UNKNOWN_EXPRESSION;
    target = target ? extend(target, name) : ['type', owner, name];
    noteTypeName(file, name, arityOf(part));
    file.builder.refer(owner, part, target, isLast ? flags : Use.through, isLast ? call : undefined);
    for (const argument of typeArgumentsOf(part)) useType(place, argument, flags & Use.exposes);
  }
  return target ?? UNKNOWN_EXPRESSION;
}

export function useConstraints(place: Place, declaration: Syntax, flags = 0): void {
  for (const clause of declaration.ofType('type_parameter_constraints_clause')) {
    for (const constraint of clause.ofType('type_parameter_constraint'))
      useType(place, constraint.field('type'), flags);
  }
}
