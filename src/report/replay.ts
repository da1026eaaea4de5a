import picocolors from 'picocolors';
import { groupBy } from '../support/collections.js';
import { compareText, count, printable } from '../support/text.js';
import { publicFields } from './json.js';
import { HUES } from './text.js';
import type { Finding, Report, Verdict } from './types.js';

export interface Replayed {
  commit: string;
  subject: string;
  verdict: Verdict;
  findings: Finding[];
}

export interface Replay {
  schema: 1;
  commits: Replayed[];
  verdicts: Record<Verdict, number>;
  /** `commits` counts those where the rule warned or failed. */
  rules: { rule: string; fail: number; warn: number; note: number; commits: number }[];
}

const MOST_FINDINGS_SHOWN = 10;

export function replayedFrom(subject: string, { head, verdict, findings }: Report): Replayed {
  return { commit: head, subject, verdict, findings: findings.map(publicFields) };
}

export function withTotals(commits: Replayed[]): Replay {
  const withVerdict = (wanted: Verdict): number => commits.filter(({ verdict }) => verdict === wanted).length;
  const all = commits.flatMap(({ commit, findings }) =>
    findings.map(({ rule, severity }) => ({ commit, rule, severity })),
  );
  const rules = [...groupBy(all, ({ rule }) => rule)].map(([rule, found]) => {
    const withSeverity = (wanted: string): number => found.filter(({ severity }) => severity === wanted).length;
    const moved = new Set(found.filter(({ severity }) => severity !== 'note').map(({ commit }) => commit));
    return {
      rule,
      fail: withSeverity('fail'),
      warn: withSeverity('warn'),
      note: withSeverity('note'),
      commits: moved.size,
    };
  });
  return {
    schema: 1,
    commits,
    verdicts: { pass: withVerdict('pass'), warn: withVerdict('warn'), fail: withVerdict('fail') },
    rules: rules.sort((a, b) => compareText(a.rule, b.rule)),
  };
}

export function renderReplay({ commits, verdicts, rules }: Replay, colour: boolean): string {
  const colours = picocolors.createColors(colour);
  const marked = (word: keyof typeof HUES): string => colours[HUES[word]](word);
  const lines = commits.flatMap(({ commit, subject, verdict, findings }) => [
    `${marked(verdict)}  ${colours.dim(commit.slice(0, 7))}  ${printable(subject)}`,
    ...findings
      .slice(0, MOST_FINDINGS_SHOWN)
      .map(
        ({ severity, rule, path, line, message }) =>
          `      ${marked(severity)} ${rule}  ${printable(`${path}:${line}  ${message}`)}`,
      ),
    ...(findings.length > MOST_FINDINGS_SHOWN ? [`      and ${findings.length - MOST_FINDINGS_SHOWN} more`] : []),
  ]);
  const row = (name: string, cells: readonly (string | number)[]): string =>
    name.padEnd(18) + cells.map((cell) => String(cell).padStart(9)).join('');
  const table = rules.map(({ rule, fail, warn, note, commits: moved }) => row(rule, [fail, warn, note, moved]));
  const totals = table.length > 0 ? ['', colours.bold(row('rule', ['fail', 'warn', 'note', 'commits'])), ...table] : [];
  const summary = `${count(commits.length, 'commit')}: ${verdicts.pass} pass, ${verdicts.warn} warn, ${verdicts.fail} fail.`;
  return `${[...lines, ...totals, '', summary].join('\n')}\n`;
}
