import { foldersAbove, isInside, nameOf } from '../../support/paths.js';
import { count } from '../../support/text.js';
import { widestChanges } from '../summary.js';
import type { ChangeEntry, Report } from '../types.js';
import { folded, paragraphs } from './blocks.js';
import { tableRow } from './escape.js';
import { link, type Locate } from './links.js';

const MOST_OPEN = 5;
const MOST_LISTED = 25;
const MOST_TESTS = 2;
const HEAD = ['| Changed symbol | Change | Dependent files | Tests that reach it |', '| :-- | :-- | --: | :-- |'];

/** The changed symbols with the most dependents. */
export function reachSection(report: Report, locate: Locate, most: number): string {
  const changes = widestChanges(report);
  const rows = changes.slice(0, Math.min(most, MOST_LISTED)).map((change) => rowOf(change, locate));
  if (rows.length === 0) return '';
  const [open, rest] = [rows.slice(0, MOST_OPEN), rows.slice(MOST_OPEN)];
  const table = (own: string[]): string => (own.length > 0 ? [...HEAD, ...own].join('\n') : '');
  const leftOut = changes.length - rows.length;
  return paragraphs([
    '### What the change reaches',
    table(open),
    folded(count(changes.length - open.length, 'more symbol'), [
      table(rest),
      leftOut > 0 ? `${leftOut} left out.` : '',
    ]),
  ]);
}

function rowOf({ symbol, path, line, kind, dependents, tests }: ChangeEntry, locate: Locate): string {
  const side = kind === 'removed' ? 'base' : 'head';
  const named = nearestFirst(tests, path)
    .slice(0, MOST_TESTS)
    .map((test) => link(locate, { path: test, line: 1, side }, nameOf(test)));
  const more = tests.length > named.length ? ` and ${tests.length - named.length} more` : '';
  return tableRow([
    link(locate, { path, line, side }, symbol),
    kind === 'signature' ? 'new signature' : kind,
    String(dependents.files),
    named.length > 0 ? named.join(', ') + more : '**none**',
  ]);
}

/** A test in the symbol's own folder or package says more than one that happens to reach it. */
function nearestFirst(tests: readonly string[], path: string): string[] {
  const folders = foldersAbove(path);
  const distance = (test: string): number => folders.findIndex((folder) => isInside(test, folder));
  return tests.toSorted((a, b) => distance(a) - distance(b));
}
