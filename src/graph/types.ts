import type { Sketch } from '../facts/sketch.js';
import type { Expression, Facts, ImportFact, SymbolFact } from '../facts/types.js';
import type { EntryPoint, FileTraits, Layout, Resolution } from '../languages/language.js';
import type { SymbolRef } from '../languages/names.js';
import type { Lookup } from './values.js';

/** A file's top-level code, a symbol, or a method name. A file's symbols follow it, in the order of its facts. */
export type NodeId = number;

export interface Source {
  path: string;
  facts: Facts;
  layout: Layout;
  generated: boolean;
  /** One for each of `facts.imports`. */
  resolutions: readonly Resolution[];
}

export interface SourceFile extends Source, FileTraits {
  node: NodeId;
  sketch: Sketch;
}

/** The files and symbols of a snapshot, before any name is looked up. */
export interface Nodes {
  files: readonly SourceFile[];
  /** How many files and symbols there are. */
  size: number;
  fileAt(path: string): SourceFile | undefined;
  fileOf(node: NodeId): SourceFile;
  /** The index of its file in `files`. */
  placeOf(node: NodeId): number;
  /** Undefined for a file. */
  symbolOf(node: NodeId): SymbolFact | undefined;
  /** Whether it is a symbol with one of some `Trait`s. Unlike `symbolOf`, this decodes no facts. */
  has(node: NodeId, traits: number): boolean;
  /** The symbol or file that holds a symbol. */
  parentOf(node: NodeId): NodeId;
  childrenOf(node: NodeId): readonly NodeId[];
  /** The type that a symbol is a member of, wherever it is declared; else its parent. */
  holderOf(node: NodeId): NodeId;
  /** The symbols whose holder it is. */
  membersOf(node: NodeId): readonly NodeId[];
  /** Other declarations of the same thing. */
  twinsOf(node: NodeId): readonly NodeId[];
  nodeOf(symbol: SymbolRef): NodeId | undefined;
  /** `Cart.total`; '' for a file. */
  nameOf(node: NodeId): string;
}

export const Edge = {
  /** A reference that resolved. */
  use: 1,
  /** With `use`: the target is called. */
  call: 2,
  /** Users of the source can get at the target. */
  exposes: 4,
  /** It counts only once the target's holder is live: a call through an interface does not make a class live. */
  ifParentLive: 8,
  /** None of the above: it keeps the target live, and makes no dependent. */
  keep: 0,
} as const;

export type EdgeLists = Record<'from' | 'to' | 'line' | 'kind', Int32Array>;

/** The edge numbers in the order of one of their ends, and where each node's run starts. */
export interface EdgeIndex {
  starts: Int32Array;
  sorted: Int32Array;
}

/** Edges in parallel arrays, with the edge numbers grouped by either end. */
export interface Edges extends EdgeLists {
  /** Counts the nodes of method names too. */
  nodeCount: number;
  /** For loops over most of the graph, which `leaving` would slow with a view for each node. */
  bySource(): EdgeIndex;
  leaving(node: NodeId): Int32Array;
  entering(node: NodeId): Int32Array;
}

/** A file's import of a file or package. */
export interface Dependency {
  from: SourceFile;
  line: number;
  specifier: string;
  /** The path of a file or folder, or `pkg:NAME`. */
  target: string;
  /** The files of the target. */
  files: readonly string[];
  /** The names that `pkg:` patterns are matched against. */
  spellings: readonly string[];
  outside: boolean;
  standard: boolean;
  /** Only types are taken. */
  typeOnly: boolean;
  /** Nothing of it is left at run time. */
  erased: boolean;
  lazy: boolean;
  /** Test code inside a file that is not. */
  test: boolean;
  /** The target only runs on the way to another. */
  onTheWay: boolean;
  /** Read from a file that does not parse. */
  guessed: boolean;
}

export interface UnresolvedImport {
  file: SourceFile;
  fact: ImportFact;
}

/** A use of a name that its holder is known not to have. */
export interface MissingName {
  file: SourceFile;
  line: number;
  name: string;
  /** The module or type that was asked; the file itself for a name that no scope declares. */
  holder: NodeId;
  /** The import that leads straight to the holder, if one does. */
  through?: ImportFact;
  undeclared?: boolean;
  /** The scopes of its language that were asked, and the types around the use. */
  searched?: readonly { scope: string; name: string }[];
  enclosing?: readonly NodeId[];
  /** The use tests for the name, or sets it. */
  isExpected?: boolean;
}

/** What linking one file comes to, besides edges. It is plain JSON. */
export interface FileLinks {
  /** The indexes of the imports whose names all leave nothing at run time. */
  erased: readonly number[];
  /** The dependencies that its uses make. */
  relied: readonly Omit<Dependency, 'from'>[];
  missing: readonly (Omit<MissingName, 'file' | 'through'> & { through?: number })[];
  /** Member names that it assigns to, and so may add to any object. */
  written: readonly string[];
  /** Types that it gives members whose names are computed. */
  extended: readonly NodeId[];
  /** Files of which it takes all exports, or all members of a type, without naming them. */
  enumerated: readonly NodeId[];
}

export interface LinkedFile extends Pick<SourceFile, 'path' | 'node' | 'facts' | 'resolutions'> {
  links: FileLinks;
  /** Its run of edges. */
  start: number;
  end: number;
  /** What `exportedBy` gives for it, if that is known. */
  exported: readonly NodeId[] | undefined;
}

/** All that another graph needs to take over the work that went into one. */
export interface Links {
  files: readonly LinkedFile[];
  edges: EdgeLists;
  size: number;
  /** In the order of their nodes. */
  methodNames: readonly string[];
}

export interface Earlier {
  links: Links;
  /** A language's files in it. Undefined if other settings may give their names another meaning now. */
  holdsFor(language: string): readonly LinkedFile[] | undefined;
}

/** They are made when asked for, since that takes the imports of each file. */
export interface Dependencies {
  dependencies(): readonly Dependency[];
  dependenciesOf(file: SourceFile): readonly Dependency[];
  /** The first file of each of its dependencies, and perhaps more. It needs no imports. */
  mayDependOn(file: SourceFile): readonly string[];
}

export interface Graph extends Nodes, Dependencies {
  edges: Edges;
  links: Links;
  /** How many files were linked and not taken over. */
  relinked: number;
  unresolved: readonly UnresolvedImport[];
  missing: readonly MissingName[];
  /** The uses of names that no scope declares, where the language leaves those open. */
  undeclaredIn(file: SourceFile): MissingName[];
  entryPoints: readonly EntryPoint[];
  problems: Layout['problems'];
  /** Every path of the snapshot, source or not. */
  paths: ReadonlySet<string>;
  /** Files that something loads for their side effects. */
  loadedForEffects: ReadonlySet<NodeId>;
  /** Follows an expression of a file's facts, and tells what its last step found. */
  trace(file: SourceFile, expression: Expression): Lookup;
  /** A type and all that it extends or implements in the repository. */
  lineageOf(type: NodeId): readonly NodeId[];
  /** The symbols, and the modules on the way, that a file's exports lead to. */
  exportedBy(file: SourceFile): readonly NodeId[];
  /** Undefined when the holder is not known to have the name; the holder itself when the name is no symbol. */
  memberOf(holder: NodeId, name: string): NodeId | undefined;
  /** The symbol or file that a scope of a language has under a name. */
  memberOfScope(language: string, scope: string, name: string): NodeId | undefined;
}
