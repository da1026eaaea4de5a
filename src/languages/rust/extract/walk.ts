import { UNKNOWN_EXPRESSION, type Expression } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { attributed, walkAttributes } from './attributes.js';
import type { Place } from './place.js';
import { guessAnywhere } from './tokens.js';

/** Refers to all that an expression or a type uses, and gives its value. `flags` are for the names of a type. */
export function walk(node: Syntax | undefined, place: Place, flags = 0): Expression {
  return node ? place.file.visit(node, place, flags) : UNKNOWN_EXPRESSION;
}

export function walkChildren(node: Syntax, place: Place, flags = 0): void {
  for (const [child, attributes] of attributed(node)) {
    walkAttributes(attributes, place);
    if (attributes.test && !place.test) guessAnywhere(child, place);
    // The name of a parameter in the type of a function is no use of anything.
    else if (child.role !== 'pattern') walk(child, place, flags);
  }
}
