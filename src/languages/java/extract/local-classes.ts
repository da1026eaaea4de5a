import { UNKNOWN_EXPRESSION, Use, type Expression } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { fieldsOf, membersOf, nameOf, TYPE_DECLARATIONS } from './members.js';
import { inBlock, walkAll, type Place } from './place.js';
import { baseNodesOf, useType, withTypeParameters } from './types.js';

export function walkLocalType(node: Syntax, outer: Place): void {
  outer.types.declare(nameOf(node), UNKNOWN_EXPRESSION);
  const place = withTypeParameters(node, outer);
  walkAll(node.ofType('modifiers', 'type_parameters', 'formal_parameters'), place);
  const bases = baseNodesOf(node).map((base) => useType(base, place, Use.call));
  walkLocalMembers(node, bases, place);
}

/** The members of an anonymous or local class are part of the symbol around it. */
export function walkLocalMembers(type: Syntax, bases: readonly Expression[], outer: Place): void {
  const members = membersOf(type);
  const place: Place = {
    ...inBlock(outer),
    self: UNKNOWN_EXPRESSION,
    superclass: bases[0] ?? UNKNOWN_EXPRESSION,
    localBases: [...bases, ...outer.localBases],
  };
  for (const member of members) {
    if (TYPE_DECLARATIONS.has(member.type)) place.types.declare(nameOf(member), UNKNOWN_EXPRESSION);
  }
  for (const { name, holds } of fieldsOf(type, place)) place.variables.declare(name, holds);
  const methods = members.filter((member) => member.type === 'method_declaration');
  for (const method of methods) place.variables.declare(`${nameOf(method)}()`, UNKNOWN_EXPRESSION);
  walkAll(members, place);
}
