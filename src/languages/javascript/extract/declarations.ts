import type * as Ast from '@oxc-project/types';
import { ADDED_EXPORT, TOP_LEVEL, UNKNOWN_EXPRESSION, Use, type Expression, type Owner } from '../../../facts/types.js';
import { addClass, addField } from './classes.js';
import { signatureParts } from './functions.js';
import { annotationOf, namesIn, visitPattern } from './patterns.js';
import { addUse, inNewScope, inType, type Place } from './place.js';
import { BOTH_SPACES, type Binding, type Space } from './scope.js';
import { noteAlias, sign, signAsUnknown } from './signatures.js';
import { addFunction, addSymbol, bindingFor, setLater, type Declared } from './symbols.js';
import { isFunction, keyName, runsCode, textOf, withoutCasts, type FunctionNode } from './syntax.js';
import { visitTable } from './tables.js';
import { visitTypeHead } from './types.js';
import { namedBy, typeOf, valueOf } from './values.js';
import { comesFromPackage } from './variables.js';

export interface Naming {
  name: string;
  parent: Owner;
  offset: number;
  modifiers?: unknown[];
  self?: Binding;
}

/** Declares the symbols of a statement and binds their names. Undefined when it declares none. */
export function addDeclaration(node: Ast.Node, outer: Place, parent: Owner): Declared[] | undefined {
  const at = 'declare' in node && node.declare ? inType(outer) : outer;
  if (node.type === 'VariableDeclaration') {
    return node.declarations.flatMap((declarator) => addVariables(declarator, node.kind, at, parent));
  }
  if (node.type === 'TSModuleDeclaration') return addNamespace(node, at, parent);
  const id = 'id' in node && node.id?.type === 'Identifier' ? node.id : undefined;
  const naming = { name: id?.name ?? 'default', parent, offset: (id ?? node).start };
  const bind = (declared: Declared, spaces: readonly Space[]): Declared[] => {
    if (id) at.scope.declare(id.name, bindingFor(declared), spaces);
    return [declared];
  };
  switch (node.type) {
    case 'FunctionDeclaration':
    case 'TSDeclareFunction':
      return bind(addSigned(node, at, naming, 'function'), ['value']);
    case 'ClassDeclaration':
      return bind(addClass(at, node, naming.name, parent, naming.offset), BOTH_SPACES);
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
      return bind(addType(node, at, naming), ['type']);
    case 'TSEnumDeclaration': {
      const declared = addSymbol(at, { ...naming, kind: 'enum', signature: [node.const], body: node.body });
      // The compiler writes the values of a constant enum in place.
      if (node.const) declared.symbol.erased = true;
      for (const { id: member } of node.body.members) {
        addField(at, declared.index, keyName(member) ?? '', () => UNKNOWN_EXPRESSION);
      }
      at.draft.visit(node.body, declared.inside);
      return bind(declared, BOTH_SPACES);
    }
    default:
      return undefined;
  }
}

function addSigned(node: FunctionNode, at: Place, naming: Naming, kind: 'function' | 'method'): Declared {
  const declared = addFunction(at, node, { ...naming, kind });
  sign(declared, node, at.draft.typescript ? {} : { replaceable: true, ...(kind === 'method' && { hides: true }) });
  return declared;
}

/** A symbol for a value that has no declaration of its own: a function, a class or any other expression. */
export function addValue(node: Ast.Node, at: Place, naming: Naming): Declared {
  const { name, parent, offset, modifiers } = naming;
  if (isFunction(node)) return addSigned(node, at, naming, parent === TOP_LEVEL ? 'function' : 'method');
  if (node.type === 'ClassExpression') return addClass(at, node, name, parent, offset);
  const declared = addSymbol(at, { name, parent, offset, kind: 'variable', signature: [modifiers], body: node });
  if (runsCode(node)) declared.symbol.eager = true;
  if (at.draft.signed.has(declared.index)) signAsUnknown(declared);
  if (visitTable(node, declared)) return declared;
  at.draft.visit(node, declared.inside);
  setLater(declared, 'type', () => valueOf(node, at));
  return declared;
}

