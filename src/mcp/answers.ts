import type { Heading } from '../atlas/outline.js';
import type { Reference } from '../atlas/references.js';
import { maskKeys, usuallyHoldsSecrets } from '../atlas/secrets.js';
import { TRIAL_LINE, type Trial } from '../atlas/trial-import.js';
import { PACKAGE_PREFIX } from '../config/types.js';
import type { Graph } from '../graph/types.js';
import { paragraphs } from '../insight/layout.js';
import { namedBy, spell } from '../insight/names.js';
import { renderText } from '../report/text.js';
import type { Report } from '../report/types.js';
import type { Side } from '../rules/rule.js';
import { decodeText } from '../support/encodings.js';
import { count, printable } from '../support/text.js';

const MOST_CHARACTERS = 12_000;
const LONGEST_LINE = 600;
/** The last lines of an answer say what Gate could not see. */
const KEPT_AT_THE_END = 6;

export function textOf(lines: readonly string[]): string {
  return lines.map(printable).join('\n');
}

/** Cuts from the middle, and says so. */
export function bounded(text: string): string {
  const lines = text
    .trimEnd()
    .split('\n')
    .map((line) => (line.length > LONGEST_LINE ? `${[...line].slice(0, LONGEST_LINE).join('')}…` : line));
  const whole = lines.join('\n');
  if (whole.length <= MOST_CHARACTERS) return whole;
  const end = lines.splice(-KEPT_AT_THE_END);
  const notice = (left: number): string => `… ${count(left, 'line')} left out to keep this answer short …`;
  let room = MOST_CHARACTERS - [notice(lines.length), ...end].join('\n').length;
  const start = lines.filter(({ length }) => (room -= length + 1) >= 0);
  return [...start, notice(lines.length - start.length), ...end].join('\n');
}

/** The text report, whose lines of source are treated as those of a map. */
export function reportText(report: Report): string {
  const sources = [...report.sources]
    .filter(([path]) => !usuallyHoldsSecrets(path))
    .map(([path, bytes]) => [path, Buffer.from(maskKeys(decodeText(bytes) ?? ''))] as const);
  return renderText({ ...report, sources: new Map(sources) });
}

export function matchesText(query: string, shown: readonly (Heading & { uses: number })[], total: number): string {
  if (total === 0) return textOf([`No symbol has "${query}" in its name. Fields and local variables are not symbols.`]);
  return textOf([
    ...shown.flatMap((match) => [
      `${spell(match)} (line ${match.line}, ${count(match.uses, 'use')})`,
      `  ${match.signature}`,
    ]),
    ...(total > shown.length ? [`and ${total - shown.length} more: give more of the name`] : []),
  ]);
}

export function callPathText(
  graph: Graph,
  { from, to, forward, backward }: { from: string; to: string; forward?: Reference[]; backward?: Reference[] },
): string {
  const steps = (chain: readonly Reference[]): string[] =>
    chain.map((link) => {
      const user = `${graph.fileOf(link.from).path}:${link.line} ${graph.nameOf(link.from) || 'top-level code'}`;
      return `  ${user} ${link.isCall ? 'calls' : 'uses'} ${spell(namedBy(graph, link.to))}`;
    });
  if (forward) return textOf([`${from} reaches ${to} in ${count(forward.length, 'step')}:`, ...steps(forward)]);
  return textOf([
    `Gate sees no path from ${from} to ${to}. It does not follow a call on a value of unknown type.`,
    ...(backward ? ['There is one the other way:', ...steps(backward)] : []),
  ]);
}

export function trialText({ graph, config }: Side, from: string, to: string, { objections, line }: Trial): string {
  const severity = (['fail', 'warn'] as const).find((level) => objections.some((one) => one.severity === level));
  const isOn = (rule: string): boolean => config.rules[rule]?.severity !== 'off';
  const reasons = [
    isOn('boundary') && config.boundaries.length > 0 ? 'it breaks no contract' : 'no contract is in force',
    isOn('cycle') ? 'it makes no new cycle' : 'the cycle rule is off',
  ];
  const allowed = objections.length > 0 ? 'Yes, with a note.' : `Yes: ${reasons.join(', and ')}.`;
  const outcome = line === undefined ? `the check would ${severity}` : 'the rules are against it';
  const planned = [from, to].filter(
    (path) => /\.\w+$/.test(path) && !path.startsWith(PACKAGE_PREFIX) && !graph.paths.has(path),
  );
  return textOf(
    paragraphs(
      [
        severity ? `No: ${outcome}.` : allowed,
        ...(line === undefined ? [] : [`${from}:${line} already has this import.`]),
        ...planned.map((path) => `${path} does not exist, and was taken for a new file.`),
      ],
      ...objections.map(({ severity, rule, message, evidence, fix }) => [
        `${severity} ${rule}: ${message}`,
        ...(evidence.length > 1 ? evidence : []).map(
          ({ path, line, label }) => `  ${path}${line === TRIAL_LINE ? ' (new)' : `:${line}`} ${label}`,
        ),
        `  Fix: ${fix}`,
      ]),
    ),
  );
}
