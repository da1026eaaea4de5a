import { TOP_LEVEL, UNKNOWN_EXPRESSION, Use, type SymbolFact } from '../../../facts/types.js';
import { Locals } from '../../shared/locals.js';
import type { Syntax } from '../../shared/syntax.js';
import { CONVENTIONS } from '../conventions.js';
import { ANY_TYPE } from '../details.js';
import { isCapitalised, qualified } from '../spelling.js';
import {
  fieldsOf,
  isAnnotatedWith,
  membersOf,
  nameOf,
  parametersOf,
  plainMembersOf,
  propertyMethodsOf,
  TYPE_DECLARATIONS,
  typeNodeOf,
} from './members.js';
import { annotationNamesOf, annotationsOn, isKnownToLookUnused, isVisible, keywordsOf } from './modifiers.js';
import { instanceOf, spelled, walk, type Place } from './place.js';
import { signatureOf, unwrittenConstructorOf } from './signatures.js';
import { baseNodesOf, typeNamedBy, useType, valueOfType, withTypeParameters } from './types.js';
import { walkCallable } from './walk.js';

type Traits = Pick<SymbolFact, 'kind'> & Partial<SymbolFact>;

/** Walks what stands in a named type, or at the top of a file. */
export function declareMember(node: Syntax, place: Place, isProperty = false): void {
  if (TYPE_DECLARATIONS.has(node.type)) declareType(node, place);
  else if (/^(method|(compact_)?constructor)_declaration$/.test(node.type)) declareCallable(node, place, isProperty);
  else {
    if (node.field('declarator') && isVisible(node)) useType(node.field('type'), place, Use.exposes);
    walk(node, place);
  }
}

function declare(node: Syntax, { builder, owner }: Place, traits: Traits): number {
  const at = node.field('name') ?? node;
  const decorators = annotationNamesOf(node);
  const header = node.children.filter(({ role, type }) => role !== 'name' && role !== 'body' && type !== 'modifiers');
  return builder.declare({
    ...traits,
    node,
    at,
    name: nameOf(node),
    parent: owner,
    private: (owner !== TOP_LEVEL && !isVisible(node)) || undefined,
    implicit: traits.implicit || isKnownToLookUnused(node) || undefined,
    decorators: decorators.length > 0 ? decorators : undefined,
    signature: [node.type, ...keywordsOf(node), ...header],
    body: [...annotationsOn(node), node.field('body')],
  });
}

function declareType(node: Syntax, outer: Place): void {
  const { builder, details } = outer;
  const header = withTypeParameters(node, outer);
  const name = nameOf(node);
  const holder = outer.owner === TOP_LEVEL ? undefined : builder.symbol(outer.owner);
  // A generator fills in a builder that its author has only begun.
  const isCompleted = holder?.open === true && name.startsWith(`${holder.name}Builder`);
  const index = declare(node, header, {
    kind: /^(interface|annotation)/.test(node.type) ? 'interface' : 'class',
    bases: baseNodesOf(node).flatMap((base) => (isMarker(base, outer) ? [] : [typeNamedBy(base, header)])),
    open: isCompleted || isAnnotatedWith(node, CONVENTIONS.addMembers) || undefined,
    // In an expression, a nested type with a lower-case name passes for a field.
    implicit: isCompleted || (holder !== undefined && !isCapitalised(name)),
  });
  const unwritten = unwrittenConstructorOf(node);
  if (unwritten) builder.sign(index, unwritten);
  if (!holder && isVisible(node)) details.publicTypes.push(index);
  for (const base of baseNodesOf(node)) useType(base, { ...header, owner: index }, Use.exposes);

  const place: Place = {
    ...header,
    owner: index,
    seenFrom: index,
    fields: new Locals(outer.fields),
    self: instanceOf(['symbol', index]),
    superclass: typeNamedBy(node.field('superclass')?.children[0], header),
  };
  const fields = fieldsOf(node, place);
  for (const field of fields) place.fields.declare(field.name, UNKNOWN_EXPRESSION);
  builder.symbol(index).fields = plainMembersOf(node, fields, place);
  for (const part of node.ofType('modifiers', 'type_parameters', 'permits')) walk(part, place);
  for (const component of parametersOf(node)) {
    useType(typeNodeOf(component), place, Use.exposes);
    for (const annotation of annotationsOn(component)) walk(annotation, place);
  }
  const properties = propertyMethodsOf(node, fields);
  for (const member of membersOf(node)) declareMember(member, place, properties.has(member));
}

/** A base that adds no member would only hide what the type lacks. */
function isMarker(base: Syntax, { details }: Place): boolean {
  const name = spelled(base).join('.');
  const holder = details.bindings.find((binding) => binding.name === name)?.holder;
  return CONVENTIONS.markerTypes.includes(qualified(holder ?? (name.includes('.') ? '' : 'java.lang'), name));
}

function declareCallable(node: Syntax, outer: Place, isProperty: boolean): void {
  const header = withTypeParameters(node, outer);
  const name = nameOf(node);
  const isConstructor = node.type !== 'method_declaration';
  const index = declare(node, header, {
    kind: isConstructor ? 'constructor' : outer.owner === TOP_LEVEL ? 'function' : 'method',
    returns: isConstructor ? undefined : valueOfType(node.field('type'), node, header),
    implicit: isConstructor || isProperty || CONVENTIONS.hookMethods.includes(name),
  });
  outer.builder.sign(index, signatureOf(node));
  const parameters = parametersOf(node).map((parameter) => erasureOf(parameter, header));
  if (!isConstructor) (outer.details.overloads[index] ??= []).push(parameters);
  if (isMain(node, parameters)) outer.details.mainMethods.push(index);
  walkCallable(node, { ...header, owner: index }, isVisible(node) ? Use.exposes : 0);
}

function erasureOf(parameter: Syntax, place: Place): string {
  const type = typeNodeOf(parameter);
  const element = type?.field('element') ?? type;
  const name = spelled(element).at(-1) ?? element?.text ?? '';
  const isArray = element !== type || parameter.type === 'spread_parameter' || parameter.field('dimensions');
  return place.types.lookup(name) ? ANY_TYPE : `${name}${isArray ? '[]' : ''}`;
}

function isMain(method: Syntax, [first = 'String[]']: readonly string[]): boolean {
  const isCalledFromOutside = CONVENTIONS.mainMethods.includes(nameOf(method)) && first.startsWith('String');
  return isCalledFromOutside && method.field('type')?.type === 'void_type' && !keywordsOf(method).includes('private');
}
