import { Step, TOP_LEVEL, type Expression, type SymbolFact } from '../../../facts/types.js';
import { append } from '../../../support/collections.js';
import { UNKNOWN_MEANING, type SymbolRef } from '../../names.js';
import { detailsOf } from '../details.js';
import { CONVENTIONS } from './conventions.js';
import type { Modules } from './modules.js';
import type { Tree } from './tree.js';

/** What only the whole family of a class tells. */
export interface Classes {
  /** Classes that defining is enough to put to use. */
  registered: SymbolRef[];
  /** Whether a symbol lies in a class that is combined with one from outside, which may supply any member. */
  isInOpenMixin(symbol: SymbolRef): boolean;
}

interface Family extends SymbolRef {
  symbol: SymbolFact;
  bases: (Family | undefined)[];
}

export function surveyClasses({ sources }: Tree, modules: Modules): Classes {
  const families = new Map<SymbolFact | undefined, Family>();
  for (const [path, { symbols }] of sources) {
    symbols.forEach((symbol, index) => symbol.kind === 'class' && families.set(symbol, { path, index, symbol, bases: [] }));
  }
  const symbolAt = ({ path, index }: SymbolRef): SymbolFact | undefined => sources.get(path)?.symbols[index];

  function familyOf(path: string, [root, index, ...steps]: Expression): Family | undefined {
    const names = steps.filter((step) => step !== Step.instance);
    if (root === 'symbol') return names.length === 0 ? families.get(symbolAt({ path, index })) : undefined;
    const free = root === 'name' ? modules.starred(path, names.shift() ?? '') : UNKNOWN_MEANING;
    const meaning = modules.follow(root === 'import' ? modules.imported(path, index) : free, names);
    return meaning.kind === 'symbol' ? families.get(symbolAt(meaning.symbol)) : undefined;
  }

  const subclasses = new Map<Family | undefined, Family[]>();
  for (const family of families.values()) {
    family.bases = (family.symbol.bases ?? []).map((base) => familyOf(family.path, base));
    for (const base of family.bases) append(subclasses, base, family);
  }
  const heirsOf = (family: Family | undefined): Family[] => subclasses.get(family) ?? [];
  const basesOf = ({ bases }: Family): Family[] => bases.flatMap((base) => base ?? []);

  const registries = [...sources].flatMap(([path, facts]) =>
    detailsOf(facts).registries.flatMap((registry) => familyOf(path, registry) ?? []),
  );
  const marked = [...families.values()].filter(({ symbol }) =>
    symbol.fields?.some(([name]) => CONVENTIONS.registeringMembers.includes(name)),
  );
  const combined = [...closure(heirsOf(undefined), heirsOf)].filter(({ bases }) => bases.length > 1);
  const mixins = new Set([...closure(combined, basesOf)].map(({ symbol }) => symbol));
  return {
    registered: [...closure([...registries.flatMap(heirsOf), ...marked], heirsOf)],
    isInOpenMixin({ path, index }) {
      const holder = symbolAt({ path, index: symbolAt({ path, index })?.parent ?? TOP_LEVEL });
      return holder !== undefined && mixins.has(holder);
    },
  };
}

function closure<T>(start: readonly T[], next: (item: T) => readonly T[]): Set<T> {
  const reached = new Set(start);
  for (const item of reached) for (const other of next(item)) reached.add(other);
  return reached;
}