export function addVariables(node: Ast.VariableDeclarator, keyword: string, at: Place, parent: Owner): Declared[] {
  const { id, init } = node;
  const annotation = annotationOf(id);
  return namesIn(id).map(({ name, start: offset }) => {
    const naming = { name, parent, offset, modifiers: annotation && [annotation] };
    const isCode = id.type === 'Identifier' && init && (isFunction(init) || init.type === 'ClassExpression');
    const declared = isCode ? addValue(init, at, naming) : addPlainVariable(node, keyword, at, naming);
    if (isCode) at.draft.visit(annotation, declared.inside);
    if (isCode && annotation) signAsUnknown(declared);
    at.scope.declare(name, { ...bindingFor(declared), fromPackage: comesFromPackage(init, at) });
    return declared;
  });
}

function addPlainVariable({ id, init }: Ast.VariableDeclarator, keyword: string, at: Place, naming: Naming): Declared {
  const kind = init && isFunction(withoutCasts(init)) ? 'function' : 'variable';
  const body = id.type === 'Identifier' ? init : [pathTo(naming.name, id), init];
  const declared = addSymbol(at, { ...naming, kind, signature: [keyword, annotationOf(id)], body });
  const { inside, symbol } = declared;
  if (init && runsCode(init)) symbol.eager = true;
  // A name beside `...rest` may be there only to keep its property out of the rest.
  if (id.type === 'ObjectPattern' && id.properties.at(-1)?.type === 'RestElement') {
    symbol.implicit ||= !namesIn(id.properties.at(-1) ?? null).some(({ name }) => name === naming.name);
  }
  if (id.type === 'Identifier' && !annotationOf(id) && visitTable(init, declared)) return declared;
  at.draft.visit(init, inside, id.type === 'ObjectPattern' && !annotationOf(id) ? Use.through : 0);
  const whole = (): Expression => valueOf(init, at);
  visitPattern(pathTo(naming.name, id), inside, whole, ({ name }, value, annotated) => {
    if (name !== naming.name) return;
    const isSettled = (): boolean => annotated || !at.scope.lookup(name, 'value')?.reassigned;
    setLater(declared, 'type', () => (isSettled() ? value() : UNKNOWN_EXPRESSION));
  });
  return declared;
}

/** A pattern cut down to the properties that lead to one name. */
function pathTo(name: string, pattern: Ast.BindingPattern): Ast.Node {
  if (pattern.type !== 'ObjectPattern') return pattern;
  const leadsThere = (property: Ast.Node): boolean => namesIn(property).some((found) => found.name === name);
  return { ...pattern, properties: pattern.properties.filter(leadsThere) };
}

function addType(
  node: Ast.TSInterfaceDeclaration | Ast.TSTypeAliasDeclaration,
  outer: Place,
  naming: Naming,
): Declared {
  const isInterface = node.type === 'TSInterfaceDeclaration';
  const parts = isInterface ? [] : flattened(node.typeAnnotation);
  const members = isInterface ? node.body.body : parts.flatMap((part) => ('members' in part ? part.members : []));
  const others = parts.filter((part) => !('members' in part));
  const declared = addSymbol(outer, {
    ...naming,
    whole: node,
    kind: isInterface ? 'interface' : 'type',
    signature: [node.typeParameters, isInterface && node.extends],
    body: [others, members.filter((member) => methodName(member) === undefined)],
  });
  const at = visitTypeHead(node, declared.inside);
  if (!isInterface) noteAlias(node, at);
  for (const member of members) addTypeMember(member, at, declared);
  for (const other of others) at.draft.visit(other, at);
  at.draft.later.push(() => {
    const bases = isInterface
      ? node.extends.map(({ expression }) => namedBy(expression, 'type', at))
      : others.map((other) => typeOf(other, at));
    if (bases.length > 0) (declared.symbol.bases ??= []).push(...bases);
  });
  return declared;
}

function flattened(type: Ast.TSType): Ast.TSType[] {
  return type.type === 'TSIntersectionType' ? type.types.flatMap(flattened) : [type];
}

