import { TOP_LEVEL, type Facts, type SymbolFact } from '../../facts/types.js';
import { append, getOrAdd } from '../../support/collections.js';
import type { SymbolRef } from '../names.js';

/** The top-level symbols of many files, by the scope that each is in: a package, a module or a namespace. */
export interface SymbolIndex {
  /** In path order. A member that is declared outside its type is listed as `Cart.total`. */
  find(scope: string, name: string): readonly SymbolRef[];
  allIn(scope: string): SymbolRef[];
  symbolAt(symbol: SymbolRef): SymbolFact | undefined;
}

export function indexSymbols(
  sources: ReadonlyMap<string, Facts>,
  scopeOf: (symbol: SymbolRef, facts: Facts) => string | undefined,
): SymbolIndex {
  const scopes = new Map<string, Map<string, SymbolRef[]>>();
  for (const [path, facts] of sources) {
    facts.symbols.forEach(({ parent, qualifier, name }, index) => {
      const scope = parent === TOP_LEVEL ? scopeOf({ path, index }, facts) : undefined;
      if (scope === undefined) return;
      append(
        getOrAdd(scopes, scope, () => new Map<string, SymbolRef[]>()),
        qualifier ? `${qualifier}.${name}` : name,
        { path, index },
      );
    });
  }
  return {
    find: (scope, name) => scopes.get(scope)?.get(name) ?? [],
    allIn: (scope) => [...(scopes.get(scope)?.values() ?? [])].flat(),
    symbolAt: ({ path, index }) => sources.get(path)?.symbols[index],
  };
}

/** `a`, `a.b` and `a.b.c`: the spellings by which `pkg:` patterns cover what lies under them. */
export function prefixesOf(name: string, separator: string): string[] {
  return name.split(separator).map((_, index, parts) => parts.slice(0, index + 1).join(separator));
}
