import type { Dependency } from '../graph/types.js';
import { uniqueBy } from '../support/collections.js';
import { nameOf, withoutExtension } from '../support/paths.js';
import { evidenceOf, keyBefore, linkKey } from './parts/links.js';
import { violationsOf, type Violation } from './parts/violations.js';
import { defineRule, placeKey, type Before, type Draft, type Side } from './rule.js';

export const boundary = defineRule({
  id: 'boundary',
  about: 'state',
  inSamples: true,
  docs: {
    summary: 'A file depends on a file or package that a contract rules out.',
    details:
      'Contracts are listed under `boundaries` in the rules file. There is one finding for each contract, importer and ' +
      'target, at the import. For a chain it stands at the link that the change added.',
    fix: 'Remove the import, or move the code that needs it. If the contract is wrong, change it in a change of its own.',
  },
  options: {},
  check: ({ after, before, options }) =>
    after.config.boundaries.flatMap((contract) => {
      const violations = contract.severity === 'off' ? [] : violationsOf(contract, after, false);
      const past = violations.length > 0 && before ? pastOf(before, violations) : undefined;
      const drafts = violations.map((violation) => {
        const isNew = !past?.had(violation);
        const blamed = isNew ? past?.blamedLink(violation, after) : undefined;
        const draft = draftOf(violation, blamed ?? violation.chain[0] ?? violation.last);
        return { ...draft, severity: contract.severity ?? options.severity, isNew };
      });
      // One added link can complete the chains of many importers.
      return uniqueBy(drafts, (draft) => `${draft.isNew} ${placeKey(draft)} ${draft.chain?.at(-1)}`);
    }),
});

interface Past {
  had(violation: Violation): boolean;
  blamedLink(violation: Violation, after: Side): Dependency | undefined;
}

/** The base is judged by its own version of a contract too, since a change may rename a folder in both. */
function pastOf(before: Before, violations: readonly Violation[]): Past {
  const current = violations.slice(0, 1).map(({ contract }) => contract);
  const namesakes = before.config.boundaries.filter(({ name }) => name === current[0]?.name);
  const earlier = [...current, ...namesakes].flatMap((contract) => violationsOf(contract, before, true));
  const known = new Set(earlier.map(({ importer, last }) => linkKey(importer.path, last.target)));
  const counted = before.graph.dependencies().filter(({ typeOnly }) => !(typeOnly && current[0]?.allowsTypeImports));
  const links = new Set(counted.map(({ from, target }) => linkKey(from.path, target)));
  return {
    had: ({ importer, last }) => known.has(keyBefore(before, importer.path, last)),
    blamedLink: ({ chain }, after) =>
      chain.find((link) => !links.has(keyBefore(before, link.from.path, link)) && !after.isIgnored(link.from.path)),
  };
}

function draftOf(violation: Violation, at: Dependency): Omit<Draft, 'severity' | 'isNew'> {
  const { contract, importer, chain, last, objection, fix } = violation;
  const verb = chain.length > 1 ? 'reaches' : 'imports';
  const because = contract.because ? ` ${contract.because.trim()}` : '';
  return {
    path: at.from.path,
    line: at.line,
    message: `${importer.path} ${verb} ${last.target}, but ${objection} (contract "${contract.name}").${because}`,
    fix: chain.length > 1 ? 'Break any link of the chain.' : fix,
    evidence: chain.map(evidenceOf),
    chain: [importer.path, ...chain.map(({ target }) => target)],
    identity: [contract.name, ...[importer.path, last.target].map((path) => nameOf(withoutExtension(path)))],
    alsoAt: chain.map(evidenceOf),
  };
}
