import picocolors from 'picocolors';
import { count, printable } from '../support/text.js';
import { digestFindings } from './notes.js';
import {
  changesToReview,
  kindInWords,
  neighbourListings,
  reasonsOf,
  someOf,
  waysInto,
  type Listing,
} from './review.js';
import { caveatsOf, rangeOf, sourceLines, statisticsOf, tallyOf } from './summary.js';
import type { Finding, Report } from './types.js';

type Colours = ReturnType<typeof picocolors.createColors>;

export const HUES = { fail: 'red', warn: 'yellow', note: 'cyan', pass: 'green' } as const;
const LONGEST_SOURCE_LINE = 120;
const MOST_LISTED = 5;
const MOST_ENDPOINTS = 3;
const RISK_HUES = { high: 'red', medium: 'yellow', low: 'dim' } as const;
const RISK_WIDTH = 'medium  '.length;

export function renderText(report: Report, { colour = false } = {}): string {
  const colours = picocolors.createColors(colour);
  const { bold, dim } = colours;
  const sourceOf = sourceLines(report);
  const verdict = bold(colours[HUES[report.verdict]](report.verdict.toUpperCase()));
  const footer = [`Checked ${rangeOf(report)}: ${statisticsOf(report).join(', ')}.`, ...caveatsOf(report, printable)];
  const { shown, remarks } = digestFindings(report);
  const blocks = [
    [`${verdict}  ${tallyOf(report)}`],
    ...shown.map((finding) => findingLines(finding, sourceOf(finding), colours)),
    remarks,
    listed(
      bold('Fixed'),
      report.fixed.map(({ rule, path, line, symbol }) => [rule, `${path}:${line}`, symbol ?? '']),
    ),
    reviewLines(report, colours),
    neighbourListings(report).map((listing) => `${bold(`${listing.title}:`)} ${namesIn(listing, MOST_LISTED)}`),
    footer.map(dim),
  ];
  return `${blocks
    .filter(({ length }) => length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}

function findingLines(finding: Finding, source: string | undefined, colours: Colours): string[] {
  const { severity, rule, path, line, message, evidence, fix } = finding;
  const { bold, dim, green } = colours;
  const excerpt = printable(source?.trim() ?? '');
  const shortened = excerpt.length > LONGEST_SOURCE_LINE ? `${excerpt.slice(0, LONGEST_SOURCE_LINE)}…` : excerpt;
  return [
    `${bold(colours[HUES[severity]](severity))} ${bold(rule)}  ${printable(path)}:${line}`,
    `  ${printable(message)}`,
    ...(excerpt ? [`  ${dim(`${line} │`)} ${shortened}`] : []),
    ...evidence.map((step) => `  ${dim('→')} ${printable(step.path)}:${step.line} ${dim(printable(step.label))}`),
    `  ${green('Fix:')} ${printable(fix)}`,
  ];
}

function reviewLines(report: Report, colours: Colours): string[] {
  const { bold, dim } = colours;
  const changes = changesToReview(report);
  const lines = changes.slice(0, MOST_LISTED).flatMap((change) => {
    const { symbol, path, line, tests, risk } = change;
    const level = colours[RISK_HUES[risk.level]](risk.level.padEnd(RISK_WIDTH));
    const details = [
      [...reasonsOf(change), ...(tests.length > 0 ? [count(tests.length, 'test file')] : [])].join('; '),
      ...waysInto(change).map((listing) => `${dim(`${listing.title}:`)} ${namesIn(listing, MOST_ENDPOINTS)}`),
    ];
    return [
      `${level}${bold(printable(symbol))}  ${kindInWords(change)}  ${printable(path)}:${line}`,
      ...details.map((detail) => ' '.repeat(RISK_WIDTH) + detail),
    ];
  });
  if (changes.length > MOST_LISTED) lines.push(`and ${changes.length - MOST_LISTED} more`);
  return lines.length > 0 ? [bold('Review these first'), ...lines.map((line) => `  ${line}`)] : [];
}

function namesIn(listing: Listing, most: number): string {
  return someOf(listing, most, ({ text }) => printable(text));
}

/** A heading and the first rows of a table, in aligned columns. */
function listed(heading: string, rows: readonly string[][]): string[] {
  if (rows.length === 0) return [];
  const shown = rows.slice(0, MOST_LISTED).map((row) => row.map(printable));
  const widthOf = (column: number): number => Math.max(...shown.map((row) => row[column]?.length ?? 0));
  const lines = shown.map((row) => `  ${row.map((cell, column) => cell.padEnd(widthOf(column))).join('  ')}`.trimEnd());
  return [heading, ...lines, ...(rows.length > shown.length ? [`  and ${rows.length - shown.length} more`] : [])];
}
