import { groupBy, itemAt } from '../../support/collections.js';
import { count } from '../../support/text.js';
import { digestFindings } from '../notes.js';
import { placeFinder, type FindingPlaces } from '../places.js';
import type { Finding, Report } from '../types.js';
import { folded, MARKS, paragraphs } from './blocks.js';
import { diagramOf } from './diagram.js';
import { prose } from './escape.js';
import { link, type Locate } from './links.js';

const MOST_OPEN = 5;
const MOST_PLACES_OPEN = 4;
const MOST_STEPS = 12;

/** Findings that differ only in their place, such as the uses of one removed name. */
type Alike = Finding[];

/** The worst findings stand open, one of them with a diagram. Notes and the rest are folded. */
export function findingsSection(report: Report, locate: Locate, most: number, withDiagram: boolean): string {
  const placesOf = placeFinder(report);
  const { shown: wanted, remarks } = digestFindings(report);
  const shown = wanted.slice(0, most);
  const wordingOf = ({ severity, rule, message, fix, evidence }: Finding): string =>
    JSON.stringify([severity, rule, message, fix, evidence]);
  const groups = [...groupBy(shown, wordingOf).values()];
  const open = groups.filter((alike) => itemAt(alike, 0).severity !== 'note').slice(0, MOST_OPEN);
  const rest = groups.slice(open.length);
  const diagrams = withDiagram ? open.map((alike) => diagramOf(itemAt(alike, 0), report)) : [];
  const drawn = diagrams.findIndex(Boolean);
  const block = (alike: Alike): string => findingBlock(itemAt(alike, 0), alike.map(placesOf), locate);
  const restNoun = rest.flat().every(({ severity }) => severity === 'note') ? 'note' : 'more finding';
  const leftOut = wanted.length - shown.length;
  return paragraphs([
    ...open.flatMap((alike, index) => [block(alike), index === drawn ? itemAt(diagrams, index) : '']),
    folded(count(rest.flat().length, restNoun), rest.map(block)),
    remarks.join(' '),
    leftOut > 0 ? `**${count(leftOut, 'finding')} left out** for length. The job's log lists them all.` : '',
  ]);
}

function findingBlock(finding: Finding, places: readonly FindingPlaces[], locate: Locate): string {
  const { severity, rule, message, fix, symbol, chain } = finding;
  const { at, evidence } = itemAt(places, 0);
  const addsNothing = evidence.every(({ path, line }) => path === at.path && line === at.line);
  const steps = (addsNothing ? [] : evidence).map((step) => `${link(locate, step)} ${prose(step.label, symbol)}`);
  const stepList = steps.slice(0, MOST_STEPS).map((step) => `1. ${step}`);
  if (steps.length > MOST_STEPS) stepList.push('', `and ${steps.length - MOST_STEPS} more`);
  const others = places.slice(1).map((other) => `- ${link(locate, other.at)}`);
  const isFolded = others.length > MOST_PLACES_OPEN;
  const detail = paragraphs([
    [prose(message, symbol), ...(steps.length === 1 ? steps : []), `**Fix:** ${prose(fix, symbol)}`].join('<br>'),
    steps.length > 1 ? folded(chain ? `The chain, in ${steps.length} steps` : 'Evidence', [stepList.join('\n')]) : '',
    isFolded ? folded('The other places', [others.join('\n')]) : others.join('\n'),
  ]);
  const elsewhere = others.length > 0 ? ` and ${count(others.length, 'other place')}` : '';
  const quoted = detail.split('\n').map((line) => `> ${line}`.trimEnd());
  return [`${MARKS[severity]} **${rule}** at ${link(locate, at)}${elsewhere}`, ...quoted].join('\n');
}
