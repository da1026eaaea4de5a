import type { Expression, Facts } from '../../../facts/types.js';

/** The little of any language's syntax that routes are written in. */
export type Term = Text | Join | Name | Call | Pair | Group | Binding | Definition | Return | Loop;

export interface Span {
  start: number;
  end: number;
}

interface Text extends Span {
  kind: 'text';
  text: string;
}

/** A template, or a sum. */
interface Join extends Span {
  kind: 'join';
  parts: Term[];
}

export interface Name extends Span {
  kind: 'name';
  name: string;
  /** Where the name itself starts. */
  at: number;
  /** What it is a member of. */
  of?: Term;
}

export interface Call extends Span {
  kind: 'call';
  callee: Term;
  arguments: Term[];
}

/** A named argument, or a property. */
export interface Pair extends Span {
  kind: 'pair';
  key: string;
  value: Term;
}

export interface Group extends Span {
  kind: 'list' | 'object' | 'other';
  items: Term[];
}

export interface Binding extends Span {
  kind: 'binding';
  target: Name;
  type?: string;
  value?: Term;
  /** `+=`. */
  adds?: boolean;
  /** The value becomes the module. */
  isModule?: boolean;
}

export interface Definition extends Span {
  kind: 'function' | 'class';
  name?: Name;
  /** With those of its parameters. */
  decorators: Term[];
  parameters: { name: string; type?: string }[];
  base?: Term;
  body: Term[];
}

interface Return extends Span {
  kind: 'return';
  value: Term;
}

export interface Loop extends Span {
  kind: 'loop';
  /** Its variables, each with the key or position that it takes from an item, unless it is the item. */
  variables: { name: string; key?: string }[];
  over: Term;
  body: Term;
}

/** A use of a name, at an offset within its last part. */
export interface PlacedUse {
  offset: number;
  target(): Expression;
}

export interface Source {
  text: string;
  facts: Facts;
  uses: PlacedUse[];
  lineAt(offset: number): number;
}

/** The name that a term is, or calls. */
export function nameIn(term: Term | undefined): Name | undefined {
  if (term?.kind === 'call') return nameIn(term.callee);
  return term?.kind === 'name' ? term : undefined;
}
