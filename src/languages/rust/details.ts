import { TOP_LEVEL, type Facts, type ImportFact, type Owner } from '../../facts/types.js';

/** A module may give one name to a type or module, to a value and to a macro. */
export type Space = 'type' | 'value' | 'macro';
export const SPACES: readonly Space[] = ['type', 'value', 'macro'];

export type Visibility = 'public' | 'crate' | 'super' | 'private';

/** The segments of a path. One that starts with `::` has '' as its first. */
export type Path = readonly string[];

export interface Details {
  /** The file's own module, then its inline ones. */
  modules: ModuleFacts[];
  impls: ImplFacts[];
  /** What each type alias stands for. */
  aliases: [symbol: number, path: Path][];
  /** Types to which a derive may give methods. */
  derived: number[];
  /** The names of types for which a macro or a function's body may hold an `impl`. */
  unseenImpls: string[];
  /** The names of macros that are no items: those of a block, and those among the tokens of another. */
  innerMacros: string[];
}

/** What the attributes of an item also say of all that is inside it. */
export interface Inherited {
  test?: boolean;
  allowsDeadCode?: boolean;
}

export interface Declared {
  visibility: Visibility;
  /** Under another `cfg` its name may mean something else. */
  conditional?: boolean;
}

export interface ModuleFacts extends Inherited, Declared {
  /** The way from the file's own module, as `a::b`. */
  within: string;
  symbol: Owner;
  /** Its `#[path]`. */
  folder?: string;
  items: Item[];
  /** A macro may declare any name in it. */
  open?: boolean;
  /** The macros among its items that the package may define. */
  invokes: string[];
  /** The words that macros among its items are given, by `Doubt`. */
  given: Record<string, string[]>;
  /** The modules that the macros which it defines declare. */
  childNames: string[];
  /** Folders, from that of the package, whose files a macro makes its modules. */
  moduleFolders: string[];
  /** Items from whose names a derive or an attribute may make others. */
  expanded: string[];
}

export interface Item extends Declared {
  name: string;
  spaces: Space[];
  symbol: number;
  /** `#[macro_export]` puts it at the root of the crate. */
  atRoot?: boolean;
  macro?: MacroFacts;
}

export interface MacroFacts {
  /** The words of its rules that they may declare or import. */
  declares: string[];
  /** The macros in its rules, besides those that only take expressions or text. */
  invokes: string[];
  /** From this position on, it evaluates its arguments as expressions, provided that the macros of `forwardsTo` do. */
  firstExpression?: number;
  forwardsTo: string[];
  hasGlob?: boolean;
  /** It may declare names that stand neither in its rules nor in its arguments. */
  open?: boolean;
}

export interface ImplFacts {
  /** The symbol of its module. */
  module: Owner;
  /** Empty for a type that has no path, such as a type parameter. */
  type: Path;
  trait?: Path;
  members: number[];
  /** Its `type Target`. */
  target?: Path;
}

/** A layout is also asked about the imports of another snapshot, so each says all that there is to know of it. */
export interface RustImport extends ImportFact, Inherited, Declared {
  form: 'use' | 'glob' | 'crate' | 'mod' | 'include' | 'asset';
  within: string;
  path: Path;
  /** The name that it binds. */
  as?: string;
  /** The file that `#[path]` or `include!` names. */
  file?: string;
  /** It stands in the body of `from`. */
  local?: boolean;
  /** `#[macro_use]` */
  takesMacros?: boolean;
}

export function newModuleFacts(within: string, symbol: Owner, visibility: Visibility): ModuleFacts {
  return {
    within,
    symbol,
    visibility,
    items: [],
    invokes: [],
    given: {},
    childNames: [],
    moduleFolders: [],
    expanded: [],
  };
}

export function newDetails(): Details {
  return {
    modules: [newModuleFacts('', TOP_LEVEL, 'public')],
    impls: [],
    aliases: [],
    derived: [],
    unseenImpls: [],
    innerMacros: [],
  };
}

export function detailsOf(facts: Facts | undefined): Details {
  return (facts?.details as Details | undefined) ?? newDetails();
}

export function importsOf(facts: Facts | undefined): readonly RustImport[] {
  return (facts?.imports ?? []) as RustImport[];
}
