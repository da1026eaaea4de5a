import { extend } from '../../../facts/expressions.js';
import { Step, UNKNOWN_EXPRESSION, type Expression } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { listed, type Place, type Visitor } from './place.js';
import { declareTypeParameters, visitSignature } from './signatures.js';

/** A name without a value of its own, such as the second result of a call, is unknown. */
function declareAll(names: readonly Syntax[], values: readonly Expression[], place: Place): void {
  names.forEach(({ text }, index) => place.locals.declare(text, values[index] ?? UNKNOWN_EXPRESSION));
}

function valuesIn(list: Syntax | undefined, place: Place): Expression[] {
  return (list?.children ?? []).map((value) => place.visit(value));
}

/** For the statements that declare their left side with `:=`, and assign to it with `=`. */
function bindLeft(node: Syntax, values: readonly Expression[], place: Place): void {
  const left = node.field('left');
  if (node.tokens.includes(':=')) declareAll(left?.children ?? [], values, place);
  else place.visit(left);
}

function localValues(node: Syntax, place: Place): void {
  const names = listed(node, 'name');
  const values = valuesIn(node.field('value'), place);
  const declared = node.field('type') && place.valueOfType(node.field('type'));
  declareAll(names, declared ? names.map(() => declared) : values, place);
}

function localType(node: Syntax, place: Place): void {
  declareAll(node.fields('name'), [], place);
  const inner = place.block();
  declareTypeParameters(node, inner);
  inner.visit(node.field('type'));
}

function typeSwitch(node: Syntax, outer: Place): void {
  const place = outer.block();
  place.visit(node.field('initializer'));
  const subject = place.visit(node.field('value'));
  for (const clause of node.ofType('type_case', 'default_case')) {
    const inner = place.block();
    const types = listed(clause, 'type').map((type) => place.valueOfType(type));
    declareAll(node.field('alias')?.children ?? [], types.length === 1 ? types : [subject], inner);
    inner.visit(clause.child('statement_list'));
  }
  place.visitAll(node.ofType('ERROR'));
}

const scoped: Visitor = (node, place) => place.block().visitAll(node.children);

export const STATEMENT_VISITORS: Record<string, Visitor> = {
  block: scoped,
  if_statement: scoped,
  for_statement: scoped,
  expression_switch_statement: scoped,
  expression_case: scoped,
  default_case: scoped,
  communication_case: scoped,
  type_switch_statement: typeSwitch,
  var_spec: localValues,
  const_spec: localValues,
  type_spec: localType,
  type_alias: localType,
  short_var_declaration: (node, place) => bindLeft(node, valuesIn(node.field('right'), place), place),
  receive_statement: (node, place) => bindLeft(node, [place.visit(node.field('right'))], place),
  range_clause: (node, place) =>
    bindLeft(node, [UNKNOWN_EXPRESSION, extend(place.visit(node.field('right')), Step.element)], place),
  func_literal(node, outer) {
    const place = outer.block();
    visitSignature(node, place);
    place.hidden().visit(node.field('body'));
  },
};
