import { TOP_LEVEL } from '../../../facts/types.js';
import { groupBy, itemAt, uniqueBy } from '../../../support/collections.js';
import { wordsIn } from '../../../support/text.js';
import type { Meaning, NamePlace, SymbolRef } from '../../names.js';
import { CONVENTIONS } from '../conventions.js';
import type { Catalogue } from './catalogue.js';
import type { Sight } from './sight.js';

export interface Extensions {
  inSight(place: NamePlace, name: string): Meaning[];
  /** Those that a call may mean although it does not spell them, or although its receiver has a member of the name. */
  hidden: readonly SymbolRef[];
}

export function findExtensions(catalogue: Catalogue, sight: Sight): Extensions {
  const { sources, detailsAt, declarationsAt, canSee } = catalogue;
  const memberNames = new Set<string>();
  const all = [...sources].flatMap(([path, { symbols }]) => {
    const { extensions } = detailsAt(path);
    const indexes = new Set(extensions.map(({ index }) => index));
    symbols.forEach(({ name, parent, fields = [] }, index) => {
      if (parent !== TOP_LEVEL && !indexes.has(index)) memberNames.add(name);
      for (const [field] of fields) memberNames.add(field);
    });
    return extensions.flatMap(({ index, receiver }) => {
      const { name, parent } = itemAt(symbols, index);
      return declarationsAt({ path, index: parent }).map((holder) => ({ path, index, name, receiver, holder }));
    });
  });
  const distinct = uniqueBy(all, ({ path, index, holder }) => `${index} ${holder.namespace} ${path}`);
  const byName = groupBy(distinct, ({ name }) => name);
  const byNamespace = new Map([...byName].map(([name, own]) => [name, groupBy(own, ({ holder }) => holder.namespace)]));
  const standardMethods = new Set(wordsIn(CONVENTIONS.standardMethods));

  return {
    hidden: all.filter(
      ({ name, receiver }) => CONVENTIONS.calledByName.includes(name) || (memberNames.has(name) && receiver !== ''),
    ),
    inSight({ path, owner }, name) {
      const namespaces = byNamespace.get(name);
      if (!namespaces) return [];
      const levels = sight.blocksOf(path, owner).flatMap((block) => sight.levelsOf(path, block));
      const offered = levels.flatMap(({ namespace, directives }) => [
        ...(namespaces.get(namespace) ?? []).map((symbol) => ({ symbol, line: undefined })),
        ...directives.flatMap(({ kind, type, fullName, line }) =>
          (kind === 'alias' ? [] : (namespaces.get(type?.namespace ?? fullName) ?? []))
            .filter(({ holder }) => !type || holder.fullName === type.fullName)
            .map((symbol) => ({ symbol, line })),
        ),
      ]);
      const candidates = uniqueBy(offered, ({ symbol }) => symbol).filter(({ symbol }) => canSee(path, symbol.path));
      // The receiver's type is often unknown, so only a name that can mean nothing else makes a dependency.
      const isSure = candidates.length === 1 && !memberNames.has(name) && !standardMethods.has(name);
      return candidates.map(({ symbol, line }) => ({
        kind: 'symbol',
        symbol,
        reliance: isSure ? { on: { kind: 'file', path: symbol.path }, line } : undefined,
      }));
    },
  };
}
