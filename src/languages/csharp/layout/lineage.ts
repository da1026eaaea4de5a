import { TOP_LEVEL } from '../../../facts/types.js';
import { firstOf, memoize } from '../../../support/collections.js';
import type { SymbolRef } from '../../names.js';
import { joinDotted, outerOf, outwardFrom } from '../dotted.js';
import type { Catalogue, DeclaredType } from './catalogue.js';
import type { Sight } from './sight.js';

export interface Lineage {
  /** All parts of the type, and of each type of the repository that it extends or implements. */
  ancestryOf(type: DeclaredType): readonly DeclaredType[];
  twinsOf(symbol: SymbolRef): SymbolRef[];
}

export function createLineage(catalogue: Catalogue, sight: Sight): Lineage {
  const { find, partsOf, membersOf, declarationsAt, sources, detailsAt } = catalogue;

  function baseNamed({ path, block, fullName, namespace }: DeclaredType, dotted: string): DeclaredType | undefined {
    const enclosing = outwardFrom(outerOf(fullName)).filter((outer) => outer.length > namespace.length);
    const nested = firstOf(enclosing, (outer) => find(path, joinDotted(outer, dotted)));
    const [first = '', ...rest] = dotted.split('.');
    const start = sight.findName(path, block, first);
    if (nested || !start || 'outside' in start) return nested;
    return find(path, ['type' in start ? start.type.fullName : start.namespace, ...rest].join('.'));
  }

  const basesOf = memoize((type: DeclaredType) => type.bases.flatMap((base) => baseNamed(type, base) ?? []));
  const ancestryOf = memoize((start: DeclaredType) => {
    const found = new Set([start]);
    for (const type of found) for (const other of [...partsOf(type), ...basesOf(type)]) found.add(other);
    return [...found];
  });

  return {
    ancestryOf,
    twinsOf({ path, index }) {
      const { parent = TOP_LEVEL, name, kind } = sources.get(path)?.symbols[index] ?? {};
      const declarations = declarationsAt({ path, index });
      if (declarations.length > 0) return declarations.flatMap(partsOf);
      // Overloads are one thing, and may be spread over the parts of a class and over its base classes.
      const mayOverload = kind === 'method' && !detailsAt(path).overrides.includes(index);
      const holders = declarationsAt({ path, index: parent }).flatMap((type) => [
        ...partsOf(type),
        ...(mayOverload ? ancestryOf(type).filter(({ symbol }) => symbol.kind === 'class') : []),
      ]);
      return [...new Set(holders)].flatMap(membersOf).filter(({ symbol }) => symbol.name === name);
    },
  };
}
