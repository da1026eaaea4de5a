import { foldersAbove, isInside, nameOf } from '../../support/paths.js';
import { count } from '../../support/text.js';
import {
  changesToReview,
  kindInWords,
  neighbourListings,
  reasonsOf,
  someOf,
  waysInto,
  type Listing,
} from '../review.js';
import type { ChangeEntry, Report } from '../types.js';
import { folded, paragraphs } from './blocks.js';
import { code, tableRow } from './escape.js';
import { link, type Locate } from './links.js';

const MOST_OPEN = 5;
const MOST_LISTED = 25;
const MOST_IN_CELL = 2;
const MOST_NEIGHBOURS = 10;
const HEAD = ['| Risk | Changed symbol | Why | Reached from |', '| :-- | :-- | :-- | :-- |'];

/** The riskiest changed symbols, and whose code the change reaches. Owners stand in code spans, which notify nobody. */
export function reviewSection(report: Report, locate: Locate, most: number): string {
  const changes = changesToReview(report);
  const rows = changes.slice(0, Math.min(most, MOST_LISTED)).map((change) => rowOf(change, locate));
  const [open, rest] = [rows.slice(0, MOST_OPEN), rows.slice(MOST_OPEN)];
  const table = (own: string[]): string => (own.length > 0 ? [...HEAD, ...own].join('\n') : '');
  const leftOut = changes.length - rows.length;
  const more = folded(count(changes.length - open.length, 'more symbol'), [
    table(rest),
    leftOut > 0 ? `${leftOut} left out.` : '',
  ]);
  return paragraphs([
    ...(rows.length > 0 ? ['### Review these first', table(open), more] : []),
    ...neighbourListings(report).map(
      (listing) =>
        `**${listing.title}:** ${someOf(listing, Math.min(most, MOST_NEIGHBOURS), ({ text }) => code(text))}`,
    ),
  ]);
}

function rowOf(change: ChangeEntry, locate: Locate): string {
  const { symbol, path, line, kind, risk } = change;
  const side = kind === 'removed' ? 'base' : 'head';
  const lineOf = (listing: Listing): string =>
    `${listing.title}: ${someOf(listing, MOST_IN_CELL, ({ text, place }) => (place ? link(locate, { ...place, side }, text) : code(text)))}`;
  return tableRow([
    risk.level === 'high' ? '**high**' : risk.level,
    `${link(locate, { path, line, side }, symbol)}<br>${kindInWords(change)}`,
    reasonsOf(change).join('<br>'),
    [...waysInto(change), ...testsOf(change)].map(lineOf).join('<br>'),
  ]);
}

/** A test in the symbol's own folder or package says more than one that happens to reach it. */
function testsOf({ tests, path }: ChangeEntry): Listing[] {
  const folders = foldersAbove(path);
  const distance = (test: string): number => folders.findIndex((folder) => isInside(test, folder));
  const items = tests
    .toSorted((a, b) => distance(a) - distance(b))
    .map((test) => ({ text: nameOf(test), place: { path: test, line: 1 } }));
  return items.length > 0 ? [{ title: 'Tests', items }] : [];
}
