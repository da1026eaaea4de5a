import { UNKNOWN_EXPRESSION } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { attributed, walkAttributes } from './attributes.js';
import { bindPattern } from './patterns.js';
import type { Place } from './place.js';
import { guessAnywhere } from './tokens.js';
import { valueOfType } from './types.js';
import { walk, walkChildren } from './walk.js';

export function bindParameters(list: Syntax | undefined, place: Place, flags = 0): void {
  for (const [parameter, attributes] of list ? attributed(list) : []) {
    walkAttributes(attributes, place);
    if (parameter.type === 'parameter') {
      walk(parameter.field('type'), place, flags);
      bindPattern(parameter.field('pattern'), valueOfType(parameter.field('type'), place), place);
    } else if (list?.type === 'closure_parameters') bindPattern(parameter, UNKNOWN_EXPRESSION, place);
    else walk(parameter, place, flags);
  }
}

/** Walks an item that holds no other items, in a place that has its type parameters. */
export function walkItem(item: Syntax, place: Place, flags: number): void {
  for (const child of item.children) {
    if (child.role === 'name' || child.type === 'declaration_list') continue;
    if (child.role === 'parameters') bindParameters(child, place, flags);
    else if (child.type === 'field_declaration_list') walkFields(child, place, flags);
    else if (child.type === 'enum_variant_list') walkVariants(child, place, flags);
    else walk(child, place, child.role === 'value' || child.type === 'block' ? 0 : flags);
  }
}

function walkFields(list: Syntax, place: Place, flags: number): void {
  for (const [field, attributes] of attributed(list)) {
    walkAttributes(attributes, place);
    if (attributes.test && !place.test) guessAnywhere(field, place);
    else walkChildren(field, place, field.child('visibility_modifier')?.text === 'pub' ? flags : 0);
  }
}

function walkVariants(list: Syntax, place: Place, flags: number): void {
  for (const [variant, attributes] of attributed(list)) {
    walkAttributes(attributes, place);
    if (attributes.test && !place.test) guessAnywhere(variant, place);
    else for (const part of variant.children) if (part.role !== 'name') walk(part, place, flags);
  }
}
