import { extend } from '../../../facts/expressions.js';
import { Step, UNKNOWN_EXPRESSION, type Expression } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { addDoubt } from './arguments.js';
import { fieldStep, isCapitalised, nameIn, question, refer } from './paths.js';
import type { Place } from './place.js';
import { instanceOf } from './types.js';
import { walk } from './walk.js';

/** Declares the names that a pattern binds when it matches a value, and refers to those that it uses. */
export function bindPattern(node: Syntax | undefined, value: Expression, place: Place): void {
  if (!node) return;
  switch (node.type) {
    case 'identifier':
      return bindName(node, value, place);
    case 'mut_pattern':
    case 'ref_pattern':
    case 'reference_pattern':
    case 'captured_pattern':
    case 'or_pattern':
      return node.children.forEach((child) => bindPattern(child, value, place));
    case 'tuple_pattern':
    case 'slice_pattern':
      return node.children.forEach((child) => bindPattern(child, UNKNOWN_EXPRESSION, place));
    case 'tuple_struct_pattern':
      return bindTuple(node, value, place);
    case 'struct_pattern':
      return bindFields(node, place);
    default:
      walk(node, place);
  }
}

/** Only the scope tells a constant from a new variable. */
function bindName(node: Syntax, value: Expression, place: Place): void {
  const name = nameIn(node);
  if (isCapitalised(name)) {
    if (!place.values.lookup(name)) refer(node, question('guess', [name], place), place);
    addDoubt(place, [name]);
  } else place.values.declare(name, value);
}

function bindTuple(node: Syntax, value: Expression, place: Place): void {
  const type = node.field('type');
  walk(type, place);
  const inner = type?.text === 'Some' || type?.text === 'Ok' ? extend(value, Step.element) : UNKNOWN_EXPRESSION;
  for (const child of node.children) if (child !== type) bindPattern(child, inner, place);
}

function bindFields(node: Syntax, place: Place): void {
  const holder = instanceOf(walk(node.field('type'), place));
  for (const field of node.ofType('field_pattern')) {
    const name = nameIn(field.field('name') ?? field);
    const value = extend(holder, fieldStep(name));
    if (field.field('pattern')) bindPattern(field.field('pattern'), value, place);
    else place.values.declare(name, value);
  }
}
