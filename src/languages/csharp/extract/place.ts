import type { Expression, Owner } from '../../../facts/types.js';
import { getOrAdd } from '../../../support/collections.js';
import type { FactsBuilder } from '../../shared/builder.js';
import { Locals } from '../../shared/locals.js';
import type { Syntax } from '../../shared/syntax.js';
import type { Details } from '../details.js';

/** A branch of an `#if` that was not parsed. */
export interface SetAside {
  start: number;
  /** The last character of code before it. */
  anchor: number;
  text: string;
  /** The innermost declaration around its anchor. */
  owner: Owner;
}

export interface FileState {
  builder: FactsBuilder;
  details: Details;
  typeNames: Map<string, Set<number>>;
  /** The types that `typeof` or a scanner is given. */
  reflected: Set<string>;
  scans: boolean;
  /** What the overloads of each member so far agree to return. */
  results: Map<Owner, string>;
  setAside: SetAside[];
}

/** Where the walk stands. */
export interface Place {
  file: FileState;
  block: number;
  owner: Owner;
  /** What `this` and `base` hold. */
  self: Expression;
  base: Expression;
  locals: Locals;
  typeParameters: ReadonlySet<string>;
}

/** A new scope for locals, with the type parameters that a declaration has. */
export function inside(place: Place, declaration?: Syntax): Place {
  const added = typeParametersOf(declaration);
  const typeParameters = added.length > 0 ? new Set([...place.typeParameters, ...added]) : place.typeParameters;
  return { ...place, locals: new Locals(place.locals), typeParameters };
}

export function typeParametersOf(declaration: Syntax | undefined): string[] {
  return declaration?.child('type_parameter_list')?.children.map((parameter) => nameOf(parameter.field('name'))) ?? [];
}

export function noteTypeName({ typeNames }: FileState, name: string, arity: number): void {
  getOrAdd(typeNames, name, () => new Set()).add(arity);
}

/** Of an identifier or a generic name. */
export function nameOf(node: Syntax | undefined): string {
  return (node?.type === 'generic_name' ? node.children[0] : node)?.text.replace(/^@/, '') ?? '';
}

export function typeArgumentsOf(name: Syntax | undefined): Syntax[] {
  return name?.child('type_argument_list')?.children ?? [];
}

export function arityOf(name: Syntax): number {
  const list = name.child('type_argument_list');
  return list ? list.tokens.filter((token) => token === ',').length + 1 : 0;
}

/** The simple names in a type's name, from left to right. None for an array, a tuple or a keyword. */
export function partsOf(node: Syntax | undefined): Syntax[] {
  if (node?.type === 'identifier' || node?.type === 'generic_name') return [node];
  if (node?.type === 'nullable_type') return partsOf(node.field('type'));
  if (node?.type !== 'qualified_name' && node?.type !== 'alias_qualified_name') return [];
  return [...partsOf(node.field('qualifier')), ...partsOf(node.field('name'))];
}

export function dottedNameOf(node: Syntax | undefined): string {
  return partsOf(node).map(nameOf).join('.');
}

export function isRooted(node: Syntax | undefined): boolean {
  return node?.type === 'qualified_name' ? isRooted(node.field('qualifier')) : node?.type === 'alias_qualified_name';
}

export function modifiersOf(declaration: Syntax): string[] {
  return declaration.ofType('modifier').map(({ text }) => text);
}
