import picocolors from 'picocolors';
import { count, printable } from '../support/text.js';
import { caveatsOf, rangeOf, sourceLines, statisticsOf, tallyOf, widestChanges } from './summary.js';
import type { Finding, Report } from './types.js';

type Colours = ReturnType<typeof picocolors.createColors>;

export const HUES = { fail: 'red', warn: 'yellow', note: 'cyan', pass: 'green' } as const;
const LONGEST_SOURCE_LINE = 120;
const MOST_LISTED = 5;

export function renderText(report: Report, { colour = false } = {}): string {
  const colours = picocolors.createColors(colour);
  const { bold, dim } = colours;
  const sourceOf = sourceLines(report);
  const verdict = bold(colours[HUES[report.verdict]](report.verdict.toUpperCase()));
  const footer = [`Checked ${rangeOf(report)}: ${statisticsOf(report).join(', ')}.`, ...caveatsOf(report, printable)];
  const blocks = [
    [`${verdict}  ${tallyOf(report)}`],
    ...report.findings.map((finding) => findingLines(finding, sourceOf(finding), colours)),
    listed(
      bold('Fixed'),
      report.fixed.map(({ rule, path, line, symbol }) => [rule, `${path}:${line}`, symbol ?? '']),
    ),
    listed(
      bold('Reaches furthest'),
      widestChanges(report).map(({ symbol, kind, path, line, dependents, tests }) => [
        symbol,
        kind,
        `${count(dependents.files, 'dependent file')}, ${count(tests.length, 'test file')}`,
        `${path}:${line}`,
      ]),
    ),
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

/** A heading and the first rows of a table, in aligned columns. */
function listed(heading: string, rows: readonly string[][]): string[] {
  if (rows.length === 0) return [];
  const shown = rows.slice(0, MOST_LISTED).map((row) => row.map(printable));
  const widthOf = (column: number): number => Math.max(...shown.map((row) => row[column]?.length ?? 0));
  const lines = shown.map((row) => `  ${row.map((cell, column) => cell.padEnd(widthOf(column))).join('  ')}`.trimEnd());
  return [heading, ...lines, ...(rows.length > shown.length ? [`  and ${rows.length - shown.length} more`] : [])];
}
