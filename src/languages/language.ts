import type { Facts, ImportFact, Owner } from '../facts/types.js';
import type { Veiled } from '../snapshot/documents.js';
import type { Found, Names } from './names.js';

/** All that Gate knows of a language. Nothing outside its folder names it. */
export interface Language {
  name: string;
  /** Undefined for a file of another language. Facts are cached by dialect, so it must be unique among languages. */
  dialectOf(path: string): string | undefined;
  loadExtractor(): Promise<Extractor>;
  /** Reads the manifests of a snapshot, given the facts of the language's files in it. `similar` is of the same paths, and may lend its work. */
  openLayout(
    snapshot: Veiled,
    sources: ReadonlyMap<string, Facts>,
    similar?: Layout,
    recalled?: Recalled,
  ): Promise<Layout>;
}

/** From the layout of a snapshot with the same paths, and the same content in all files that the layout read. */
export interface Recalled {
  notes: unknown;
  /** Its facts of the source files that differ now. */
  replaced: ReadonlyMap<string, Facts>;
}

export interface Extractor {
  extract(text: string, dialect: string): Facts;
  /** What can be guessed of a file that cannot be parsed, so that nothing is called dead for want of it. */
  salvage(text: string, reason: string): Facts;
}

/** How one snapshot's files of one language fit together. */
export interface Layout {
  /** The name of its language. */
  language: string;
  /** The base's layout is also asked about imports, and files, that only the head has. */
  resolve(from: string, request: ImportFact): Resolution;
  describe(path: string): FileTraits;
  entryPoints: readonly EntryPoint[];
  /** Plain JSON that is kept with the graph, and may spare a later layout its work. */
  notes?: unknown;
  /** Manifests that could not be understood. */
  problems: readonly { path: string; line: number; reason: string }[];
  /** Absent when every name comes from a file's `exports`. */
  names?: Names;
  /** Without `names`: whether a file can use a name that neither it nor the repository declares. */
  providesName?(path: string, name: string): boolean;
  /** The files for which it says so of every name. */
  withAnyName?: readonly string[];
  /** What a unit of a cycle is called, where it is not the file. */
  unitNoun?: string;
  /** Whether two units are so close that they never form a cycle. */
  areKin?(unit: string, other: string): boolean;
  /** Where platforms or tags choose among files: for each build, those of the paths that it takes. */
  buildsOf?(paths: readonly string[]): ReadonlySet<string>[];
  /** Methods that the runtime or a common protocol calls by name. */
  calledByName: ReadonlySet<string>;
  /** What a decorator does to the liveness of what it decorates. Undefined when it is not known. */
  decoratorEffect(name: string): DecoratorEffect | undefined;
}

/** `registers`: it is live, without its members. `exposes`: its members are live while it is. `wraps`: no effect. */
export type DecoratorEffect = 'registers' | 'exposes' | 'wraps';

export interface FileTraits {
  /** The folder of the package or project that holds the file. */
  project: string;
  /** Its unit in a cycle, where that is not the file. */
  unit?: string;
  test: boolean;
  /** An example or a fixture. */
  sample: boolean;
  /** Imports that are not marked as type-only and still run when their names are only types. */
  keepsImports?: 'all' | 'decorated' | 'none';
}

export type Resolution =
  | Found
  /** It points into the repository and leads nowhere. `guesses` are files that it may mean; a build may mean any. */
  | { kind: 'unresolved'; guesses?: string[]; isBuilt?: boolean }
  /** No dependency of its own: a URL, a virtual module, a submodule, or a wildcard whose uses each have one. */
  | { kind: 'opaque' };

export interface EntryPoint {
  path: string;
  /** One symbol by its index, or `TOP_LEVEL`, instead of the file and its exports. Only a library's has its members. */
  symbol?: Owner;
  /** Why it is one, as a phrase: `"bin" in package.json`. */
  reason: string;
  /**
   * `program`: it is run, or a framework loads its exports. `library`: outsiders also use all that its exports expose.
   * `tool`: live like a library, but no sign of where the project's own code starts.
   */
  kind: 'library' | 'program' | 'tool';
  /** The full names by which other repositories use it, with parts joined by `.` or `::`. Absent if none can. */
  publishedAs?: readonly string[];
}
