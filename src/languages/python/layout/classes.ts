import { Step, TOP_LEVEL, type Expression, type SymbolFact } from '../../../facts/types.js';
import { append } from '../../../support/collections.js';
import { UNKNOWN_MEANING, type Meaning, type SymbolRef } from '../../names.js';
import { detailsOf } from '../details.js';
import { CONVENTIONS } from '../conventions.js';
import type { Modules } from './modules.js';
import type { Tree } from './tree.js';

/** What only the whole family of a class tells. */
export interface Classes {
  /** Classes that defining is enough to put to use. */
  registered: SymbolRef[];
  /** Whether a symbol lies in a class that is combined with one from outside, which may supply any member. */
  isInOpenMixin(symbol: SymbolRef): boolean;
  /** The class of one of a file's `handedOver`, if what receives it is not of the repository. */
  handedOutside(path: string, position: number): Meaning;
}

interface Family extends SymbolRef {
  symbol: SymbolFact;
  bases: (Family | undefined)[];
}

export function surveyClasses({ sources }: Tree, modules: Modules): Classes {
  const families = new Map<SymbolFact | undefined, Family>();
  for (const [path, { symbols }] of sources) {
    symbols.forEach(
      (symbol, index) => symbol.kind === 'class' && families.set(symbol, { path, index, symbol, bases: [] }),
    );
  }
  const symbolAt = ({ path, index }: SymbolRef): SymbolFact | undefined => sources.get(path)?.symbols[index];

  function meaningOf(path: string, [root, index, ...steps]: Expression): Meaning {
    const names = steps.filter((step) => step !== Step.instance);
    if (root === 'symbol') return modules.follow({ kind: 'symbol', symbol: { path, index } }, names);
    const free = root === 'name' ? modules.starred(path, names.shift() ?? '') : UNKNOWN_MEANING;
    return modules.follow(root === 'import' ? modules.imported(path, index) : free, names);
  }

  function familyOf(path: string, expression: Expression): Family | undefined {
    const meaning = meaningOf(path, expression);
    return meaning.kind === 'symbol' ? families.get(symbolAt(meaning.symbol)) : undefined;
  }

  /** It looks through one variable, as in `app.add_middleware` after `app = Framework()`. */
  function isFromOutside(path: string, callee: Expression): boolean {
    const meaning = meaningOf(path, callee);
    if (meaning.kind !== 'member') return meaning.kind === 'unknown';
    const { kind, type } = symbolAt(meaning.type) ?? {};
    return kind === 'variable' && type?.[0] === 'import' && meaningOf(meaning.type.path, type).kind === 'unknown';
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
    handedOutside(path, position) {
      const handed = detailsOf(sources.get(path)).handedOver[position];
      const family = handed && isFromOutside(path, handed.callee) ? familyOf(path, handed.type) : undefined;
      return family ? { kind: 'symbol', symbol: family } : UNKNOWN_MEANING;
    },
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
