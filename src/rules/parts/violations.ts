import type { Contract } from '../../config/types.js';
import { chainsFrom } from '../../graph/chains.js';
import type { Dependency, SourceFile } from '../../graph/types.js';
import { groupBy, memoize, uniqueBy } from '../../support/collections.js';
import { anyPatternMatcher } from '../../support/patterns.js';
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
    (withGuesses || !link.guessed) &&
    !(link.typeOnly && contract.allowsTypeImports) &&
    link.target !== link.from.path &&
    (contract.includesTests || !link.test) &&
    (contract.transitive || !link.onTheWay);
  const linksOf = groupBy(side.graph.dependencies().filter(counts), ({ from }) => from.path);
  const isExcepted = anyPatternMatcher(contract.except);
  const bindingOf = memoize(compileContract(contract));
  return side.graph.files.flatMap((importer) => {
    const isBound = !isExcepted(importer.path) && (contract.includesTests || !side.isTest(importer));
    const binding = isBound ? bindingOf(importer.path) : undefined;
    if (!binding) return [];
    const chains = contract.transitive
      ? offendingChains(importer.path, binding, linksOf, (path) => isExcepted(path) || bindingOf(path) !== undefined)
      : (linksOf.get(importer.path) ?? []).map((link) => [link]);
    const found = chains.flatMap((chain) => {
      const last = chain.at(-1);
      const objection = last && binding.objection(last);
      return last && objection ? [{ contract, importer, chain, last, objection, fix: binding.fix }] : [];
    });
    return uniqueBy(found, ({ last }) => last.target);
  });
}

/** A chain ends at the first thing that is ruled out, and passes no file that is excepted or answers for itself. */
function offendingChains(
  start: string,
  binding: Binding,
  linksOf: ReadonlyMap<string, Dependency[]>,
  endsChains: (path: string) => boolean,
): Dependency[][] {
  const hopsFrom = (path: string): { link: Dependency; to: string }[] =>
    (linksOf.get(path) ?? [])
      .filter((link) => !binding.objection(link))
      .flatMap((link) => link.files.filter((to) => !endsChains(to)).map((to) => ({ link, to })));
  const { reached, chainTo } = chainsFrom(start, hopsFrom, ({ to }) => to);
  // A parent module that is ruled out runs too, but is worth a finding only where the import itself is allowed.
  const offencesIn = (links: readonly Dependency[]): Dependency[] => {
    const ruledOut = links.filter((link) => binding.objection(link));
    return ruledOut.filter(
      ({ onTheWay, line }) => !onTheWay || !ruledOut.some((other) => other.line === line && !other.onTheWay),
    );
  };
  return [start, ...reached].flatMap((path) =>
    offencesIn(linksOf.get(path) ?? []).map((last) => [...(chainTo(path) ?? []).map(({ link }) => link), last]),
  );
}
