import { extend } from '../../../facts/expressions.js';
import { Step, UNKNOWN_EXPRESSION, Use, type Expression } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { CONVENTIONS } from '../conventions.js';
import { BINDINGS } from './bindings.js';
import { callOfConstructor } from './calls.js';
import { noteReflected, useMember, useName, useUnspelled } from './names.js';
import { nameOf, partsOf, type Place } from './place.js';
import { useAttributeName, useType, useValueType } from './types.js';
import type { Handlers, Visit } from './visit.js';

const REFLECTORS = new Set(CONVENTIONS.reflectors);
const PUBLIC_FLAGS = /^\((?:[\s|]|BindingFlags\.(?!NonPublic)\w+\b)*\)$/;

/** Walks a statement or an expression, and returns what it holds. `flags` are for its last name. */
export const visit: Visit = (place, node, flags = 0) => {
  if (!node) return UNKNOWN_EXPRESSION;
  const handler = HANDLERS.get(node.type);
  if (handler) return handler(place, node, visit, flags) ?? UNKNOWN_EXPRESSION;
  for (const child of node.children) {
    if (child.role === 'type') useType(place, child);
    else if (child.role !== 'name') visit(place, child);
  }
  return UNKNOWN_EXPRESSION;
};

const EXPRESSIONS: Handlers = {
  'identifier generic_name': (place, node, _, flags) => useName(place, node, flags),
  'qualified_name alias_qualified_name': (place, node) => useType(place, node),
  this: ({ self }) => self,
  base: ({ base }) => base,
  member_access_expression: (place, node, _, flags) =>
    useMember(place, visit(place, node.field('expression'), Use.through), node.field('name'), flags),
  conditional_access_expression(place, node, _, flags) {
    const receiver = visit(place, node.field('condition'));
    const member = node.child('member_binding_expression');
    if (member) return useMember(place, receiver, member.field('name'), flags);
    visit(place, node.children.at(-1));
    return extend(receiver, Step.element);
  },
  member_binding_expression: (place, node, _, flags) => useMember(place, UNKNOWN_EXPRESSION, node.field('name'), flags),
  invocation_expression(place, node) {
    const called = visit(place, node.field('function'), Use.call);
    visit(place, node.field('arguments'));
    return extend(called, Step.call);
  },
  element_access_expression(place, node) {
    const list = visit(place, node.field('expression'));
    visit(place, node.field('subscript'));
    return node.field('subscript')?.text.includes('..') ? UNKNOWN_EXPRESSION : extend(list, Step.element);
  },
  await_expression: (place, node) => extend(visit(place, node.children[0]), Step.element),
  'parenthesized_expression postfix_unary_expression': (place, node) => visit(place, node.children[0]),
  cast_expression(place, node) {
    visit(place, node.field('value'));
    return useValueType(place, node.field('type'));
  },
  'as_expression is_expression'(place, node) {
    visit(place, node.field('left'));
    const value = useValueType(place, node.field('right'));
    return node.type === 'as_expression' ? value : undefined;
  },
  typeof_expression(place, node) {
    const type = useType(place, node.field('type'));
    noteReflected(place, node.field('type'));
    const { file, owner } = place;
    const asked = node.role === 'expression' ? nameOf(node.parent?.field('name')) : '';
    const flags = node.parent?.parent?.field('arguments')?.text ?? '';
    if (CONVENTIONS.publicReflectors.includes(asked) && PUBLIC_FLAGS.test(flags)) {
      file.details.listings.push({ owner, type: nameOf(partsOf(node.field('type')).at(-1)) });
    } else if (REFLECTORS.has(asked)) file.builder.refer(owner, node, extend(type, Step.anyMember));
  },
  array_creation_expression(place, node) {
    visit(place, node.field('type')?.field('rank'));
    visit(place, node.child('initializer_expression'));
    return useValueType(place, node.field('type'));
  },
  'object_creation_expression implicit_object_creation_expression'(place, node) {
    const created = extend(useType(place, node.field('type'), Use.call, callOfConstructor(place, node)), Step.call);
    visit(place, node.child('argument_list'));
    initialise(place, node.child('initializer_expression'), created);
    return created;
  },
  constructor_initializer(place, node) {
    const type: Expression = node.tokens.includes('base') ? place.base : ['symbol', place.self[1]];
    place.file.builder.refer(place.owner, node, type, Use.call | Use.optional, callOfConstructor(place, node));
    visit(place, node.child('argument_list'));
  },
  anonymous_object_creation_expression(place, node) {
    node.children.forEach((child, index) => {
      const next = node.children[index + 1];
      const between = next && node.text.slice(child.end - node.start, next.start - node.start);
      if (!between?.trimStart().startsWith('=')) visit(place, child);
    });
  },
  with_expression(place, node) {
    const original = visit(place, node.children[0]);
    for (const { children } of node.ofType('with_initializer')) {
      useMember(place, original, children[0], 0);
      visit(place, children[1]);
    }
    return original;
  },
  // What stands before the colon is a property of the value that is matched.
  subpattern: (place, node) => visit(place, node.children.at(-1)),
  labeled_statement: (place, node) => visit(place, node.children.at(-1)),
  goto_statement: (place, node) => (node.tokens.includes('case') ? visit(place, node.children[0]) : undefined),
  attribute(place, node) {
    const name = node.field('name');
    if (name) useAttributeName(place, name);
    visit(place, node.child('attribute_argument_list'));
  },
  'string_literal_content string_content raw_string_content': ({ file, owner }, node) =>
    void file.builder.mention(owner, node.text),
  verbatim_string_literal: ({ file, owner }, node) => void file.builder.mention(owner, node.text.slice(2, -1)),
};

const HANDLERS = new Map(
  Object.entries({ ...EXPRESSIONS, ...BINDINGS }).flatMap(([types, handler]) =>
    types.split(' ').map((type) => [type, handler] as const),
  ),
);

/** In `new Cart { Owner = a }` the name on the left is a member of the new object. */
function initialise(place: Place, initializer: Syntax | undefined, created: Expression): void {
  for (const item of initializer?.children ?? []) {
    if (item.type !== 'assignment_expression') {
      useUnspelled(place, created, 'Add', item);
      visit(place, item);
      continue;
    }
    const [left, right] = [item.field('left'), item.field('right')];
    const member = left?.type === 'identifier' ? useMember(place, created, left, 0) : visit(place, left);
    if (right?.type === 'initializer_expression') initialise(place, right, member);
    else visit(place, right);
  }
}
