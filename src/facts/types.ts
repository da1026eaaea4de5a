import type { EndpointFacts } from './endpoints.js';
import type { FileMeasures, SymbolMeasures } from './measures.js';
import type { Call, Signature } from './signatures.js';

/** All that the rules need to know of one file. It depends on the file's bytes and dialect alone, and is plain JSON. */
export interface Facts extends FileMeasures {
  symbols: SymbolFact[];
  imports: ImportFact[];
  exports: ExportFact[];
  references: ReferenceFact[];
  /** Names and paths that stand in strings. */
  mentions: { from: Owner; texts: string[] }[];
  /** By the index of the symbol. */
  signatures?: Record<number, Signature[]>;
  endpoints?: EndpointFacts;
  suppressions: Suppression[];
  problem?: Problem;
  /** Words of code that could not be parsed. Each keeps every symbol of its name live. */
  guessedUses?: string[];
  /** What only the file's own language reads, such as its package. */
  details?: unknown;
  /** Its header says that a program wrote it. */
  generated?: boolean;
  /** It starts with `#!`. */
  executable?: boolean;
  /** No compiler checks its calls. */
  untyped?: boolean;
  /** It has top-level code besides declarations. */
  runsCode?: boolean;
  /** It may export names that `exports` does not list. */
  openExports?: boolean;
  /** Asking it for its default export gives the whole module. */
  defaultIsModule?: boolean;
}

/** An index into `symbols`, or `TOP_LEVEL`. */
export type Owner = number;
export const TOP_LEVEL: Owner = -1;

export interface Problem {
  line: number;
  reason: string;
  /** Imports or declarations were lost. What the facts still list is a guess. */
  fatal: boolean;
}

export type SymbolKind =
  'function' | 'class' | 'interface' | 'type' | 'enum' | 'variable' | 'namespace' | 'method' | 'constructor';

export const TYPE_KINDS: ReadonlySet<string> = new Set<SymbolKind>(['class', 'interface', 'enum', 'type']);

export interface SymbolFact extends SymbolMeasures {
  /** Without the names of its parents. */
  name: string;
  /** For a member that is declared outside its type: the type's name, as in `Cart` of `Cart.total`. */
  qualifier?: string;
  kind: SymbolKind;
  parent: Owner;
  line: number;
  /** Digest of its syntax tree, without its name and its member symbols. */
  code: number;
  /** Digest of its parameters, return type and modifiers. */
  signature: number;
  /** What it holds, for a variable or an accessor. */
  type?: Expression;
  returns?: Expression;
  /** What it extends, implements or stands for. */
  bases?: Expression[];
  /** Members that are not symbols, with their types. */
  fields?: [name: string, type: Expression][];
  /** For an object: the members that are other names for something. Its own references to them are `Use.listed`. */
  table?: [name: string, value: Expression][];
  decorators?: string[];
  /** Users of its type cannot get at it. */
  private?: boolean;
  /** Although private, it may override a member of a base. */
  overridable?: boolean;
  /** Test code inside a file that is not. Set on its members too. */
  test?: boolean;
  /** Live whenever its type, or else its file, is. */
  implicit?: boolean;
  /** Marked in the source as used from outside. */
  public?: boolean;
  /** Marked in the source as no part of what its library promises. */
  internal?: boolean;
  /** It may have members that Gate cannot see. */
  open?: boolean;
  /** Its initialiser runs code when the file loads. */
  eager?: boolean;
  /** Nothing of it is left at run time. */
  erased?: boolean;
  /** It only describes something that is defined elsewhere. */
  ambient?: boolean;
  /** Other files can name it without an import. */
  global?: boolean;
}

export interface ImportFact {
  specifier: string;
  line: number;
  from: Owner;
  /** The names that the import itself spells. */
  names: { name: string; line: number; usedAsValue?: boolean }[];
  /**
   * `marked`: the statement says so. `inferred`: every name is marked or used only as a type.
   * `decorated`: the same, but a decorator's metadata may name one of them.
   */
  typeOnly?: 'marked' | 'inferred' | 'decorated';
  /** It does not run when the file loads. */
  lazy?: boolean;
  /** It takes no name: the target is loaded for its side effects. */
  bare?: boolean;
  /** The code is ready for it to fail. */
  guarded?: boolean;
  /** It may or may not load its target, which it keeps live and nothing more. */
  weak?: boolean;
  /** The specifier is a glob. */
  glob?: boolean;
  /** It only joins a file to its parent module, and is no dependency. */
  joins?: boolean;
  /** It is test code inside a file that is not. */
  test?: boolean;
}

export interface ExportFact {
  /** A name, `EVERY_NAME` or `WHOLE_MODULE`. */
  name: string;
  value: Expression;
}

/** Passes on every name of the module that is its value. */
export const EVERY_NAME = '*';
/** The value that stands for the module itself. */
export const WHOLE_MODULE = '=';
/** Before a written name: code adds it to the exports of another module. */
export const ADDED_EXPORT = 'export ';

/**
 * A way to a value: a root, then steps that are member names or `Step`s. The root is a symbol or an import of this
 * file by index, the file's own module, unknown, or a free name. A free name is the first step, the index is the
 * owner from which it is seen, and its root is `type` where only a type or namespace can stand.
 */
export type Expression = readonly [root: Root, index: number, ...steps: string[]];
export type Root = 'symbol' | 'import' | 'module' | 'name' | 'type' | 'unknown';
export const UNKNOWN_EXPRESSION: Expression = ['unknown', 0];

export const Step = {
  call: '()',
  /** From a type to a value of that type or of a subtype. */
  instance: '<>',
  listOf: '[]',
  element: '[0]',
  /** A member whose name is computed. */
  anyMember: '[?]',
} as const;

export function startsAtFreeName([root]: Expression): boolean {
  return root === 'name' || root === 'type';
}

const STEPS = new Set<string>(Object.values(Step));

export function isStep(token: string): boolean {
  return STEPS.has(token);
}

/** One use of one name: the last step of `target`, or its root. */
export interface ReferenceFact {
  from: Owner;
  line: number;
  target: Expression;
  /** `Use` flags. */
  use: number;
  /** Its calls whose arguments can be counted. */
  calls?: Call[];
}

export const Use = {
  /** Only a step on the way to a member, which has a reference of its own. */
  through: 1,
  call: 2,
  /** Whoever can use the owner can get at the target. */
  exposes: 4,
  write: 8,
  /** The code works whether or not the target exists. */
  optional: 16,
  /** The owner only lists the target in its `table`, and does not depend on it. */
  listed: 32,
} as const;

export interface Suppression {
  line: number;
  /** The last line that it covers. */
  through: number;
  rule: string;
  reason: string;
}

export function emptyFacts(): Facts {
  return { symbols: [], imports: [], exports: [], references: [], mentions: [], suppressions: [] };
}

export function unreadFacts(reason: string, line = 1): Facts {
  return { ...emptyFacts(), openExports: true, problem: { line, reason, fatal: true } };
}
