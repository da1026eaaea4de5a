import { extend } from '../../../facts/expressions.js';
import { Step, UNKNOWN_EXPRESSION, Use, type Expression } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { KEY_MARK } from '../details.js';
import { callOf } from './calls.js';
import { freeName, instanceOf, type Place, type Visitor } from './place.js';
import { parametersIn } from './signatures.js';

const TEMPLATE_ACTION = /\{\{[^{}]*\}\}/g;
const EXPORTED_MEMBER = /(?<=\.)\p{Lu}[\p{L}\d_]*/gu;
const INDEXED_TYPES = new Set(['map_type', 'slice_type', 'array_type', 'implicit_length_array_type']);

function name(node: Syntax, place: Place, use: number): Expression {
  const { text } = node;
  if (text === '_') return UNKNOWN_EXPRESSION;
  return place.locals.lookup(text) ?? place.refer(node, freeName(text), use, callOf(node, node, place));
}

function selector(node: Syntax, place: Place, use: number): Expression {
  const [operand, member] = node.children;
  const receiver = place.visit(operand, Use.through);
  return member
    ? place.refer(member, extend(receiver, member.text), use, callOf(node, member, place))
    : UNKNOWN_EXPRESSION;
}

function call(node: Syntax, place: Place): Expression {
  const callee = place.visit(node.field('function'), Use.call);
  place.visit(node.field('type_arguments'));
  const [first = UNKNOWN_EXPRESSION] = (node.field('arguments')?.children ?? []).map((value) => place.visit(value));
  const plainName = callee[0] === 'name' && callee.length === 3 ? callee[2] : undefined;
  if (plainName === 'new' || plainName === 'make') return instanceOf(first);
  return plainName === 'append' ? first : extend(callee, Step.call);
}

function keyedElement(node: Syntax, place: Place): void {
  const key = node.field('key')?.children[0];
  const container = node.parent?.parent?.field('type')?.type ?? '';
  if (key?.type !== 'identifier' || INDEXED_TYPES.has(container)) place.visit(key);
  else if (container !== 'struct_type' && !place.locals.lookup(key.text))
    place.refer(key, freeName(key.text + KEY_MARK));
  place.visit(node.field('value'));
}

function stringLiteral(node: Syntax, place: Place): void {
  const text = node.text.slice(1, -1);
  place.walk.builder.mention(place.owner, text);
  for (const action of text.match(TEMPLATE_ACTION) ?? []) {
    for (const member of action.match(EXPORTED_MEMBER) ?? []) place.refer(node, extend(UNKNOWN_EXPRESSION, member));
  }
}

/** Visits all children, and gives the value of the one that fills a field. */
function valueOfField(node: Syntax, place: Place, role: string, use = 0): Expression {
  place.visitAll(node.children.filter((child) => child.role !== role));
  return place.visit(node.field(role), use);
}

function collectionOf(role: string): Visitor {
  return (node, place) => extend(instanceOf(valueOfField(node, place, role)), Step.listOf);
}

const onlyChild: Visitor = (node, place, use) => place.visit(node.children[0], use);
const valueOfItsType: Visitor = (node, place) => instanceOf(valueOfField(node, place, 'type'));

/** Types and values share visitors: they share one name space, and the grammar cannot always tell `a[b](c)` apart. */
export const EXPRESSION_VISITORS: Record<string, Visitor> = {
  identifier: name,
  type_identifier: name,
  package_identifier: name,
  selector_expression: selector,
  qualified_type: selector,
  call_expression: call,
  keyed_element: keyedElement,
  interpreted_string_literal: stringLiteral,
  raw_string_literal: stringLiteral,
  parenthesized_expression: onlyChild,
  parenthesized_type: onlyChild,
  pointer_type: onlyChild,
  composite_literal: valueOfItsType,
  type_assertion_expression: valueOfItsType,
  type_conversion_expression: (node, place) => instanceOf(valueOfField(node, place, 'type', Use.call)),
  generic_type: (node, place, use) => valueOfField(node, place, 'type', use),
  index_expression: (node, place, use) => extend(valueOfField(node, place, 'operand', use & Use.call), Step.element),
  slice_expression: (node, place) => valueOfField(node, place, 'operand'),
  slice_type: collectionOf('element'),
  array_type: collectionOf('element'),
  implicit_length_array_type: collectionOf('element'),
  map_type: collectionOf('value'),
  unary_expression(node, place) {
    const operand = place.visit(node.field('operand'));
    return /^[*&]$/.test(node.field('operator')?.type ?? '') ? operand : UNKNOWN_EXPRESSION;
  },
  // The names in a function type are no uses.
  parameter_list: (node, place) => place.visitAll(parametersIn(node).flatMap(({ type }) => type ?? [])),
  field_declaration: (node, place) => void place.visit(node.field('type')),
  // An interface without a symbol demands its methods of whatever has them.
  method_elem(node, place) {
    place.refer(node, extend(UNKNOWN_EXPRESSION, node.field('name')?.text ?? ''));
    place.visitAll(node.children);
  },
};
