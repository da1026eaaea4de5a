import type { Facts, ImportFact } from '../facts/types.js';
import type { Snapshot } from '../snapshot/types.js';

/** All that Gate knows of a language. Nothing outside its folder names it. */
export interface Language {
  name: string;
  /** Undefined for a file of another language. Facts are cached by dialect, so it must be unique among languages. */
  dialectOf(path: string): string | undefined;
  loadExtractor(): Promise<Extractor>;
  /** Reads the manifests of a snapshot, given the facts of the language's files in it. */
  openLayout(snapshot: Snapshot, sources: ReadonlyMap<string, Facts>): Promise<Layout>;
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
  resolve(from: string, request: ImportFact): Resolution;
  describe(path: string): FileTraits;
  entryPoints: readonly EntryPoint[];
  /** Manifests that could not be understood. */
  problems: readonly { path: string; line: number; reason: string }[];
  /** Whether a file can use a name that neither it nor the repository declares. */
  providesName(path: string, name: string): boolean;
  /** Methods that the runtime or a common protocol calls by name. */
  calledByName: ReadonlySet<string>;
  /** What a decorator does to the liveness of what it decorates. Undefined when it is not known. */
  decoratorEffect(name: string): DecoratorEffect | undefined;
}

/** `registers`: it is live. `exposes`: its members are live while it is. `wraps`: no effect. */
export type DecoratorEffect = 'registers' | 'exposes' | 'wraps';

export interface FileTraits {
  /** The folder of the package or project that holds the file. */
  project: string;
  test: boolean;
  /** An example or a fixture. */
  sample: boolean;
  /** Imports that are not marked as type-only and still run when their names are only types. */
  keepsImports: 'all' | 'decorated' | 'none';
}

export type Resolution =
  /**
   * `variants` take the file's place under another condition or platform, or declare its types. `spellings` is set
   * when it was asked for as a package. `asAsset`: its text or address is taken, and it is not run.
   */
  | { kind: 'file'; path: string; variants?: string[]; spellings?: string[]; asAsset?: boolean }
  /** `guesses` are files that an alias unknown to Gate may mean. */
  | { kind: 'package'; name: string; spellings: string[]; standard?: boolean; declared?: boolean; guesses?: string[] }
  | { kind: 'unresolved'; guesses?: string[] }
  /** Something that Gate cannot look into: a URL, a virtual module, a submodule. */
  | { kind: 'opaque' };

export interface EntryPoint {
  path: string;
  /** Why it is one, as a phrase: `"bin" in package.json`. */
  reason: string;
  /**
   * `program`: it is run, or a framework loads its exports. `library`: outsiders also use all that its exports expose.
   * `tool`: live like a library, but no sign of where the project's own code starts.
   */
  kind: 'library' | 'program' | 'tool';
}
