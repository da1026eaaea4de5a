import * as v from 'valibot';
import { listOf } from '../config/layer.js';
import { PACKAGE_PREFIX, type Level } from '../config/types.js';
import { choice, described, oneOrMany, text, wholeNumber } from '../config/values.js';
import { lineOf } from '../graph/nodes.js';
import type { NodeId } from '../graph/types.js';
import { itemAt } from '../support/collections.js';
import { count } from '../support/text.js';
import { findIntrusions, type Intrusion } from './parts/protected.js';
import { dependentsAsEvidence, outermostOnly, useAsEvidence } from './parts/radius.js';
import { defineRule, type Draft, type SymbolChange } from './rule.js';

const limit = v.union([wholeNumber(0), choice(['off'])], 'expected a number of files, or off.');
const pathPattern = v.pipe(
  text,
  v.maxLength(500, 'a pattern has at most 500 characters.'),
  v.regex(new RegExp(`^(?!!|${PACKAGE_PREFIX})`), 'expected a pattern of paths, without "!" or "pkg:" before it.'),
);
const FIX = 'Review and test the dependents, or put the new behaviour under a new name and move them over in steps.';
const VERBS = {
  added: 'was added',
  modified: 'changed',
  moved: 'moved',
  signature: 'has a new signature',
  removed: 'was removed',
};

export const blastRadius = defineRule({
  id: 'blast-radius',
  about: 'once',
  docs: {
    summary: 'A changed or removed symbol has more dependent files than a limit, or protected code depends on it.',
    details:
      'Dependent files are the files, other than tests and its own, that reach the symbol within `depth` references. ' +
      'Re-exports cost no step, and a call through an interface or base class reaches its implementations. ' +
      'Code under `protect` counts at any depth.',
    fix: FIX,
  },
  options: {
    warn: described(limit, 'Warn above this many dependent files.'),
    fail: described(limit, 'Fail above this many dependent files.'),
    depth: described(wholeNumber(1), 'How many references away a dependent may be.'),
    protect: described(oneOrMany(pathPattern, 'a pattern'), 'Code that no change from outside may reach unnoticed.'),
  },
  check(context) {
    const { before, changes, options } = context;
    // A severity given for the whole rule replaces that of either limit.
    const severity = options.severity as Level | undefined;
    const wide = changes.flatMap((change) => {
      const crossed = (['fail', 'warn'] as const).find((key) => change.impact.files > Number(options[key]));
      const isHarmless = change.isOnlyRenamed || change.kind === 'added' || change.kind === 'moved';
      return crossed && !isHarmless ? { ...change, crossed } : [];
    });
    const patterns = listOf(options.protect);
    const intrusions = before && patterns.length > 0 ? findIntrusions({ ...context, before }, patterns) : [];
    return [
      ...outermostOnly(wide, changes, ({ impact }) => impact.files).map(({ outermost, worst }) => ({
        ...tooWide(outermost, worst, Number(options[worst.crossed])),
        severity: severity ?? worst.crossed,
      })),
      ...outermostOnly(intrusions, changes, ({ way }) => -way.length).map(({ outermost, worst }) => ({
        ...intruding(outermost, worst),
        severity: severity ?? 'warn',
      })),
    ];
  },
});

function tooWide(outermost: NodeId, widest: SymbolChange, most: number): Omit<Draft, 'severity'> {
  const { graph, kind, node, impact } = widest;
  const symbol = graph.nameOf(outermost);
  const member = node === outermost ? '' : ` its member ${graph.nameOf(node)}`;
  return {
    path: graph.fileOf(outermost).path,
    line: lineOf(graph, outermost),
    symbol,
    message: `${symbol} ${VERBS[kind]} and${member} has ${count(impact.files, 'dependent file')}, more than the limit of ${most}.`,
    fix: FIX,
    evidence: dependentsAsEvidence(widest),
    identity: [symbol],
    isNew: true,
  };
}

function intruding(outermost: NodeId, { graph, kind, node, way, pattern }: Intrusion): Omit<Draft, 'severity'> {
  const { from, to, line } = graph.edges;
  const symbol = graph.nameOf(outermost);
  const chain = [...way.map((edge) => itemAt(from, edge)), node].map(
    (step) => graph.nameOf(step) || graph.fileOf(step).path,
  );
  return {
    path: graph.fileOf(outermost).path,
    line: lineOf(graph, outermost),
    symbol,
    message: `${symbol} ${VERBS[kind]}, and ${chain[0]} in the protected code of ${pattern} ${kind === 'removed' ? 'depended' : 'depends'} on it.`,
    fix: 'Have the owners of the protected code review this, or put the new behaviour under a name that it does not use.',
    evidence: way.map((edge) => useAsEvidence(graph, itemAt(from, edge), itemAt(to, edge), itemAt(line, edge))),
    chain,
    identity: ['protect', symbol],
    isNew: true,
  };
}
