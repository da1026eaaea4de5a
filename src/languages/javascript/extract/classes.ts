import type * as Ast from '@oxc-project/types';
import { extend } from '../../../facts/expressions.js';
import type { Signature } from '../../../facts/signatures.js';
import { Step, UNKNOWN_EXPRESSION, type Expression, type Owner } from '../../../facts/types.js';
import { itemAt } from '../../../support/collections.js';
import { visitFunction, visitTypeParameters } from './functions.js';
import { annotationOf, namesIn, unknownSource, type Source } from './patterns.js';
import { exposing, inNewScope, inType, placeWith, type Place } from './place.js';
import { BOTH_SPACES, type Binding } from './scope.js';
import { sign, signAsUnknown } from './signatures.js';
import { addDecorators, addFunction, addSymbol, type Declared } from './symbols.js';
import { dottedName, isFunction, keyName, runsCode, type FunctionNode } from './syntax.js';
import { namedBy, typeOf, valueOf } from './values.js';

type Member = Exclude<Ast.ClassElement, Ast.StaticBlock | Ast.TSIndexSignature>;
type Method = Member & { value: FunctionNode };

function isMember(element: Ast.ClassElement): element is Member {
  return element.type !== 'StaticBlock' && element.type !== 'TSIndexSignature';
}

/** A field that holds a function counts as a method. */
function isMethod(element: Ast.ClassElement): element is Method {
  return isMember(element) && ('kind' in element || isFunction(element.value));
}

function isConstructor(element: Ast.ClassElement): boolean {
  return 'kind' in element && element.kind === 'constructor';
}

function isPrivate(member: Member): boolean {
  return member.accessibility === 'private' || member.key.type === 'PrivateIdentifier';
}

export function selfOf(classSymbol: number): Binding {
  return { value: () => ['symbol', classSymbol, Step.instance], classSymbol };
}

/** A class that is no symbol, such as one inside a function. */
export function visitLocalClass(node: Ast.Class, outer: Place): void {
  const at = visitHeritage(node, outer, { value: unknownSource });
  if (node.id) at.scope.declare(node.id.name, { value: unknownSource }, BOTH_SPACES);
  for (const decorator of node.decorators) at.draft.visit(decorator, outer);
  for (const element of node.body.body) visitElement(element, at);
}

export function addClass(outer: Place, node: Ast.Class, name: string, parent: Owner, offset: number): Declared {
  const elements = node.body.body;
  const signature = [node.abstract, node.typeParameters, node.superClass, node.superTypeArguments, node.implements];
  const body = [node.decorators, elements.filter((element) => !isMethod(element))];
  const declared = addSymbol(outer, { name, kind: 'class', parent, offset, signature, body, whole: node });
  const { symbol, index } = declared;
  const self = selfOf(index);
  const at = visitHeritage(node, declared.inside, self);
  if (node.id && node.type === 'ClassExpression') at.scope.declare(node.id.name, { value: () => ['symbol', index] });
  addDecorators(declared, node.decorators);
  signClass(declared, node, at);
  at.draft.later.push(() => {
    const interfaces = (node.implements ?? []).map(({ expression }) => namedBy(expression, 'type', at));
    const bases = node.superClass ? [valueOf(node.superClass, at), ...interfaces] : interfaces;
    if (bases.length > 0) (symbol.bases ??= []).push(...bases);
  });
  for (const element of elements) {
    const decorated = isMember(element) && element.decorators.length + node.decorators.length > 0;
    const inside = decorated ? placeWith(at, { decorated }) : at;
    if (isMethod(element)) addMethod(element, inside, self);
    else if (isMember(element)) {
      visitElement(element, exposing(inside, !isPrivate(element)));
      addDeclaredField(element, at);
    } else visitElement(element, at);
    if (element.type === 'TSIndexSignature') symbol.open = true;
    if (runsWithDeclaration(element)) symbol.eager = true;
  }
  return declared;
}

function signClass(declared: Declared, node: Ast.Class, at: Place): void {
  if (node.decorators.length > 0 && !at.draft.typescript) signAsUnknown(declared);
  else if (!node.superClass && !node.body.body.some(isConstructor)) sign(declared, { params: [] });
}

function runsWithDeclaration(element: Ast.ClassElement): boolean {
  if (!isMember(element)) return element.type === 'StaticBlock';
  return element.static && !isMethod(element) && !!element.value && runsCode(element.value);
}

