import type { Facts } from '../../facts/types.js';

export const LANGUAGE_NAME = 'java';

/** What the walk leaves for the layout. */
export interface Details {
  /** '' for the default package. */
  package: string;
  /** The imports that bring names in. The others only spell the outer type of one of these. */
  bindings: Binding[];
  /** It imports a whole module, which may supply any type. */
  importsModule?: boolean;
  publicTypes: number[];
  mainMethods: number[];
  /** By method, the parameter types of each overload. */
  overloads: Record<number, string[][]>;
  /** For a module declaration: the packages that it exports. */
  exported?: string[];
}

export interface Binding {
  /** Into the file's `imports`. */
  index: number;
  /** The package or type that the name comes from. */
  holder: string;
  /** A name, or `WILDCARD`. */
  name: string;
  isStatic: boolean;
}

export const WILDCARD = '*';
/** Stands for a type variable among parameter types. */
export const ANY_TYPE = '?';

export function emptyDetails(): Details {
  return { package: '', bindings: [], publicTypes: [], mainMethods: [], overloads: {} };
}

export function detailsOf(facts: Facts | undefined): Details {
  return (facts?.details as Details | undefined) ?? emptyDetails();
}
