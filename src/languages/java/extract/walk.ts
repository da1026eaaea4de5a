import { UNKNOWN_EXPRESSION, Use, type Expression } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { walkExpression } from './expressions.js';
import { walkLocalMembers, walkLocalType } from './local-classes.js';
import { nameOf, parametersOf, TYPE_DECLARATIONS, typeNodeOf, variableOf } from './members.js';
import { annotationsOn } from './modifiers.js';
import { inBlock, instanceOf, refer, walk, walkAll, type Place } from './place.js';
import { TYPE_NODES, useType, valueOfType, withTypeParameters } from './types.js';

export function walkNode(node: Syntax, place: Place): Expression {
  if (TYPE_NODES.has(node.type)) return useType(node, place);
  const value = walkExpression(node, place);
  if (!value) walkStatement(node, place);
  return value ?? UNKNOWN_EXPRESSION;
}

function walkStatement(node: Syntax, place: Place): void {
  if (TYPE_DECLARATIONS.has(node.type)) return walkLocalType(node, place);
  switch (node.type) {
    case 'block':
    case 'constructor_body':
    case 'for_statement':
    case 'catch_clause':
    case 'switch_block':
    case 'switch_rule':
      return walkAll(node.children, inBlock(place));
    case 'try_with_resources_statement':
      walkAll(node.ofType('resource_specification', 'block'), inBlock(place));
      return walkAll(node.ofType('catch_clause', 'finally_clause'), place);
    case 'enhanced_for_statement':
      return walkLoop(node, inBlock(place));
    case 'lambda_expression':
      return walkLambda(node, inBlock(place));
    case 'method_declaration':
    case 'constructor_declaration':
    case 'compact_constructor_declaration':
      return walkCallable(node, withTypeParameters(node, place), 0);
    case 'local_variable_declaration':
      return walkVariables(node, node.fields('declarator'), place);
    case 'resource':
      return node.field('name') ? walkVariables(node, [node], place) : walkAll(node.children, place);
    case 'catch_formal_parameter':
      return walkCaught(node, place);
    case 'instanceof_expression':
    case 'type_pattern':
    case 'record_pattern_component':
      return walkPattern(node, place);
    case 'record_pattern':
      useType(node.children[0], place);
      return walkAll(node.children.slice(1), place);
    case 'annotation':
    case 'marker_annotation':
      useType(node.field('name'), place);
      return walkAll(node.fields('arguments'), place);
    case 'enum_constant':
      walkAll(node.ofType('modifiers', 'argument_list'), place);
      return walkLocalMembers(node, [place.self], place);
    case 'switch_label':
      return walkLabel(node, place);
    case 'labeled_statement':
      return walkAll(node.children.slice(1), place);
    case 'break_statement':
    case 'continue_statement':
      return;
    default:
      return walkAll(
        node.children.filter(({ role }) => role !== 'name' && role !== 'key'),
        place,
      );
  }
}

/** A method, constructor or lambda, in a place of its own. `use` is that of the types in its signature. */
export function walkCallable(node: Syntax, place: Place, use: number): void {
  walkAll(node.ofType('modifiers', 'type_parameters', 'annotation', 'marker_annotation'), place);
  for (const type of [node.field('type'), node.child('throws')]) useType(type, place, use);
  for (const parameter of parametersOf(node)) {
    walkAll(annotationsOn(parameter), place);
    useType(typeNodeOf(parameter), place, use);
    const { name, holds } = variableOf(parameter, place);
    place.variables.declare(name, holds);
  }
  walk(node.field('body'), place);
}

function walkLambda(node: Syntax, place: Place): void {
  const parameters = node.field('parameters');
  const untyped = parameters?.type === 'identifier' ? [parameters] : (parameters?.ofType('identifier') ?? []);
  for (const { text } of untyped) place.variables.declare(text, UNKNOWN_EXPRESSION);
  walkCallable(node, place, 0);
}

function walkVariables(node: Syntax, declarators: readonly Syntax[], place: Place): void {
  const type = node.field('type');
  walkAll(annotationsOn(node), place);
  useType(type, place);
  for (const declarator of declarators) {
    place.variables.declare(nameOf(declarator), valueOfType(type, declarator, place));
    const value = walk(declarator.field('value'), place);
    if (type?.text === 'var') place.variables.declare(nameOf(declarator), instanceOf(value));
  }
}

function walkLoop(node: Syntax, place: Place): void {
  walkAll([...annotationsOn(node), ...node.fields('type'), ...node.fields('value')], place);
  place.variables.declare(nameOf(node), valueOfType(node.field('type'), node, place));
  walk(node.field('body'), place);
}

function walkCaught(node: Syntax, place: Place): void {
  const [only, another] = node.child('catch_type')?.children.map((type) => useType(type, place)) ?? [];
  place.variables.declare(nameOf(node), only && !another ? instanceOf(only) : UNKNOWN_EXPRESSION);
}

function walkPattern(node: Syntax, place: Place): void {
  const last = node.children.at(-1);
  const binding = last?.type === 'identifier' && last.role !== 'left' ? last : undefined;
  const type = node.children.filter((child) => child !== binding).map((child) => walk(child, place));
  if (!binding) return;
  // Its scope follows the flow of control, so further on the name may mean a field or another pattern's variable.
  const isReused = (place.fields.lookup(binding.text) ?? place.variables.lookup(binding.text)) !== undefined;
  place.variables.declare(binding.text, instanceOf((!isReused && type.at(-1)) || UNKNOWN_EXPRESSION));
}

/** A bare name may be a constant of the enum that is switched on, which needs no import. */
function walkLabel(node: Syntax, place: Place): void {
  for (const label of node.children) {
    if (label.type === 'identifier') refer(place, label, ['name', place.seenFrom, label.text], Use.optional);
    else walk(label, place);
  }
}
