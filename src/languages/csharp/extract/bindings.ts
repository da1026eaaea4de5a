import { extend } from '../../../facts/expressions.js';
import { Step, UNKNOWN_EXPRESSION, Use, type Expression } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { CONVENTIONS } from '../conventions.js';
import { callOfConstructor } from './calls.js';
import { useUnspelled } from './names.js';
import { inside, nameOf, type Place } from './place.js';
import { useConstraints, useType, useValueType } from './types.js';
import type { Handlers, Visit } from './visit.js';

const PATTERNS = 'declaration_pattern recursive_pattern var_pattern list_pattern declaration_expression';
const DESIGNATIONS = 'tuple_pattern parenthesized_variable_designation catch_declaration from_clause';
const SCOPES = 'for_statement using_statement fixed_statement while_statement catch_clause switch_expression_arm';

/** Statements and expressions that declare locals, or limit where they are seen. */
export const BINDINGS: Handlers = {
  [`block switch_body ${SCOPES}`](place, node, visit) {
    const scope = inside(place);
    hoistFunctions(scope, node.children);
    for (const child of node.children) visit(scope, child);
  },
  [`${PATTERNS} ${DESIGNATIONS}`](place, node, visit) {
    const holds = useValueType(place, node.field('type'));
    for (const child of node.children) if (!child.role) visit(place, child);
    for (const name of node.fields('name')) place.locals.declare(nameOf(name), holds);
  },
  variable_declaration(place, node, visit) {
    const type = node.field('type');
    const stated = useValueType(place, type);
    for (const declarator of node.ofType('variable_declarator')) {
      const value = visitInitialiser(place, declarator, type, visit);
      const name = declarator.field('name');
      if (name) place.locals.declare(nameOf(name), type?.type === 'implicit_type' ? value : stated);
    }
  },
  foreach_statement(place, node, visit) {
    const scope = inside(place);
    const [type, left] = [node.field('type'), node.field('left')];
    const element = extend(visit(scope, node.field('right')), Step.element);
    const holds = type?.type === 'implicit_type' ? element : useValueType(scope, type);
    if (left?.type === 'identifier') scope.locals.declare(nameOf(left), holds);
    else visit(scope, left);
    visit(scope, node.field('body'));
  },
  'lambda_expression anonymous_method_expression local_function_statement'(place, node, visit) {
    const scope = inside(place, node);
    useType(scope, node.field('type'));
    useConstraints(scope, node);
    for (const [name, holds] of useParameters(scope, node.field('parameters'), visit))
      scope.locals.declare(name, holds);
    for (const child of node.children) if (child.role === 'body' || isCode(child)) visit(scope, child);
  },
  query_expression(place, node, visit) {
    const scope = inside(place);
    for (const method of CONVENTIONS.queryMethods) useUnspelled(scope, UNKNOWN_EXPRESSION, method, node);
    for (const clause of node.children) {
      if (clause.type === 'identifier') scope.locals.declare(nameOf(clause), UNKNOWN_EXPRESSION);
      else visit(scope, clause);
    }
  },
  'let_clause join_clause join_into_clause'(place, node, visit) {
    const [name, ...rest] = node.children.filter(({ role }) => !role);
    place.locals.declare(nameOf(name), useValueType(place, node.field('type')));
    for (const child of rest) visit(place, child);
  },
};

function isCode({ type }: Syntax): boolean {
  return type === 'block' || type === 'attribute_list';
}

/** A local function can be called above its declaration. */
export function hoistFunctions(place: Place, statements: readonly Syntax[]): void {
  for (const statement of statements) {
    if (statement.type === 'switch_section' || statement.type === 'global_statement') {
      hoistFunctions(place, statement.children);
    } else if (statement.type === 'local_function_statement') {
      place.locals.declare(nameOf(statement.field('name')), UNKNOWN_EXPRESSION);
    }
  }
}

export function visitInitialiser(place: Place, declarator: Syntax, type: Syntax | undefined, visit: Visit): Expression {
  const creation = declarator.child('implicit_object_creation_expression');
  if (creation) useType(place, type, Use.call, callOfConstructor(place, creation));
  const values = declarator.children.filter(({ role }) => role !== 'name').map((child) => visit(place, child));
  return values.at(-1) ?? UNKNOWN_EXPRESSION;
}

/** Refers to the types of parameters, and returns what each holds. */
export function useParameters(place: Place, list: Syntax | undefined, visit: Visit, flags = 0): [string, Expression][] {
  if (!list) return [];
  if (list.type === 'implicit_parameter') return [[nameOf(list), UNKNOWN_EXPRESSION]];
  // The grammar puts the type and name of `params` right under the list.
  return [...list.ofType('parameter'), list].flatMap((parameter) => {
    const holds = useValueType(place, parameter.field('type'), flags);
    for (const child of parameter.children) if (!child.role && child.type !== 'parameter') visit(place, child);
    const name = parameter.field('name');
    return name ? [[nameOf(name), holds] as [string, Expression]] : [];
  });
}
