import type { Facts } from '../../facts/types.js';

/** What the layout needs of a Go file, besides its facts. */
export interface Details {
  /** The name in its package clause. */
  package?: string;
  /** By import index: the name that the import gives its package, `.`, `_`, or '' for the package's own. */
  aliases: string[];
  /** When it is built, as a `//go:build` line says it. */
  constraint?: string;
  /** By symbol index: the parameters and results of a method. */
  shapes: Record<number, Shape>;
  /** Constants that are declared together as the values of one enumeration, by symbol index. */
  enumerations: number[][];
  /** What its `//go:linkname` lines reach in other packages. */
  linked: { specifier: string; name: string }[];
  /** It has a `//go:generate` line. */
  generates?: boolean;
}

/** Each type is spelled out if it is built in, and is `ANY_TYPE` otherwise, since a name may be an alias. */
export type Shape = [parameters: string[], results: string[]];
export const ANY_TYPE = '?';

/** Ends the free name that stands for the key in `T{key: value}`: a field, unless `T` is a map or an array. */
export const KEY_MARK = ':';

export const BASIC_TYPE = /^(bool|byte|rune|string|error|uintptr|u?int(8|16|32|64)?|float(32|64)|complex(64|128))$/;

export function emptyDetails(): Details {
  return { aliases: [], shapes: {}, enumerations: [], linked: [] };
}

export function detailsOf(facts: Facts | undefined): Details {
  return (facts?.details as Details | undefined) ?? emptyDetails();
}

export function isExported(name: string): boolean {
  return /^\p{Lu}/u.test(name);
}
