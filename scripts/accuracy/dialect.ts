// What the benchmark must know of a language. A dialect imports nothing from src/, so that Gate does not set its own exam.

/** The text files of a commit, by path. */
export type Tree = ReadonlyMap<string, string>;

/** New contents by path. Undefined deletes a file. */
export type Edits = ReadonlyMap<string, string | undefined>;

export interface Dialect {
  /** Whether a file is source code of this language, tests included. */
  owns(path: string): boolean;
  survey(tree: Tree): Promise<Survey>;
}

/** Each edit answers undefined where the dialect cannot be sure of what it would mean. */
export interface Survey {
  /** Source files that are no tests, examples, scripts, configs or generated code. Places are drawn from these. */
  files: readonly string[];
  /** The functions, methods and types that a file declares, in order. */
  declarations(path: string): readonly Declaration[];
  /** Whether users of a library may import the file itself, or a name that other files pass on. */
  isPassedOn?(path: string, name?: string): boolean;
  /** What a cycle is made of: the file itself, or its package, namespace or crate. */
  unitOf(path: string): string;
  /** How a contract names a file's unit, where a list of its files does not. */
  patternOf?(path: string): string;
  /** All the files of the repository that a file may depend on. Too many is safe; too few is not. */
  imports(path: string): readonly Import[];
  /** Whether a file's code, and not only a comment or string, surely names a declaration of another file. */
  uses(path: string, declaration: Declaration): boolean;
  /** Makes a file import and use something of another, at load time. */
  addDependency(from: string, to: string): Edits | undefined;
  /** The file with a new function that no outsider or framework can call. */
  addFunction(path: string, name: string): string | undefined;
  /** The file without its calls and imports of a function. It must still parse. */
  dropUses(path: string, declaration: Declaration): string | undefined;
  /** Moves a file, and mends all that names its place. */
  move(path: string): Edits | undefined;
  /** The same code, laid out differently. */
  reformat(path: string): Promise<string | undefined> | string | undefined;
}

export interface Declaration {
  path: string;
  /** Without the names of its parents. */
  name: string;
  /** Offsets in the file's text. Cutting them out leaves code that parses. */
  start: number;
  end: number;
  isFunction: boolean;
  /** Users of a library may call it, so it stays live with no caller in the repository. */
  isPublished: boolean;
  /** A runtime, framework or base type knows it by name or by a decorator. It is never renamed, deleted or called dead. */
  isBound: boolean;
  /** Declarations of one group, such as the functions of one scope, may stand in any order. */
  group?: string;
}

export interface Import {
  path: string;
  /** It surely exists and counts towards a cycle. */
  isCertain: boolean;
}
