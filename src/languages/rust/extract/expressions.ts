import { extend } from '../../../facts/expressions.js';
import { Step, UNKNOWN_EXPRESSION, Use, type Expression } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { IS } from '../conventions.js';
import { walkBinding } from './bindings.js';
import { methodCall, recordPathCall } from './calls.js';
import { walkInvocation } from './macros.js';
import { fieldStep, nameIn, pathOf, refer, referToPath } from './paths.js';
import type { Place } from './place.js';
import { textOfString } from './tokens.js';
import { instanceOf, listOf, valueOfType } from './types.js';
import { walk, walkChildren } from './walk.js';

export function visit(node: Syntax, place: Place, flags: number): Expression {
  switch (node.type) {
    case 'self':
      return place.self;
    case 'identifier':
    case 'scoped_identifier':
      return walkPath(node, 'value', place, flags);
    case 'type_identifier':
    case 'scoped_type_identifier':
      return walkPath(node, 'type', place, flags);
    case 'generic_type':
    case 'generic_type_with_turbofish':
      walk(node.field('type_arguments'), place, flags);
      return walkPath(node.field('type') ?? node, 'type', place, flags);
    case 'generic_function':
      walk(node.field('type_arguments'), place);
      return walk(node.field('function'), place, flags);
    case 'call_expression':
      return walkCall(node, place);
    case 'field_expression':
      return extend(walk(node.field('value'), place), fieldStep(nameIn(node.field('field') ?? node)));
    case 'struct_expression':
      walk(node.field('body'), place);
      return instanceOf(walk(node.field('name'), place));
    case 'reference_expression':
    case 'parenthesized_expression':
    case 'await_expression':
      return walk(node.children.at(-1), place);
    case 'try_expression':
      return extend(walk(node.children[0], place), Step.element);
    case 'type_cast_expression':
      walkChildren(node, place);
      return valueOfType(node.field('type'), place);
    case 'string_literal':
    case 'raw_string_literal':
      place.file.builder.mention(place.owner, textOfString(node));
      break;
    case 'macro_invocation':
      walkInvocation(node, place);
      break;
    case 'type_binding':
      walk(node.field('type'), place, flags);
      break;
    case 'type_arguments':
      // The `Item` of `Item: Clone` is a member of the trait.
      node.children.forEach((child, index) => {
        if (node.children[index + 1]?.type !== 'trait_bounds') walk(child, place, flags);
      });
      break;
    case 'lifetime':
    case 'label':
    case 'visibility_modifier':
      break;
    default:
      if (!walkBinding(node, place)) walkChildren(node, place, flags);
  }
  return UNKNOWN_EXPRESSION;
}

function walkPath(node: Syntax, space: 'type' | 'value', place: Place, flags: number): Expression {
  const path = pathOf(node);
  const start = node.field('path');
  if (path) {
    for (let part = start; part; part = part.field('path') ?? part.field('type')) {
      walk(part.field('type_arguments'), place, flags & Use.exposes);
    }
    return referToPath(node, path, space, place, flags);
  }
  const name = node.field('name');
  const member = name ? extend(walkQualifier(start, place, flags & Use.exposes), nameIn(name)) : UNKNOWN_EXPRESSION;
  refer(node, member, place, flags);
  return member;
}

/** `<Type>` or `<Type as Trait>`. */
function walkQualifier(node: Syntax | undefined, place: Place, flags: number): Expression {
  const value = walk(node, place, flags);
  const inner = node?.type === 'bracketed_type' ? node.children[0] : undefined;
  return inner ? valueOfType(inner.field('alias') ?? inner, place) : value;
}

function walkCall(node: Syntax, place: Place): Expression {
  const callee = node.field('function');
  const method = callee?.type === 'generic_function' ? callee.field('function') : callee;
  const name = method?.type === 'field_expression' ? method.field('field') : undefined;
  walk(node.field('arguments'), place);
  if (!name) {
    const target = walk(callee, place, Use.call);
    if (method) recordPathCall(node, method, target, place);
    return extend(target, Step.call);
  }
  walk(callee?.field('type_arguments'), place);
  const receiver = walk(method?.field('value'), place);
  const member = extend(receiver, nameIn(name));
  refer(name, member, place, Use.call, methodCall(node, name, receiver, place));
  if (name.text === 'clone') return receiver;
  if (IS.unwrapping(name.text)) return extend(receiver, Step.element);
  return IS.rewrapping(name.text) ? listOf(extend(receiver, Step.element)) : extend(member, Step.call);
}
