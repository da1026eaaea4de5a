import { count } from '../../support/text.js';
import { placeFinder, type FindingPlaces } from '../places.js';
import type { Finding, Report } from '../types.js';
import { folded, MARKS, paragraphs } from './blocks.js';
import { diagramOf } from './diagram.js';
import { prose } from './escape.js';
import { link, type Locate } from './links.js';

const MOST_OPEN = 5;
const MOST_STEPS = 12;

/** The worst findings stand open, one of them with a diagram. Notes and the rest are folded. */
export function findingsSection(report: Report, locate: Locate, most: number, withDiagram: boolean): string {
  const placesOf = placeFinder(report);
  const shown = report.findings.slice(0, most);
  const open = shown.filter(({ severity }) => severity !== 'note').slice(0, MOST_OPEN);
  const rest = shown.slice(open.length);
  const diagram = withDiagram ? open.map((finding) => diagramOf(finding, report)).find(Boolean) : undefined;
  const block = (finding: Finding): string => findingBlock(finding, placesOf(finding), locate);
  const restNoun = rest.every(({ severity }) => severity === 'note') ? 'note' : 'more finding';
  const leftOut = report.findings.length - shown.length;
  return paragraphs([
    ...open.map(block),
    diagram ?? '',
    folded(count(rest.length, restNoun), rest.map(block)),
    leftOut > 0 ? `**${count(leftOut, 'finding')} left out** for length. The job's log lists them all.` : '',
  ]);
}

function findingBlock(finding: Finding, { at, evidence }: FindingPlaces, locate: Locate): string {
  const { severity, rule, message, fix, symbol, chain } = finding;
  const steps = evidence.slice(0, MOST_STEPS).map((step) => `1. ${link(locate, step)} ${prose(step.label, symbol)}`);
  if (evidence.length > MOST_STEPS) steps.push('', `and ${evidence.length - MOST_STEPS} more`);
  const addsNothing = evidence.every(({ path, line }) => path === at.path && line === at.line);
  const title = chain ? `The chain, in ${count(evidence.length, 'step')}` : 'Evidence';
  const detail = paragraphs([
    `${prose(message, symbol)}<br>**Fix:** ${prose(fix, symbol)}`,
    addsNothing ? '' : folded(title, [steps.join('\n')]),
  ]);
  return `${MARKS[severity]} **${rule}** at ${link(locate, at)}\n${detail.replace(/^/gm, '> ').replace(/ $/gm, '')}`;
}