function methodName(member: Ast.TSSignature): string | undefined {
  return member.type === 'TSMethodSignature' ? keyName(member.key, member.computed) : undefined;
}

function addTypeMember(member: Ast.TSSignature, at: Place, holder: Declared): void {
  const name = methodName(member);
  if (member.type === 'TSMethodSignature' && name !== undefined) {
    const signature = [member.kind, member.optional, signatureParts(member)];
    const offset = member.key.start;
    const declared = addSymbol(at, {
      name,
      kind: 'method',
      parent: holder.index,
      offset,
      signature,
      body: null,
      whole: member,
    });
    // A type describes objects that Gate may never see, so its members stand or fall with it.
    declared.symbol.implicit = true;
    if (member.kind !== 'method') signAsUnknown(declared);
    else sign(declared, member, { hides: holder.symbol.kind === 'interface', abstract: !member.optional });
    at.draft.visit(member, declared.inside);
    if (!member.typeParameters) setLater(declared, 'returns', () => typeOf(member.returnType, at));
    return;
  }
  at.draft.visit(member, at);
  const field = member.type === 'TSPropertySignature' ? keyName(member.key, member.computed) : undefined;
  if (field !== undefined) addField(at, holder.index, field, () => typeOf(annotationOf(member), at));
  if (member.type === 'TSIndexSignature') holder.symbol.open = true;
}

function addNamespace(
  node: Ast.TSModuleDeclaration | Ast.TSGlobalDeclaration,
  outer: Place,
  parent: Owner,
): Declared[] {
  const statements = node.body?.body ?? [];
  if (node.global) return addGlobals(statements, outer);
  let id: Ast.Node = node.id;
  while (id.type === 'TSQualifiedName') id = id.left;
  const head = { name: keyName(id) ?? '', kind: 'namespace', parent, offset: id.start, signature: [] } as const;
  if (textOf(id) !== undefined)
    return addAugmentation(addSymbol(outer, { ...head, signature: [], body: node.body }), node);
  const declared = addSymbol(outer, { ...head, signature: [], body: null, whole: node });
  const at = inNewScope(declared.inside, true);
  declared.symbol.open = true;
  outer.scope.declare(head.name, bindingFor(declared), BOTH_SPACES);
  for (const statement of statements) {
    const exported = statement.type === 'ExportNamedDeclaration' ? statement.declaration : null;
    const members = addDeclaration(exported ?? statement, at, declared.index);
    if (!members) at.draft.visit(statement, at);
    for (const { symbol } of members ?? []) symbol[exported || at.inType ? 'implicit' : 'private'] = true;
  }
  return [declared];
}

function addGlobals(statements: readonly Ast.Node[], outer: Place): Declared[] {
  const at = inNewScope(inType(outer), true);
  for (const statement of statements) {
    const exported = statement.type === 'ExportNamedDeclaration' ? statement.declaration : null;
    const globals = addDeclaration(exported ?? statement, at, TOP_LEVEL);
    if (!globals) at.draft.visit(statement, at);
    for (const { symbol } of globals ?? []) Object.assign(symbol, { global: true, public: true, open: true });
  }
  return [];
}

/** `declare module 'x'` takes effect without an import, and gives members to types that are declared elsewhere. */
function addAugmentation({ symbol, inside }: Declared, { body }: Ast.TSModuleDeclaration): Declared[] {
  symbol.public = true;
  inside.draft.visit(body, inType(inside));
  for (const statement of body?.body ?? []) {
    const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    const added = declaration && 'id' in declaration && declaration.id ? keyName(declaration.id) : undefined;
    if (added !== undefined) addUse(inside, statement.start, () => ['unknown', 0, ADDED_EXPORT + added], Use.write);
    for (const member of declaration?.type === 'TSInterfaceDeclaration' ? declaration.body.body : []) {
      const name = 'key' in member ? keyName(member.key, member.computed) : undefined;
      if (name !== undefined) addUse(inside, member.start, () => ['unknown', 0, name], Use.write);
    }
  }
  return [];
}
