import type * as Ast from '@oxc-project/types';
import type { Parameter, Signature } from '../../../facts/signatures.js';
import { TOP_LEVEL } from '../../../facts/types.js';
import { getOrAdd, itemAt } from '../../../support/collections.js';
import type { Signature as Head } from './functions.js';
import { annotationOf } from './patterns.js';
import type { Place } from './place.js';
import type { Declared } from './symbols.js';

/** Records one way to call a symbol. */
export function sign(
  { index, inside }: Declared,
  node: Head & { body?: unknown },
  traits: Partial<Signature> = {},
): void {
  const { signed } = inside.draft;
  const { overloads, implementations } = getOrAdd(signed, index, () => ({ overloads: [], implementations: [] }));
  const patterns = node.params.map((one) => (one.type === 'TSParameterProperty' ? one.parameter : one));
  const returns = spellType(node.returnType);
  (node.body ? implementations : overloads).push({
    parameters: patterns
      .map((pattern, position) => parameterOf(pattern, position, inside))
      .filter(({ name }) => name !== 'this'),
    ...(returns && { returns }),
    ...(patterns.some(mayBeTuple) && { takesAnything: true }),
    ...traits,
  });
}

/** Something other than its parameters decides how a symbol is called. */
export function signAsUnknown(declared: Declared): void {
  sign(declared, { params: [] }, { takesAnything: true });
}

/** Runs once all assignments are known. Callers see a function's overloads, and not its implementation. */
export function settleSignatures({ draft, scope }: Place): void {
  const { facts, signed, typescript, mayBeLeftOut } = draft;
  const setElsewhere = new Set(facts.exports.flatMap(({ name, value }) => (value[0] === 'unknown' ? name : [])));
  for (const [index, { overloads, implementations }] of signed) {
    const { name, parent } = itemAt(facts.symbols, index);
    const isReplaced =
      parent === TOP_LEVEL && (scope.lookup(name, 'value')?.reassigned === true || setElsewhere.has(name));
    const signatures = overloads.length > 0 ? overloads : implementations;
    (facts.signatures ??= {})[index] = signatures;
    for (const signature of signatures) {
      if (isReplaced || mayBeLeftOut.has(`${index} arguments`)) signature.takesAnything = true;
      for (const parameter of typescript ? [] : signature.parameters) {
        if (mayBeLeftOut.has(`${index} ${parameter.name}`) || mayBeLeftOut.has(parameter.name))
          parameter.optional = true;
      }
    }
  }
}

/** Plain JavaScript shows that a parameter is optional by testing it or giving it a value. */
export function noteTested(node: Ast.Node, { draft, owner }: Place): void {
  if (!draft.typescript && node.type === 'Identifier') draft.mayBeLeftOut.add(`${owner} ${node.name}`);
}

function parameterOf(pattern: Ast.Node, position: number, at: Place): Parameter {
  const target =
    pattern.type === 'AssignmentPattern' ? pattern.left : pattern.type === 'RestElement' ? pattern.argument : pattern;
  const annotation = annotationOf(pattern)?.typeAnnotation;
  const type = spellType(annotation);
  const isMarked = pattern.type === 'AssignmentPattern' || ('optional' in pattern && pattern.optional === true);
  return {
    name: target.type === 'Identifier' ? target.name : `argument ${position + 1}`,
    ...(type && { type }),
    ...((isMarked || mayBeVoid(annotation, at)) && { optional: true }),
    ...(pattern.type === 'RestElement' && { rest: true }),
  };
}

function mayBeTuple(pattern: Ast.Node): boolean {
  const type = pattern.type === 'RestElement' ? annotationOf(pattern)?.typeAnnotation : undefined;
  return type !== undefined && type.type !== 'TSArrayType';
}

/** An argument of type `void` may be left out, and a type parameter of the class around it may stand for that. */
function mayBeVoid(type: Ast.Node | undefined, at: Place): boolean {
  switch (type?.type) {
    case 'TSVoidKeyword':
    case 'TSConditionalType':
      return true;
    case 'TSParenthesizedType':
      return mayBeVoid(type.typeAnnotation, at);
    case 'TSIndexedAccessType':
      return mayBeVoid(type.objectType, at) || mayBeVoid(type.indexType, at);
    case 'TSUnionType':
      return type.types.some((part) => mayBeVoid(part, at));
    case 'TSTypeReference': {
      const name = type.typeName.type === 'Identifier' ? type.typeName.name : '';
      const binding = at.scope.lookup(name, 'type');
      if (binding && !binding.tracked) return true;
      return (
        at.draft.voidAliases.has(name) ||
        (type.typeArguments?.params.some((one) => one.type === 'TSVoidKeyword') === true && name !== 'Promise')
      );
    }
    default:
      return false;
  }
}

export function noteAlias({ id, typeAnnotation }: Ast.TSTypeAliasDeclaration, at: Place): void {
  if (mayBeVoid(typeAnnotation, at)) at.draft.voidAliases.add(id.name);
}

/** Only types plain enough to be compared. */
function spellType(node: Ast.Node | null | undefined): string | undefined {
  const joined = (parts: readonly Ast.Node[], separator: string): string | undefined => {
    const spelled = parts.map(spellType);
    return spelled.includes(undefined) ? undefined : spelled.join(separator);
  };
  switch (node?.type) {
    case 'TSTypeAnnotation':
      return spellType(node.typeAnnotation);
    case 'TSUnionType':
      return joined(node.types, '|');
    case 'TSArrayType':
      return spellType(node.elementType)?.concat('[]');
    case 'TSTypeReference': {
      if (node.typeName.type !== 'Identifier') return undefined;
      const { name } = node.typeName;
      return node.typeArguments ? `${name}<${joined(node.typeArguments.params, ',') ?? '_'}>` : name;
    }
    default:
      return /^TS(\w+)Keyword$/.exec(node?.type ?? '')?.[1]?.toLowerCase();
  }
}
