import { extend } from '../../../facts/expressions.js';
import { Step, UNKNOWN_EXPRESSION, Use, type Expression } from '../../../facts/types.js';
import { Locals } from '../../shared/locals.js';
import type { Syntax } from '../../shared/syntax.js';
import { assign, visitAssignment, visitTypeAlias } from './assignments.js';
import { isCapture, targetsIn } from './bindings.js';
import { exposeModule, visitCall } from './calls.js';
import { visitClass } from './classes.js';
import { expectsMissingNames } from './conditions.js';
import { visitFunction } from './functions.js';
import { addedToList, leavesOf } from './listed.js';
import { originOf, visitChildren, visitExposed, withUse, type Place } from './place.js';
import { useDottedName, useName, visitAttribute } from './references.js';
import { visitString } from './strings.js';
import { literalText } from './syntax.js';

type Visitor = (node: Syntax, place: Place, use: number) => Expression | undefined;

const skip: Visitor = () => undefined;
const visitInner: Visitor = (node, place, use) => visit(node.children[0], place, use);
const visitResult: Visitor = (node, place) => visitChildren(node, withUse(place, Use.exposes));

const VISITORS: Partial<Record<string, Visitor>> = {
  identifier: (node, place, use) => useName(node.text, node, place, use),
  attribute: visitAttribute,
  call: visitCall,
  string: visitString,
  subscript: visitSubscript,
  parenthesized_expression: visitInner,
  await: visitInner,
  keyword_argument: (node, place) => visit(node.field('value'), place),
  assignment: visitAssignment,
  augmented_assignment: visitAssignment,
  type_alias_statement: visitTypeAlias,
  named_expression: (node, place) => assign(node.field('name'), visitExposed(node.field('value'), place), place),
  decorated_definition: (node, place) => visit(node.field('definition'), place),
  function_definition: visitFunction,
  lambda: visitFunction,
  class_definition: visitClass,
  list_comprehension: visitComprehension,
  set_comprehension: visitComprehension,
  dictionary_comprehension: visitComprehension,
  generator_expression: visitComprehension,
  for_statement: visitLoop,
  try_statement: visitAttempt,
  with_statement: visitAttempt,
  as_pattern: visitAlias,
  return_statement: visitResult,
  raise_statement: visitResult,
  yield: visitResult,
  dotted_name: visitPatternName,
  keyword_pattern: visitKeywordPattern,
  splat_pattern: skip,
  import_statement: skip,
  import_from_statement: skip,
  future_import_statement: skip,
  global_statement: skip,
  nonlocal_statement: skip,
};

export function visit(node: Syntax | undefined, place: Place, use = 0): Expression {
  if (!node) return UNKNOWN_EXPRESSION;
  const listed = addedToList(node);
  if (!listed) return (VISITORS[node.type] ?? visitChildren)(node, place, use) ?? UNKNOWN_EXPRESSION;
  // To list a name is not to use it.
  for (const leaf of leavesOf(listed)) if (literalText(leaf) === undefined) visit(leaf, place);
  return UNKNOWN_EXPRESSION;
}

function visitSubscript(node: Syntax, place: Place): Expression {
  const container = visit(node.field('value'), place);
  for (const index of node.fields('subscript')) visit(index, place);
  const isOwnModule = node.field('subscript')?.text === '__name__' && originOf(place, container) === 'sys.modules';
  if (isOwnModule) exposeModule(node, place);
  return node.child('slice') ? UNKNOWN_EXPRESSION : extend(container, Step.element);
}

function visitLoop(node: Syntax, place: Place): undefined {
  assign(node.field('left'), extend(visit(node.field('right'), place), Step.element), place);
  for (const role of ['body', 'alternative']) visit(node.field(role), place);
}

function visitComprehension(node: Syntax, outer: Place): undefined {
  const place = { ...outer, locals: new Locals(outer.locals) };
  for (const clause of node.ofType('for_in_clause')) {
    const [items = UNKNOWN_EXPRESSION] = clause.fields('right').map((source) => visit(source, place));
    const left = clause.field('left');
    for (const name of targetsIn(left)) {
      place.locals.declare(name.text, name === left ? extend(items, Step.element) : UNKNOWN_EXPRESSION);
    }
  }
  for (const child of node.children) if (child.type !== 'for_in_clause') visit(child, place);
}

function visitAttempt(node: Syntax, place: Place): undefined {
  const inBody = expectsMissingNames(node) ? withUse(place, Use.optional) : place;
  for (const child of node.children) visit(child, child.role === 'body' ? inBody : place);
}

function visitAlias(node: Syntax, place: Place): undefined {
  const value = visit(node.children[0], place);
  const isCaught = node.parent?.type === 'except_clause';
  assign(node.field('alias')?.children[0], isCaught ? extend(value, Step.instance) : UNKNOWN_EXPRESSION, place);
}

function visitPatternName(node: Syntax, place: Place): undefined {
  const names = node.children.map(({ text }) => text);
  if (!isCapture(node)) useDottedName(names, node, place);
}

/** `case Point(x=0)` reads `x`. */
function visitKeywordPattern(node: Syntax, place: Place): undefined {
  const [name, ...pattern] = node.children;
  if (name) place.walk.builder.refer(place.owner, name, extend(UNKNOWN_EXPRESSION, name.text));
  for (const part of pattern) visit(part, place);
}
