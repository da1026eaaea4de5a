import * as v from 'valibot';
import type { Level } from '../config/types.js';
import { choice, described, wholeNumber } from '../config/values.js';
import { lineOf } from '../graph/nodes.js';
import { uniqueBy } from '../support/collections.js';
import { count } from '../support/text.js';
import { defineRule } from './rule.js';

const limit = v.union([wholeNumber(0), choice(['off'])], 'expected a number of files, or off.');
const MOST_DEPENDENTS_SHOWN = 5;
const FIX = 'Review and test the dependents, or put the new behaviour under a new name and move them over in steps.';
const VERBS = { modified: 'changed', signature: 'has a new signature', removed: 'was removed' };

export const blastRadius = defineRule({
  id: 'blast-radius',
  about: 'once',
  docs: {
    summary: 'A changed or removed symbol has more dependent files than a limit.',
    details:
      'Dependent files are the files, other than tests and its own, that reach the symbol within `depth` references. ' +
      'Re-exports cost no step, and a call through an interface or base class reaches its implementations.',
    fix: FIX,
  },
  options: {
    warn: described(limit, 'Warn above this many dependent files.'),
    fail: described(limit, 'Fail above this many dependent files.'),
    depth: described(wholeNumber(1), 'How many references away a dependent may be.'),
  },
  check: ({ changes, options }) =>
    changes.flatMap(({ kind, graph, node, impact, isOnlyRenamed }) => {
      const crossed = (['fail', 'warn'] as const).find((key) => impact.files > Number(options[key]));
      if (!crossed || isOnlyRenamed || kind === 'added' || kind === 'moved') return [];
      const symbol = graph.nameOf(node);
      const nearest = uniqueBy(impact.dependents, (dependent) => graph.fileOf(dependent.node));
      return {
        path: graph.fileOf(node).path,
        line: lineOf(graph, node),
        symbol,
        // A severity given for the whole rule replaces that of either limit.
        severity: (options.severity as Level | undefined) ?? crossed,
        message: `${symbol} ${VERBS[kind]} and has ${count(impact.files, 'dependent file')}, more than the limit of ${options[crossed]}.`,
        fix: FIX,
        evidence: nearest.slice(0, MOST_DEPENDENTS_SHOWN).map((dependent) => ({
          path: graph.fileOf(dependent.node).path,
          line: dependent.line,
          label: `${graph.nameOf(dependent.node) || 'top-level code'} uses ${graph.nameOf(dependent.uses)}`,
        })),
        identity: [symbol],
        isNew: true,
      };
    }),
});
