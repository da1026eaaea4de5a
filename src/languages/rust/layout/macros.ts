import { append, getOrAdd, memoize } from '../../../support/collections.js';
import { IS } from '../conventions.js';
import { detailsOf, importsOf, type MacroFacts, type ModuleFacts } from '../details.js';
import { OTHER_CRATE_DOUBT, readDoubt, type Doubt } from '../questions.js';
import type { Package } from './manifests.js';
import type { Module, Sources } from './modules.js';

/** What the `macro_rules!` of each package are known to do. */
export interface Macros {
  /** The names that a macro among items declares of its own accord. Undefined if it may declare any. */
  declaredBy(module: Module, macro: string): readonly string[] | undefined;
  /** Whether a name under a doubt is a plain use after all. */
  clears(module: Module, doubt: Doubt, name: string): boolean;
}

export function findMacros(sources: Sources, packageOf: (path: string) => Package | undefined): Macros {
  const definitionsOf = definitionFinder(sources, packageOf);

  /** A macro and all that it invokes. Undefined if one of them is not known, or may bring in any name. */
  const expansionsIn = memoize((module: Module) =>
    memoize((macro: string): MacroFacts[] | undefined => {
      const names = new Set([macro]);
      const all: MacroFacts[] = [];
      for (const name of names) {
        const own = definitionsOf(module, name);
        if (own.some(({ hasGlob }) => hasGlob) || (own.length === 0 && !IS.matchingMacro(name))) return undefined;
        all.push(...own);
        for (const next of own.flatMap(({ invokes }) => invokes)) names.add(next);
      }
      return all;
    }),
  );

  function takesExpression(module: Module, macro: string, position: number, seen: readonly string[] = []): boolean {
    const own = definitionsOf(module, macro);
    if (own.length === 0) return IS.matchingMacro(macro) && position === 0 && seen.length === 0;
    const takesAll = (next: string): boolean =>
      IS.expressionMacro(next) || (!seen.includes(next) && takesExpression(module, next, 0, [...seen, next]));
    return own.every(
      ({ firstExpression = Infinity, forwardsTo }) => position >= firstExpression && forwardsTo.every(takesAll),
    );
  }

  return {
    declaredBy(module, macro) {
      const all = expansionsIn(module)(macro);
      return all?.some(({ open }) => open) ? undefined : all?.flatMap(({ declares }) => declares);
    },
    clears(module, doubt, name) {
      if (doubt === OTHER_CRATE_DOUBT) return module.crate.kind !== 'lib';
      const { macro, position } = readDoubt(doubt);
      const all = expansionsIn(module)(macro);
      return (
        all?.every(({ declares }) => !declares.includes(name)) === true && takesExpression(module, macro, position)
      );
    },
  };
}

function definitionFinder(
  sources: Sources,
  packageOf: (path: string) => Package | undefined,
): (module: Module, macro: string) => readonly MacroFacts[] {
  const byPackage = new Map<Package | undefined, Map<string, MacroFacts[]>>();
  const tableOf = (owner: Package | undefined): Map<string, MacroFacts[]> =>
    getOrAdd(byPackage, owner, () => new Map<string, MacroFacts[]>());
  for (const [path, facts] of sources) {
    for (const { name, macro } of detailsOf(facts).modules.flatMap(({ items }) => items)) {
      if (macro) append(tableOf(packageOf(path)), name, macro);
    }
  }
  /** Names that in a file may mean some other macro than the package's. */
  const takenIn = memoize((path: string) => {
    const imported = importsOf(sources.get(path)).filter((one) => !/^(crate|self|super)$/.test(one.path[0] ?? ''));
    const foreign = imported.flatMap((one) => (one.path.length > 1 && one.as) || []);
    return new Set([...foreign, ...detailsOf(sources.get(path)).innerMacros]);
  });
  return ({ crate, path }, macro) => (!takenIn(path).has(macro) && tableOf(crate.owner).get(macro)) || [];
}

/** Tells a module which names the macros among its items may declare. */
export function noteUnseen(module: Module, { invokes, given }: ModuleFacts, macros: Macros): void {
  for (const macro of invokes) {
    const names = macros.declaredBy(module, macro);
    module.open ||= names === undefined;
    for (const name of names ?? []) module.unseen.add(name);
  }
  for (const [doubt, words] of Object.entries(given)) {
    for (const word of words) if (!macros.clears(module, doubt, word)) module.unseen.add(word);
  }
}
