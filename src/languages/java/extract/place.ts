import type { Call } from '../../../facts/signatures.js';
import { Step, UNKNOWN_EXPRESSION, type Expression, type Owner } from '../../../facts/types.js';
import { extend } from '../../../facts/expressions.js';
import type { FactsBuilder } from '../../shared/builder.js';
import { Locals } from '../../shared/locals.js';
import type { Syntax } from '../../shared/syntax.js';
import type { Details } from '../details.js';

/** Where in a file the walk is. */
export interface Place {
  builder: FactsBuilder;
  details: Details;
  /** The walk calls the parts that call it, so they get it from here instead of importing it. */
  walkNode: (node: Syntax, place: Place) => Expression;
  /** The symbol that uses what is found here. */
  owner: Owner;
  /** The symbol from which free names are looked up. */
  seenFrom: Owner;
  variables: Locals;
  /** Type parameters and local classes. */
  types: Locals;
  /** The fields that the named types around it declare. */
  fields: Locals;
  self: Expression;
  superclass: Expression;
  /** What the anonymous and local classes around it extend. They are no symbols, so the graph cannot search these. */
  localBases: readonly Expression[];
}

/** Records what any node inside a declaration uses. For an expression, gives its value. */
export function walk(node: Syntax | undefined, place: Place): Expression {
  return node ? place.walkNode(node, place) : UNKNOWN_EXPRESSION;
}

export function walkAll(nodes: readonly Syntax[], place: Place): void {
  for (const node of nodes) walk(node, place);
}

export function inBlock(place: Place): Place {
  return { ...place, variables: new Locals(place.variables), types: new Locals(place.types) };
}

export function refer(place: Place, at: Syntax, target: Expression, use = 0, call?: Call): Expression {
  place.builder.refer(place.owner, at, target, use, call);
  return target;
}

export function instanceOf(type: Expression): Expression {
  return type.at(-1) === Step.instance ? type : extend(type, Step.instance);
}

/** The identifiers of `a.b.c`, in a name, a type or an expression. Empty if it is anything more than that. */
export function segmentsOf(node: Syntax | undefined): Syntax[] {
  switch (node?.type) {
    case 'identifier':
    case 'type_identifier':
      return [node];
    case 'generic_type':
      return segmentsOf(node.children[0]);
    case 'scoped_identifier':
    case 'scoped_type_identifier':
    case 'field_access': {
      const last = node.children.at(-1);
      const start = last?.type.endsWith('identifier') && !node.child('super') ? segmentsOf(node.children[0]) : [];
      return last && start.length > 0 ? [...start, last] : [];
    }
    default:
      return [];
  }
}

export function spelled(node: Syntax | undefined): string[] {
  return segmentsOf(node).map(({ text }) => text);
}
