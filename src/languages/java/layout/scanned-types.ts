import type { SymbolFact } from '../../../facts/types.js';
import { groupBy } from '../../../support/collections.js';
import type { SymbolRef } from '../../names.js';
import { CONVENTIONS } from '../conventions.js';
import type { Catalog } from './catalog.js';
import type { JavaFile } from './files.js';
import type { Frameworks } from './frameworks.js';
import type { Imports } from './imports.js';

interface Subtype extends SymbolRef {
  fact: SymbolFact;
}

/** The types that a framework finds by what they extend, with no annotation to say so. */
export interface ScannedTypes {
  /** Handlers and the like, at which a program starts. */
  started: SymbolRef[];
  others: SymbolRef[];
}

export function scannedTypesOf(
  files: readonly JavaFile[],
  frameworks: Frameworks,
  { fileAt }: Catalog,
  imports: Imports,
): ScannedTypes {
  const types = files.flatMap(({ path, facts }) =>
    (facts?.symbols ?? []).flatMap((fact, index): Subtype[] => (fact.bases ? [{ path, index, fact }] : [])),
  );
  const byName = groupBy(types, ({ fact }) => fact.name);
  const links = types.flatMap((type) => baseNamesOf(type.fact).map((base) => ({ type, base })));
  const byBase = groupBy(links, ({ base }) => base);
  const isOutside = ({ path }: Subtype, base: string): boolean =>
    imports.simpleType(fileAt(path), base)?.kind !== 'symbol';
  const below = (isWanted: (base: string) => boolean, kind: SymbolFact['kind']): Subtype[] => {
    const direct = links.filter(({ type, base }) => isWanted(base) && isOutside(type, base));
    const found = new Set(direct.map(({ type }) => type));
    for (const { fact } of found) for (const { type } of byBase.get(fact.name) ?? []) found.add(type);
    return [...found].filter(({ fact }) => fact.kind === kind);
  };
  const repositories = below(frameworks.isRepository, 'interface');
  const implementations = repositories
    .flatMap(({ fact }) => [fact.name, ...baseNamesOf(fact)])
    .flatMap((name) => CONVENTIONS.implementationSuffixes.flatMap((suffix) => byName.get(name + suffix) ?? []));
  return {
    started: below(frameworks.isStarted, 'class'),
    others: [...repositories, ...implementations, ...below(frameworks.isFound, 'class')],
  };
}

function baseNamesOf({ bases = [] }: SymbolFact): string[] {
  return bases.map((base) => String(base.at(-1)));
}
