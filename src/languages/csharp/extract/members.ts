import { UNKNOWN_EXPRESSION, Use, type Expression, type SymbolFact } from '../../../facts/types.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { Syntax } from '../../shared/syntax.js';
import { CONVENTIONS } from '../conventions.js';
import { useParameters, visitInitialiser } from './bindings.js';
import { visit } from './code.js';
import { inside, modifiersOf, nameOf, partsOf, type Place } from './place.js';
import { signatureOf } from './signatures.js';
import { attributeNamesOf, declare, isHidden } from './symbols.js';
import { useConstraints, useType, useValueType } from './types.js';

const isSerialiserMethod = anyGlobMatcher(CONVENTIONS.serialiserMethods);
const isHandlerParameter = anyGlobMatcher(CONVENTIONS.handlers.parameterAttributes);
const CODE = new Set(['block', 'arrow_expression_clause', 'accessor_list', 'constructor_initializer']);

/** Walks a member that is not a type. `receiver` is the name of the type that an `extension` block extends. */
export function walkMember(place: Place, node: Syntax, receiver?: string): void {
  if (node.type === 'field_declaration' || node.type === 'event_field_declaration') return walkFields(place, node);
  if (node.type === 'extension_declaration') return walkExtensionBlock(place, node);
  if (node.type === 'enum_member_declaration') {
    addFields(place, [[nameOf(node.field('name')), UNKNOWN_EXPRESSION]]);
    return void visit(place, node);
  }
  const traits = traitsOf(node);
  if (!traits) return void visit(inside(place), node);
  const known = place.file.builder.facts.symbols.length;
  const within = declare(place, node, { ...traits, private: isHidden(place, node) || undefined });
  const signature = signatureOf(place, node);
  if (signature) place.file.builder.sign(within.owner, signature);
  const result = walkSignature(within, node);
  const symbol = place.file.builder.symbol(within.owner);
  const key = traits.kind === 'variable' ? 'type' : 'returns';
  // Overloads are one symbol, whose result is known only if they agree on it.
  const agreed = within.owner >= known || place.file.results.get(within.owner) === result.join();
  place.file.results.set(within.owner, agreed ? result.join() : '');
  symbol[key] = agreed ? result : UNKNOWN_EXPRESSION;
  if (node.field('accessors')) within.locals.declare('value', result);
  for (const child of node.children) if (CODE.has(child.type) || child.role === 'value') visit(within, child);
  noteRole(within, node, receiver);
}

/** Refers to the types in a signature, declares its parameters, and returns its result. */
export function walkSignature(place: Place, node: Syntax): Expression {
  useConstraints(place, node, Use.exposes);
  useType(place, node.child('explicit_interface_specifier')?.children[0]);
  for (const [name, holds] of useParameters(place, node.field('parameters'), visit, Use.exposes)) {
    place.locals.declare(name, holds);
  }
  return useValueType(place, node.field('returns') ?? node.field('type'), Use.exposes);
}

export function addFields({ file, owner }: Place, fields: readonly [string, Expression][]): void {
  if (fields.length > 0) (file.builder.symbol(owner).fields ??= []).push(...fields);
}

/** Only methods are always named where they are used: containers, serialisers and operators reach the rest. */
function traitsOf(node: Syntax): Pick<SymbolFact, 'name' | 'kind' | 'implicit'> | undefined {
  const name = nameOf(node.field('name'));
  switch (node.type) {
    case 'method_declaration':
      return { name, kind: 'method', implicit: isPartialHook(node) || isSerialiserMethod(name) || undefined };
    case 'constructor_declaration':
      return { name, kind: 'constructor', implicit: true };
    case 'property_declaration':
    case 'event_declaration':
      return { name, kind: 'variable', implicit: true };
    case 'destructor_declaration':
      return { name: `~${name}`, kind: 'method', implicit: true };
    case 'indexer_declaration':
      return { name: 'this[]', kind: 'method', implicit: true };
    case 'operator_declaration':
      return { name: `operator${node.field('operator')?.text ?? ''}`, kind: 'method', implicit: true };
    case 'conversion_operator_declaration':
      return { name: 'operator', kind: 'method', implicit: true };
    default:
      return undefined;
  }
}

