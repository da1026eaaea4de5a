import { getOrAdd, groupBy, uniqueBy } from '../../../support/collections.js';
import type { SymbolRef } from '../../names.js';
import { detailsOf } from '../details.js';
import type { Modules } from './modules.js';
import type { Tree } from './tree.js';

/** Where star imports under different conditions bring the same name, a use of it may mean any of them. */
export function findTwins({ sources }: Tree, modules: Modules): (symbol: SymbolRef) => SymbolRef[] {
  const keyOf = ({ path, index }: SymbolRef): string => `${index} ${path}`;
  const twins = new Map<string, SymbolRef[]>();
  for (const [path, facts] of sources) {
    const { stars, hasConditionalStar } = detailsOf(facts);
    const brought = hasConditionalStar ? stars.flatMap((index) => modules.broughtBy(path, index)) : [];
    for (const rivals of groupBy(brought, ([name]) => name).values()) {
      const symbols = uniqueBy(
        rivals.flatMap(([, meaning]) => (meaning.kind === 'symbol' ? [meaning.symbol] : [])),
        keyOf,
      );
      for (const symbol of symbols) getOrAdd(twins, keyOf(symbol), () => []).push(...symbols);
    }
  }
  return (symbol) => twins.get(keyOf(symbol)) ?? [];
}
