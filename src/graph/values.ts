import type { Names, Reliance } from '../languages/names.js';
import type { MissingName, NodeId, SourceFile } from './types.js';

/** What an expression comes to. Undefined stands for anything that Gate does not know. */
export type Value = ModuleValue | ScopeValue | SymbolValue | undefined;

export interface ModuleValue {
  kind: 'module';
  file: SourceFile;
  /** Files that take its place on another platform or under another condition. */
  variants?: readonly SourceFile[];
}

/** A package, module or namespace whose members its language knows. */
export interface ScopeValue {
  kind: 'scope';
  scope: string;
  names: Names;
  file: SourceFile | undefined;
}

export interface SymbolValue {
  kind: 'symbol';
  node: NodeId;
  /** `declared`: the symbol itself. `exact`: an object made by this class. `any`: a value of this type or a subtype. */
  as: 'declared' | 'exact' | 'any' | 'list';
}

/** The result of asking a value for a name. */
export interface Lookup extends Pick<MissingName, 'searched' | 'enclosing'> {
  value: Value;
  /** `absent` is certain; `unknown` is not. */
  status: 'found' | 'absent' | 'unknown';
  /** The symbol that asking uses. */
  declaration?: NodeId;
  /** The value whose members were searched, after variables were looked through. */
  receiver?: Value;
  reliance?: Reliance;
}

export const NOT_KNOWN: Lookup = { value: undefined, status: 'unknown' };

export function declared(node: NodeId): SymbolValue {
  return { kind: 'symbol', node, as: 'declared' };
}

/** Remembers answers, and gives `fallback` to a question that is asked again while it is being answered. */
export function guarded<K, V>(fallback: V, compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    const answer = known.get(key);
    if (answer !== undefined || known.has(key)) return answer as V;
    known.set(key, fallback).set(key, compute(key));
    return known.get(key) as V;
  };
}