/** Generated code calls it. */
function isPartialHook(method: Syntax): boolean {
  return modifiersOf(method).includes('partial') && method.field('body') !== undefined;
}

function noteRole({ file: { details }, owner }: Place, node: Syntax, blockReceiver: string | undefined): void {
  const modifiers = modifiersOf(node);
  const first = node.field('parameters')?.child('parameter');
  const receiver = first && modifiersOf(first).includes('this') ? typeNameOf(first) : blockReceiver;
  if (receiver !== undefined) details.extensions.push({ index: owner, receiver });
  if (modifiers.includes('override')) details.overrides.push(owner);
  if (modifiers.includes('static') && nameOf(node.field('name')) === 'Main') details.mains.push(owner);
  if (node.type === 'method_declaration' && isHandler(node, modifiers)) details.handlers.push(owner);
}

function isHandler(method: Syntax, modifiers: readonly string[]): boolean {
  const parameters = modifiers.includes('public') ? (method.field('parameters')?.ofType('parameter') ?? []) : [];
  return (
    attributeNamesOf(method).some((name) => CONVENTIONS.handlers.attributes.includes(name)) ||
    parameters.some((parameter) => CONVENTIONS.handlers.parameterTypes.includes(typeNameOf(parameter))) ||
    parameters.flatMap(attributeNamesOf).some(isHandlerParameter)
  );
}

function typeNameOf(parameter: Syntax | undefined): string {
  return nameOf(partsOf(parameter?.field('type')).at(-1));
}

function walkExtensionBlock(place: Place, node: Syntax): void {
  const scope = inside(place, node);
  const receiver = node.child('receiver_parameter');
  useConstraints(scope, node, Use.exposes);
  scope.locals.declare(nameOf(receiver?.field('name')), useValueType(scope, receiver?.field('type'), Use.exposes));
  for (const member of node.child('extension_body')?.children ?? []) walkMember(scope, member, typeNameOf(receiver));
}

function walkFields(place: Place, node: Syntax): void {
  const declaration = node.child('variable_declaration');
  const type = declaration?.field('type');
  const hidden = isHidden(place, node);
  const modifiers = modifiersOf(node);
  for (const declarator of declaration?.ofType('variable_declarator') ?? []) {
    const at = declarator.field('name');
    const name = nameOf(at);
    if (modifiers.includes('const')) {
      // Reflection often lists the public constants of a class.
      const traits = { name, kind: 'variable', private: hidden || undefined, implicit: !hidden || undefined } as const;
      const within = declareConstant(place, node, declarator, traits);
      place.file.builder.symbol(within.owner).type = useValueType(within, type, Use.exposes);
      visitInitialiser(within, declarator, type, visit);
    } else {
      addFields(place, [[name, useValueType(place, type, hidden ? 0 : Use.exposes)]]);
      visitInitialiser(inside(place), declarator, type, visit);
    }
  }
  for (const list of node.ofType('attribute_list')) visit(place, list);
}

function declareConstant(
  place: Place,
  field: Syntax,
  declarator: Syntax,
  traits: Pick<SymbolFact, 'name' | 'kind' | 'private' | 'implicit'>,
): Place {
  const { builder, details } = place.file;
  const owner = builder.declare({
    ...traits,
    parent: place.owner,
    node: field,
    at: declarator,
    signature: [...field.ofType('modifier'), declarator.parent?.field('type')],
    body: declarator.children.filter(({ role }) => role !== 'name'),
  });
  if (modifiersOf(field).includes('internal')) details.internals.push(owner);
  return { ...inside(place), owner };
}
