import type { SymbolFact } from '../../../facts/types.js';
import { groupBy, memoize } from '../../../support/collections.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { EntryPoint } from '../../language.js';
import { CONVENTIONS } from '../conventions.js';
import type { JavaFile } from './files.js';

const isScannedBase = memoize(anyGlobMatcher(CONVENTIONS.scannedBases));

/** The types of one module that a framework finds by what they extend, with no annotation to say so. */
export function scannedTypesOf(files: readonly JavaFile[], kind: EntryPoint['kind']): EntryPoint[] {
  const types = files.flatMap(({ path, facts }) =>
    (facts?.symbols ?? []).flatMap((fact, symbol) => (fact.bases ? [{ path, symbol, fact }] : [])),
  );
  const byName = groupBy(types, ({ fact }) => fact.name);
  const links = types.flatMap((type) =>
    type.fact.kind === 'interface' ? baseNamesOf(type.fact).map((base) => ({ type, base })) : [],
  );
  const byBase = groupBy(links, ({ base }) => base);
  const found = new Set(links.filter(({ base }) => isScannedBase(base) && !byName.has(base)).map(({ type }) => type));
  for (const { fact } of found) for (const { type } of byBase.get(fact.name) ?? []) found.add(type);
  const implementations = [...found]
    .flatMap(({ fact }) => [fact.name, ...baseNamesOf(fact)])
    .flatMap((name) => CONVENTIONS.implementationSuffixes.flatMap((suffix) => byName.get(name + suffix) ?? []));
  const reason = 'a framework finds it by what it extends';
  return [...found, ...implementations].map(({ path, symbol }) => ({ path, symbol, reason, kind }));
}

function baseNamesOf({ bases = [] }: SymbolFact): string[] {
  return bases.map((base) => String(base.at(-1)));
}
