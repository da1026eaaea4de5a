import type { Contract } from '../../config/types.js';
import { chainsFrom } from '../../graph/chains.js';
import type { Dependency, SourceFile } from '../../graph/types.js';
import { groupBy, memoize, uniqueBy } from '../../support/collections.js';
import type { Side } from '../rule.js';
import { compileContract, type Binding } from './contracts.js';

export interface Violation {
  contract: Contract;
  importer: SourceFile;
  /** From the importer to what is ruled out. */
  chain: Dependency[];
  last: Dependency;
  objection: string;
  fix: string;
}

/** One for each importer and target. `withGuesses`: imports read from files that do not parse count too. */
export function violationsOf(contract: Contract, side: Side, withGuesses: boolean): Violation[] {
  const counts = (link: Dependency): boolean =>
    (withGuesses || !link.guessed) && !(link.typeOnly && contract.allowsTypeImports) && link.target !== link.from.path;
  const linksOf = groupBy(side.graph.dependencies.filter(counts), ({ from }) => from.path);
  const bindingOf = memoize(compileContract(contract));
  return side.graph.files.flatMap((importer) => {
    const binding = contract.includesTests || !side.isTest(importer) ? bindingOf(importer.path) : undefined;
    if (!binding) return [];
    const chains = contract.transitive
      ? offendingChains(importer.path, binding, linksOf, bindingOf)
      : (linksOf.get(importer.path) ?? []).map((link) => [link]);
    const found = chains.flatMap((chain) => {
      const last = chain.at(-1);
      const objection = last && binding.objection(last);
      return last && objection ? [{ contract, importer, chain, last, objection, fix: binding.fix }] : [];
    });
    return uniqueBy(found, ({ last }) => last.target);
  });
}

/** A chain ends at the first thing that is ruled out, and does not pass through a file that answers for itself. */
function offendingChains(
  start: string,
  binding: Binding,
  linksOf: ReadonlyMap<string, Dependency[]>,
  bindingOf: (path: string) => Binding | undefined,
): Dependency[][] {
  const passable = (link: Dependency): boolean => !link.outside && !binding.objection(link) && !bindingOf(link.target);
  const { reached, chainTo } = chainsFrom(
    start,
    (path) => (linksOf.get(path) ?? []).filter(passable),
    ({ target }) => target,
  );
  return [start, ...reached].flatMap((path) =>
    (linksOf.get(path) ?? []).filter((link) => binding.objection(link)).map((last) => [...(chainTo(path) ?? []), last]),
  );
}
