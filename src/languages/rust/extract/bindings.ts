import { extend } from '../../../facts/expressions.js';
import { Step } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { attributed } from './attributes.js';
import { walkBlock } from './blocks.js';
import { bindPattern } from './patterns.js';
import { nested, type Place } from './place.js';
import { bindParameters } from './signatures.js';
import { guessAnywhere } from './tokens.js';
import { valueOfType } from './types.js';
import { walk } from './walk.js';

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
