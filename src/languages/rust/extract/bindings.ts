import { extend } from '../../../facts/expressions.js';
import { Step, UNKNOWN_EXPRESSION } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { attributed, walkAttributes } from './attributes.js';
import { walkBlock } from './blocks.js';
import { walk, walkChildren } from './expressions.js';
import { bindPattern } from './patterns.js';
import { nested, type Place } from './place.js';
import { guessAnywhere } from './tokens.js';
import { valueOfType } from './types.js';

/** Walks a node that declares locals or ends their scope. False for any other. */
export function walkBinding(node: Syntax, place: Place): boolean {
  switch (node.type) {
    case 'block':
      walkBlock(node, nested(place));
      break;
    case 'let_declaration':
    case 'let_condition':
      walkLet(node, place);
      break;
    case 'if_expression':
    case 'while_expression': {
      const inner = nested(place);
      for (const child of node.children) walk(child, child.role === 'alternative' ? place : inner);
      break;
    }
    case 'for_expression': {
      const inner = nested(place);
      bindPattern(node.field('pattern'), extend(walk(node.field('value'), place), Step.element), inner);
      walk(node.field('body'), inner);
      break;
    }
    case 'match_expression':
      walkMatch(node, place);
      break;
    case 'closure_expression': {
      const inner = nested(place);
      bindParameters(node.field('parameters'), inner);
      walk(node.field('return_type'), inner);
      walk(node.field('body'), inner);
      break;
    }
    default:
      return false;
  }
  return true;
}

function walkLet(node: Syntax, place: Place): void {
  const type = node.field('type');
  const value = walk(node.field('value'), place);
  walk(type, place);
  walk(node.field('alternative'), place);
  bindPattern(node.field('pattern'), type ? valueOfType(type, place) : value, place);
}

function walkMatch(node: Syntax, place: Place): void {
  const value = walk(node.field('value'), place);
  for (const arm of node.field('body')?.children ?? []) {
    const isTest = !place.test && attributed(arm).some(([, { test }]) => test);
    const pattern = arm.field('pattern');
    if (isTest || !pattern) {
      guessAnywhere(arm, place);
      continue;
    }
    const inner = nested(place);
    for (const part of pattern.children) {
      if (part.role === 'condition') walk(part, inner);
      else bindPattern(part, value, inner);
    }
    walk(arm.field('value'), inner);
  }
}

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
