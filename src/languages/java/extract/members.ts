import { extend } from '../../../facts/expressions.js';
import { Step, UNKNOWN_EXPRESSION, type Expression } from '../../../facts/types.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { Syntax } from '../../shared/syntax.js';
import { CONVENTIONS } from '../conventions.js';
import { fieldKey } from '../spelling.js';
import { annotationsOn, hasAnnotation, isVisible, keywordsOf } from './modifiers.js';
import { instanceOf, type Place } from './place.js';
import { typeNamedBy, valueOfType } from './types.js';

export const TYPE_DECLARATIONS = new Set([
  'class_declaration',
  'interface_declaration',
  'enum_declaration',
  'record_declaration',
  'annotation_type_declaration',
]);

const isManaged = anyGlobMatcher(CONVENTIONS.managedInterfaces);

export interface Field {
  name: string;
  holds: Expression;
}

export function nameOf(declaration: Syntax): string {
  return declaration.field('name')?.text ?? '';
}

/** Of a type declaration, an anonymous class or an enum constant. */
export function membersOf(type: Syntax): Syntax[] {
  const { children = [] } = type.field('body') ?? type.child('class_body') ?? {};
  return children.flatMap((member) => (member.type === 'enum_body_declarations' ? member.children : [member]));
}

export function parametersOf(declaration: Syntax): Syntax[] {
  return declaration.field('parameters')?.ofType('formal_parameter', 'spread_parameter') ?? [];
}

export function typeNodeOf(parameter: Syntax): Syntax | undefined {
  return parameter.field('type') ?? parameter.children.find(({ type }) => type !== 'modifiers');
}

export function variableOf(parameter: Syntax, place: Place): Field {
  const spread = parameter.child('variable_declarator');
  const holds = valueOfType(typeNodeOf(parameter), parameter, place);
  return { name: nameOf(spread ?? parameter), holds: spread ? extend(holds, Step.listOf) : holds };
}

/** Fields, enum constants and record components. */
export function fieldsOf(type: Syntax, place: Place): Field[] {
  const declared = membersOf(type).flatMap((member) =>
    member.type === 'enum_constant'
      ? [{ name: nameOf(member), holds: place.self }]
      : member.fields('declarator').map((declarator) => ({
          name: nameOf(declarator),
          holds: valueOfType(member.field('type'), declarator, place),
        })),
  );
  return [...parametersOf(type).map((component) => variableOf(component, place)), ...declared];
}

/** The members of a type that are no symbols: its fields, and the methods that a compiler or generator writes. */
export function plainMembersOf(type: Syntax, fields: readonly Field[], place: Place): [string, Expression][] {
  const written = [
    ...(type.type === 'enum_declaration' ? CONVENTIONS.enumMethods : []),
    ...(type.type === 'annotation_type_declaration' ? elementsOf(type) : []),
    ...factoriesOf(type),
    ...(isAnnotatedWith(type, CONVENTIONS.addAccessors) ? fields.flatMap(({ name }) => accessorsOf(name)) : []),
  ];
  return [
    ...written.map((name): [string, Expression] => [name, UNKNOWN_EXPRESSION]),
    // Calling a class gives an object of it, and so does calling the accessor of a component.
    ...parametersOf(type).map((part): [string, Expression] => [
      variableOf(part, place).name,
      typeNamedBy(part.field('type'), place),
    ]),
    ...fields.map(({ name, holds }): [string, Expression] => [fieldKey(name), instanceOf(holds)]),
  ];
}

function factoriesOf(type: Syntax): string[] {
  return annotationsOn(type)
    .flatMap((annotation) => annotation.field('arguments')?.ofType('element_value_pair') ?? [])
    .filter((pair) => CONVENTIONS.addFactory.includes(pair.field('key')?.text ?? ''))
    .flatMap((pair) => pair.field('value')?.text.replaceAll('"', '') ?? []);
}

function elementsOf(annotation: Syntax): string[] {
  return membersOf(annotation)
    .filter(({ type }) => type === 'annotation_type_element_declaration')
    .map(nameOf);
}

export function isAnnotatedWith(type: Syntax, names: readonly string[]): boolean {
  const members = membersOf(type).filter((member) => !TYPE_DECLARATIONS.has(member.type));
  return [type, ...members].some((declaration) => hasAnnotation(declaration, names));
}

function accessorsOf(field: string): string[] {
  const properties = new Set([field.charAt(0).toUpperCase() + field.slice(1), field.replace(/^is(?=\p{Lu})/u, '')]);
  return [field, ...[...properties].flatMap((name) => ['get', 'is', 'set', 'with'].map((verb) => verb + name))];
}

/** The methods of a record or bean that serialisers, templates and management tools call without naming them. */
export function propertyMethodsOf(type: Syntax, fields: readonly Field[]): Set<Syntax> {
  const methods = membersOf(type).filter((member) => member.type === 'method_declaration');
  if (type.type === 'interface_declaration' && isManaged(nameOf(type))) return new Set(methods);
  const isSerialised = isAnnotatedWith(type, CONVENTIONS.serialised);
  const accessors = methods.filter((method) => isAccessor(method) && (isSerialised || isVisible(method)));
  const backed = new Set(fields.flatMap(({ name }) => accessorsOf(name)));
  const isRecord = type.type === 'record_declaration';
  const isProjection = type.type === 'interface_declaration' && accessors.length === methods.length;
  const isBean =
    isRecord ||
    isProjection ||
    isAnnotatedWith(type, CONVENTIONS.addAccessors) ||
    accessors.some((method) => backed.has(nameOf(method)));
  const components = new Set(parametersOf(type).map(nameOf));
  return new Set([...(isBean ? accessors : []), ...methods.filter((method) => components.has(nameOf(method)))]);
}

function isAccessor(method: Syntax): boolean {
  const verb = /^(get|is|set)\p{Lu}/u.exec(nameOf(method))?.[1];
  const hasShape = verb !== undefined && parametersOf(method).length === (verb === 'set' ? 1 : 0);
  return hasShape && !keywordsOf(method).includes('static');
}
