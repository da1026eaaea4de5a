import { count } from '../../support/text.js';
import type { ChangeEntry, Finding, Report } from '../types.js';
import { diagramLabel, shortened } from './escape.js';

interface Arrow {
  from: string;
  to: string;
  /** The label of an arrow that is at fault. */
  blame?: string;
  /** It stands for files that are not drawn. */
  isDotted?: boolean;
}

const MOST_LINKS = 5;
const MOST_DEPENDENTS = 3;
/** Mermaid wraps a longer label. */
const ONE_LINE = 26;
const LONGEST_LABEL = 48;
const BLAMES: Record<string, string> = { boundary: 'not allowed', 'blast-radius': 'uses what changed' };
const RED = '#e5534b';

/** A Mermaid diagram of a finding's chain or blast radius; '' when it has neither. */
export function diagramOf(finding: Finding, report: Report): string {
  const isRadius = finding.rule === 'blast-radius' && !finding.chain;
  const arrows = isRadius ? radiusArrows(finding, report) : chainArrows(finding);
  if (arrows.length === 0) return '';
  const names = [...new Set(arrows.flatMap(({ from, to }) => [from, to]))];
  const idOf = (name: string): string => `n${names.indexOf(name)}`;
  const lines = [
    ...names.map((name) => `${idOf(name)}(${diagramLabel(withFewerFolders(name))})`),
    ...arrows.map(({ from, to, blame, isDotted }) => {
      const shaft = blame ? `==>|${diagramLabel(blame)}|` : isDotted ? '-.->' : '-->';
      return `${idOf(from)} ${shaft} ${idOf(to)}`;
    }),
    ...arrows.flatMap(({ blame }, index) => (blame ? `linkStyle ${index} stroke:${RED},stroke-width:3px` : [])),
    `style ${idOf(arrows.find(({ blame }) => blame)?.from ?? finding.symbol ?? finding.path)} stroke:${RED},stroke-width:2px`,
  ];
  return ['```mermaid', `flowchart ${isRadius ? 'TD' : 'LR'}`, ...lines.map((line) => `  ${line}`), '```'].join('\n');
}

function withFewerFolders(name: string): string {
  const parts = name.split('/');
  while (parts.length > 1 && parts.join('/').length > ONE_LINE) parts.shift();
  return shortened(parts.join('/'), LONGEST_LABEL);
}

function chainArrows({ chain = [], evidence, path, line, rule }: Finding): Arrow[] {
  const atFinding = evidence.findIndex((step) => step.path === path && step.line === line);
  const blamed = rule === 'blast-radius' ? evidence.length - 1 : Math.max(0, atFinding);
  const blame = BLAMES[rule] ?? (chain[0] === chain.at(-1) ? 'closes the cycle' : 'this import');
  const arrows = chain.slice(1).map((to, index): Arrow => {
    return { from: chain[index] ?? to, to, blame: index === blamed ? blame : undefined };
  });
  if (arrows.length <= MOST_LINKS) return arrows;
  // Of a long chain, the two ends and the link at fault are drawn.
  const kept = arrows.filter((_, index) => [0, blamed, arrows.length - 1].includes(index));
  return kept.flatMap((arrow, index) => {
    const next = kept[index + 1];
    return next && next.from !== arrow.to ? [arrow, { from: arrow.to, to: next.from, isDotted: true }] : [arrow];
  });
}

function radiusArrows({ symbol, path, evidence }: Finding, { changes }: Report): Arrow[] {
  const to = symbol ?? path;
  const drawn = [...new Set(evidence.map((step) => step.path))]
    .filter((user) => user !== path)
    .slice(0, MOST_DEPENDENTS);
  const isCounted = (change: ChangeEntry): boolean =>
    change.symbol === symbol || (change.kind === 'removed' && change.symbol.startsWith(`${symbol}.`));
  const counted = changes.filter((change) => change.path === path && isCounted(change));
  const total = counted.reduce((most, { dependents }) => Math.max(most, dependents.files), 0);
  const others = total > drawn.length ? [{ from: count(total - drawn.length, 'more file'), to, isDotted: true }] : [];
  return [...drawn.map((from) => ({ from, to })), ...others];
}
