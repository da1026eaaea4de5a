import { append, getOrAdd, memoize, once } from '../../../support/collections.js';
import type { SymbolRef } from '../../names.js';
import { detailsOf, SPACES, type Path } from '../details.js';
import type { Package } from './manifests.js';
import { rootOf, type Module, type Sources, type Use } from './modules.js';
import type { Resolver, Viewpoint } from './resolver.js';
import { isByMacro, isFound, type Target } from './targets.js';
import type { Tree } from './tree.js';

/** What names may mean where the scopes of modules do not decide it. */
interface Guesses {
  /** What a path among tokens may mean, in any space. */
  anyMeaning(from: Viewpoint, path: Path): Target[];
  macro(from: Viewpoint, path: Path): Target[];
  /** Whether a macro that the crate does not declare as an item may still be in textual scope. */
  mayHaveMacro(module: Module, name: string): boolean;
  /** Every item of a name in the package of a module. */
  anywhere(module: Module, name: string): Target[];
}

export function createGuesses(sources: Sources, tree: Tree, resolver: Resolver): Guesses {
  type Named = Map<string, { symbol: SymbolRef; isMacro: boolean }[]>;
  const itemsByPackage = once(() => {
    const byPackage = new Map<Package | undefined, Named>();
    for (const [path, facts] of sources) {
      const named = getOrAdd(byPackage, tree.modulesAt(path)[0]?.crate.owner, (): Named => new Map());
      for (const { name, symbol: index, spaces } of detailsOf(facts).modules.flatMap(({ items }) => items)) {
        append(named, name, { symbol: { path, index }, isMacro: spaces.includes('macro') });
      }
    }
    return byPackage;
  });
  const itemsNamed = ({ crate }: Module, name: string): NonNullable<ReturnType<Named['get']>> =>
    itemsByPackage().get(crate.owner)?.get(name) ?? [];
  const asTarget = ({ symbol }: { symbol: SymbolRef }): Target => ({ kind: 'symbol', symbol });

  const macroCratesOf = memoize((root: Module): Use[] =>
    [...root.bindings.values()]
      .flat()
      .flatMap((one) => (one.kind === 'use' && one.use.fact.takesMacros ? one.use : [])),
  );

  return {
    anyMeaning: (from, path) =>
      SPACES.flatMap((space) => resolver.resolve({ ...from, seesAll: true }, path, space)).filter(
        (target) => isFound(target) || isByMacro(target),
      ),
    anywhere: (module, name) => itemsNamed(module, name).map(asTarget),
    mayHaveMacro: (module, name) =>
      macroCratesOf(rootOf(module)).length > 0 ||
      tree.modulesOf(module.crate).some((one) => one.open || one.unseen.has(name) || mayHoldMacro(one, name, sources)),
    macro(from, path) {
      const scoped = resolver.resolve({ ...from, seesAll: true }, path, 'macro').filter(isFound);
      const [name = '', more] = path;
      if (more !== undefined || scoped.some(({ kind }) => kind === 'symbol')) return scoped;
      // `macro_rules!` is seen in the text that follows it, whatever module that is in.
      const { module } = from;
      const textual = itemsNamed(module, name).filter(
        ({ symbol, isMacro }) => isMacro && tree.modulesAt(symbol.path).some(({ crate }) => crate === module.crate),
      );
      if (textual.length > 0) return textual.map(asTarget);
      const crates = macroCratesOf(rootOf(module)).flatMap((use) => resolver.followUse(use, 'type'));
      return resolver.step(crates, name, 'macro').filter(({ kind }) => kind === 'symbol');
    },
  };
}

/** In a block, among tokens, or in a child whose file is missing. */
function mayHoldMacro({ path, bindings }: Module, name: string, sources: Sources): boolean {
  const lacksChild = [...bindings.values()].flat().some((one) => one.kind === 'module' && !one.module);
  return lacksChild || detailsOf(sources.get(path)).innerMacros.includes(name);
}
