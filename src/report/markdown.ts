import { printable } from '../support/text.js';
import { caveatsOf, rangeOf, statisticsOf, tallyOf, widestChanges } from './summary.js';
import type { Finding, Report } from './types.js';

const MARKS = { pass: '✅', warn: '⚠️', fail: '❌', note: 'ℹ️' };
const MOST_CHANGES = 10;

/** A code span, in which nothing is a link, a mention or markup. */
function code(text: string): string {
  const longestRun = Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length));
  const fence = '`'.repeat(longestRun + 1);
  const padding = longestRun > 0 ? ' ' : '';
  return `${fence}${padding}${printable(text)}${padding}${fence}`;
}

/** A sentence that holds repository text: every word that is not plain becomes a code span. */
function prose(text: string): string {
  const isPlain = (word: string): boolean => /^[("]?[\p{L}\p{N}'-]*[")]*[.,:;?]?$/u.test(word) && !/^GH-\d/i.test(word);
  return printable(text).replace(/\S+/g, (word) => {
    if (isPlain(word) || /^`[\w-]+`[.,]?$/.test(word)) return word;
    const [, core = word, end = ''] = /^(.+?)([.,:]?)$/.exec(word) ?? [];
    return code(core) + end;
  });
}

function findingLines({ severity, rule, path, line, message, evidence, fix }: Finding): string[] {
  return [
    `- ${MARKS[severity]} **${rule}** at ${code(`${path}:${line}`)}: ${prose(message)}`,
    ...evidence.map((step) => `  - ${code(`${step.path}:${step.line}`)} ${prose(step.label)}`),
    `  - **Fix:** ${prose(fix)}`,
  ];
}

function reachTable(report: Report): string[] {
  const cell = (text: string): string => code(text).replaceAll('|', '\\|');
  const rows = widestChanges(report)
    .slice(0, MOST_CHANGES)
    .map(
      ({ symbol, path, line, kind, dependents, tests }) =>
        `| ${cell(symbol)} | ${cell(`${path}:${line}`)} | ${kind} | ${dependents.files} | ${tests.length} |`,
    );
  const head = ['| Symbol | Where | Change | Dependent files | Test files |', '| --- | --- | --- | ---: | ---: |'];
  return rows.length > 0 ? ['### What the change reaches', '', ...head, ...rows] : [];
}

export function renderMarkdown(report: Report): string {
  const fixed = report.fixed.map(({ rule, path, line }) => `- **${rule}** at ${code(`${path}:${line}`)}`);
  const blocks = [
    [`## ${MARKS[report.verdict]} Gate: ${report.verdict} (${tallyOf(report)})`],
    report.findings.flatMap(findingLines),
    reachTable(report),
    fixed.length > 0 ? ['### Fixed', '', ...fixed] : [],
    [[`Checked ${rangeOf(report)}: ${statisticsOf(report).join(', ')}.`, ...caveatsOf(report, code)].join(' ')],
  ];
  return `${blocks
    .filter(({ length }) => length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}
