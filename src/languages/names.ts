import type { Expression, Owner, ReferenceFact } from '../facts/types.js';

/**
 * How a language gives meaning to names when they are not a file's exports: packages, namespaces and wildcards. The
 * language answers up to a symbol; the graph follows members, calls and inheritance from there.
 *
 * A scope is any text that the language chooses for a package, module or namespace. It must mean the same in every
 * snapshot, since a name that the head lacks is asked of the base's scope.
 */
export interface Names {
  /** A name that no local declares, as seen from a symbol of a file. */
  lookup(place: NamePlace, name: string, types: Types): Meaning;
  member(scope: string, name: string, types: Types): Meaning;
  /** What an expression that starts at an import starts from. The import's `names` are its members. */
  imported(path: string, importIndex: number, types: Types): Meaning;
  /** Whether a free name is first looked for among the members, own and inherited, of the types around it. */
  seesEnclosingMembers?: boolean;
  /** The references that it consults. They are then part of what other files see of theirs. */
  consults?(reference: ReferenceFact): boolean;
  /** What a member may be that its receiver is not known to have, such as an extension method. */
  extensions?(place: NamePlace, name: string, receiver?: SymbolRef): Meaning[];
  /** All that a scope offers, for one that is handed on as a value. */
  everythingIn?(scope: string): SymbolRef[];
  /** The type that a top-level symbol is a member of. */
  holderOf?(symbol: SymbolRef): SymbolRef | undefined;
  /** Other declarations of the same thing: parts of a partial class, or the same function for another platform. */
  twinsOf?(symbol: SymbolRef): SymbolRef[];
  /** Interfaces that a type implements although its declaration does not say so. */
  implementedBy?(type: SymbolRef): SymbolRef[];
  /** All that a base from outside the repository passes on. Without an answer, it may pass on any name. */
  membersOfOutside?(path: string, base: Expression): ReadonlySet<string> | undefined;
  /** Symbols that keep this one live without naming it, such as a type that outside code may ask for a method. */
  keepersOf?(symbol: SymbolRef): SymbolRef[];
}

export interface SymbolRef {
  path: string;
  /** Into the file's `symbols`. */
  index: number;
}

export interface NamePlace {
  path: string;
  owner: Owner;
  /** Only a type or a namespace can stand there. */
  isType: boolean;
}

/** What the graph knows of types, for a language to ask. */
export interface Types {
  /** `unknown` when the type has a base that Gate cannot see. */
  hasMember(type: SymbolRef, name: string): 'found' | 'absent' | 'unknown';
}

export type Meaning = { reliance?: Reliance } & (
  | { kind: 'symbol'; symbol: SymbolRef }
  /** An own or inherited member of a type, fields too. */
  | { kind: 'member'; type: SymbolRef; name: string }
  /** `path` is the file that it stands for, if it is one. */
  | { kind: 'scope'; scope: string; path?: string }
  /** None of these scopes has the name, and nothing else can supply it. It is broken if the base's had it. */
  | { kind: 'absent'; searched: { scope: string; name: string }[] }
  | { kind: 'unknown' }
);

export const UNKNOWN_MEANING: Meaning = { kind: 'unknown' };

/** A dependency that using a name makes, where no import of its own does: a wildcard, or a qualified name. */
export interface Reliance {
  on: Found;
  /** The line of the import that brings the name in. By default that of the use. */
  line?: number;
}

/** A file or package that an import or a name leads to. */
export type Found =
  | {
      kind: 'file';
      path: string;
      /** Files that take its place under another condition or platform, declare its types, or share its `folder`. */
      variants?: string[];
      /** Set when the target is a whole folder, such as a Go package. */
      folder?: string;
      /** Modules that run on the way to it. Only a transitive contract follows them. */
      parents?: string[];
      /** Set when it was asked for as a package. */
      spellings?: string[];
      /** Its text or address is taken, and it is not run. */
      asAsset?: boolean;
      undeclared?: Undeclared;
    }
  | {
      kind: 'package';
      name: string;
      /** What `pkg:` patterns are matched against. Only `/` nests, so list `a` and `a.b` for `a.b`. */
      spellings: string[];
      standard?: boolean;
      /** A manifest asks for it, so it may well replace something that was in the repository. */
      declared?: boolean;
      /** Files that an alias unknown to Gate may mean. */
      guesses?: string[];
      undeclared?: Undeclared;
    };

/** An imported package that an installation of the importer's project for production would not bring. */
export interface Undeclared {
  /** As a manifest would spell it. */
  name: string;
  /** The path of the manifest that should declare it. */
  manifest: string;
  /** It is declared, but only for development. */
  isForDevelopment: boolean;
  /** An import of its types alone needs no declaration: they are declared apart from it, or the import never runs. */
  hasTypes: boolean;
  /** A declared package of another name may be the one that supplies it. */
  isUnsure?: boolean;
  /** By its path, the importer is a script or a config. */
  inTool?: boolean;
}
