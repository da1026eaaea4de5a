import type { Facts } from '../../facts/types.js';

export const LANGUAGE_NAME = 'csharp';

/** What the extractor tells the layout. Symbols are given by their index. */
export interface Details {
  /** The file itself, then each namespace declaration. */
  blocks: Block[];
  /** One for each of the file's imports. */
  usings: Using[];
  types: TypeDetails[];
  /** The names that stand where a type can, each with the numbers of type arguments that it is given. */
  typeNames: [name: string, arities: number[]][];
  /** `receiver` is the name of the extended type, or '' for a keyword, an array or a tuple. */
  extensions: { index: number; receiver: string }[];
  overrides: number[];
  internals: number[];
  mains: number[];
  /** Methods whose attributes or parameters say that a serverless host calls them. */
  handlers: number[];
  /** Names of the types whose subtypes the file finds by reflection. */
  scanned: string[];
  /** Code that lists the public members of a type by reflection, with the type's name. */
  listings: { owner: number; type: string }[];
  /** The assemblies that it lets see internal code. */
  friends: string[];
  hasAssemblyAttributes: boolean;
}

export interface Block {
  namespace: string;
  /** The index of the block around it. */
  outer?: number;
}

export interface Using {
  kind: 'namespace' | 'static' | 'alias';
  /** A dotted name, or '' for an alias of a tuple, an array or a keyword. */
  target: string;
  alias?: string;
  global: boolean;
  /** Its target starts at the global namespace. */
  rooted?: boolean;
  block: number;
  /** Absent for one that a project file declares. */
  line?: number;
}

export interface TypeDetails {
  index: number;
  block: number;
  arity: number;
  access: 'public' | 'internal' | 'file' | 'unstated';
  partial: boolean;
  /** Dotted names, as they are written. */
  bases: string[];
}

export const ANY_ARITY = -1;
export const ATTRIBUTE_SUFFIX = 'Attribute';
/** The class that top-level statements belong to. */
export const PROGRAM_CLASS = 'Program';
/** The free name that stands for `global::`. */
export const GLOBAL_NAMESPACE = '::';
/** The free name of a partial type's other parts, which a build may generate. */
export const OTHER_PARTS = '<parts>';

/** A base is seen from outside its type. At the top of a file, only the type can say which namespace that is. */
export function nameBeside(type: number, name: string): string {
  return `${type}@${name}`;
}

export function splitNameBeside(text: string): { type?: number; name: string } {
  const at = text.indexOf('@');
  return at < 0 ? { name: text } : { type: Number(text.slice(0, at)), name: text.slice(at + 1) };
}

export function emptyDetails(): Details {
  return {
    blocks: [{ namespace: '' }],
    usings: [],
    types: [],
    typeNames: [],
    extensions: [],
    overrides: [],
    internals: [],
    mains: [],
    handlers: [],
    scanned: [],
    listings: [],
    friends: [],
    hasAssemblyAttributes: false,
  };
}

export function detailsOf(facts: Facts | undefined): Details {
  return (facts?.details as Details | undefined) ?? emptyDetails();
}