function visitHeritage(node: Ast.Class, outer: Place, self: Binding): Place {
  const at = inNewScope(outer);
  const { visit } = at.draft;
  visit(node.superClass, node.declare ? inType(outer) : outer);
  visitTypeParameters(node.typeParameters, at);
  visit(node.superTypeArguments, inType(at));
  for (const implemented of node.implements ?? []) visit(implemented, inType(at));
  at.scope.declare('this', self);
  at.scope.declare('super', { value: () => valueOf(node.superClass, outer) });
  return at;
}

function visitElement(element: Ast.ClassElement, at: Place): void {
  const { visit } = at.draft;
  if (!isMember(element)) return visit(element, at);
  for (const decorator of element.decorators) visit(decorator, at);
  if (element.computed) visit(element.key, at);
  visit(annotationOf(element), inType(at));
  if (isMethod(element)) visitFunction(element.value, at);
  else visit(element.value, element.static ? at : placeWith(at, { lazy: true }));
}

function addMethod(method: Method, at: Place, self: Binding): void {
  const role = 'kind' in method ? method.kind : 'field';
  const name = keyName(method.key, method.computed);
  const annotation = annotationOf(method);
  const declared = addFunction(at, method.value, {
    name: name ?? `[${dottedName(method.key)}]`,
    kind: role === 'constructor' ? 'constructor' : 'method',
    parent: at.owner,
    offset: method.key.start,
    modifiers: [role, method.static, method.accessibility, method.optional, method.decorators, annotation],
    self,
    isGetter: role === 'get',
  });
  addDecorators(declared, method.decorators);
  if (annotation || method.decorators.length > 0 || role === 'get' || role === 'set') signAsUnknown(declared);
  else sign(declared, method.value, traitsOf(method, at));
  if (method.computed) at.draft.visit(method.key, at);
  at.draft.visit(annotation, inType(declared.inside));
  if (isPrivate(method)) declared.symbol.private = true;
  if (role === 'constructor' || name === undefined) declared.symbol.implicit = true;
  for (const parameter of method.value.params) {
    if (parameter.type !== 'TSParameterProperty') continue;
    const [field] = namesIn(parameter.parameter);
    if (field) addField(at, at.owner, field.name, () => typeOf(annotationOf(parameter.parameter), at));
  }
}

function traitsOf(method: Method, at: Place): Partial<Signature> {
  if (isConstructor(method)) return {};
  return {
    hides: true,
    static: method.static,
    ...(!at.draft.typescript && { replaceable: true }),
    ...(method.type === 'TSAbstractMethodDefinition' && !method.optional && { abstract: true }),
  };
}

function addDeclaredField(field: Member, at: Place): void {
  const name = keyName(field.key, field.computed);
  const annotation = annotationOf(field);
  if (name === undefined) return;
  if (annotation) addField(at, at.owner, name, () => typeOf(annotation, at));
  else if (field.value) addField(at, at.owner, name, () => heldByField(at, name, field.value, 0));
  else addField(at, at.owner, name, unknownSource);
}

/** An undeclared type is known only while nothing else in the file assigns to a member of that name. */
function heldByField(at: Place, name: string, value: Ast.Node | null, ownWrites: number): Expression {
  const isOnlyValue = (at.draft.memberWrites.get(name) ?? 0) === ownWrites;
  return isOnlyValue ? extend(valueOf(value, at), Step.instance) : UNKNOWN_EXPRESSION;
}

export function addField(at: Place, holder: number, name: string, type: Source): void {
  at.draft.later.push(() => {
    const fields = (itemAt(at.draft.facts.symbols, holder).fields ??= []);
    const earlier = fields.find(([known]) => known === name);
    if (!earlier) fields.push([name, type()]);
    else if (earlier[1][0] === 'unknown' && !at.draft.typescript) earlier[1] = type();
  });
}

/** `this.name = value` declares a field. */
export function addAssignedField(at: Place, name: string, value: Ast.Node): void {
  const holder = at.scope.lookup('this', 'value')?.classSymbol;
  if (holder === undefined) return;
  // A second round, so that the class's own declaration of the field comes first.
  at.draft.later.push(() => addField(at, holder, name, () => heldByField(at, name, value, 1)));
}
