import type { Level } from '../config/types.js';
import { isTestCode, lineOf } from '../graph/nodes.js';
import type { SourceFile } from '../graph/types.js';
import { groupBy, itemAt } from '../support/collections.js';
import { nameOf } from '../support/paths.js';
import { anyGlobMatcher } from '../support/patterns.js';
import { count } from '../support/text.js';
import { isRealEdit } from './parts/edits.js';
import { shippedFiles } from './parts/shipped.js';
import { suppressionAt } from './parts/suppressions.js';
import { ranInTests } from './parts/test-reach.js';
import { defineRule, type Comparison, type Draft, type Place, type SymbolChange } from './rule.js';

const ID = 'untested';
/** More in one file make one finding. */
const MOST_APART = 3;
const MOST_LISTED = 10;

/** Where a project keeps the code that builds, releases and documents it. Nobody expects tests of that. */
const looksLikeTooling = anyGlobMatcher([
  '**/*.{config,conf}.*',
  '**/{build.rs,setup.py,noxfile.py}',
  '**/{scripts,migrations,docs,.github}/**',
]);

interface Untested extends Place {
  symbol: string;
  verb: 'added' | 'changed';
  /** The coverage report says so, and not just the graph. */
  isMeasured: boolean;
}

export const untested = defineRule({
  id: ID,
  about: 'once',
  docs: {
    summary: 'No test reaches an added or changed function.',
    details:
      'A test reaches what it refers to at any depth, the routes that it requests, and the methods whose names it calls. ' +
      'Given an lcov or Cobertura report with `--coverage`, what the tests really ran decides instead.',
    fix: 'Add a test that runs it. If one does in a way that Gate cannot see, pass a report with `--coverage`.',
  },
  options: {},
  hindrance(comparison) {
    const { coverage } = comparison.records;
    if (!coverage) return undefined;
    const paths = new Set(changedFunctions(comparison).map(({ graph, node }) => graph.fileOf(node).path));
    const missing = [...paths].filter((path) => !coverage.has(path)).length;
    return missing === 0
      ? undefined
      : `The coverage report leaves out ${count(missing, 'file')} with changed functions, so references decide what is untested there.`;
  },
  check(context) {
    const { after, options } = context;
    return [...groupBy(findUntested(context), ({ path }) => path).values()].flatMap((inFile) => {
      // A silenced function stays a finding of its own, so that its comment silences no other.
      const open = inFile.filter((one) => !suppressionAt(after, ID, one));
      const together = new Set(open.length > MOST_APART ? open : []);
      const apart = inFile.filter((one) => !together.has(one)).map((one) => draftOfOne(one, options.severity));
      return together.size > 0 ? [...apart, draftOfMany(open, options.severity)] : apart;
    });
  },
});

function changedFunctions({ after, before, changes }: Comparison): SymbolChange[] {
  const { isShipped } = shippedFiles(after);
  const isProduct = (file: SourceFile): boolean =>
    !after.isExempt(file) && (!looksLikeTooling(file.path) || isShipped(file));
  return changes.filter((change) => {
    const { kind, graph, node } = change;
    const hasBody = graph.symbolOf(node)?.complexity !== undefined;
    if (!before || kind === 'removed' || !hasBody) return false;
    return isRealEdit(change, before) && !isTestCode(graph, node, after.isTest) && isProduct(graph.fileOf(node));
  });
}

function findUntested(comparison: Comparison): Untested[] {
  const { after, before, records } = comparison;
  const { graph } = after;
  const found = changedFunctions(comparison).flatMap(({ node, impact }): Untested[] => {
    const ran = ranInTests(after, node, records.coverage);
    if (ran ?? (impact.tests.length > 0 || after.testsReach(node))) return [];
    const verb = before?.pairing.nodeBefore(node) === undefined ? 'added' : 'changed';
    const place = { path: graph.fileOf(node).path, line: lineOf(graph, node) };
    return [{ ...place, symbol: graph.nameOf(node), verb, isMeasured: ran === false }];
  });
  return found.sort((a, b) => a.line - b.line);
}

function draftOfOne({ path, line, symbol, verb, isMeasured }: Untested, severity: Level): Draft {
  const lack = isMeasured ? 'the coverage report shows that no test ran it' : 'Gate sees no test that reaches it';
  return {
    path,
    line,
    symbol,
    severity,
    message: `${symbol} was ${verb}, and ${lack}.`,
    fix: isMeasured ? 'Add a test that runs it.' : 'Add a test that runs it. If one does, show it with `--coverage`.',
    evidence: [],
    identity: [symbol],
    isNew: true,
  };
}

function draftOfMany(functions: readonly Untested[], severity: Level): Draft {
  const { path, line, symbol } = itemAt(functions, 0);
  const isMeasured = functions.every((one) => one.isMeasured);
  const lack = isMeasured ? 'the coverage report shows that no test ran them' : 'Gate sees no test that reaches them';
  return {
    path,
    line,
    symbol,
    severity,
    message: `${symbol} and ${functions.length - 1} more functions in this file were added or changed, and ${lack}.`,
    fix: isMeasured ? 'Add tests that run them.' : 'Add tests that run them. If some do, show it with `--coverage`.',
    evidence: functions
      .slice(1, 1 + MOST_LISTED)
      .map((one) => ({ path, line: one.line, label: `${one.symbol} was ${one.verb}` })),
    identity: ['several', nameOf(path)],
    isNew: true,
  };
}
