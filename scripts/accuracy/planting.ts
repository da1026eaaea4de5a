import { itemAt } from '../../src/support/collections.js';
import { seededRandom } from '../support/random.js';
import type { Dialect } from './dialect.js';
import type { Finding, Subject } from './subject.js';
import { groundOf, type Ground, type Planter, type Trial } from './trial.js';

export interface Tally {
  tried: number;
  right: number;
}

export interface Plan {
  planters: Record<string, Planter>;
  each: number;
  seed: string;
}

const MOST_DIFF_SHOWN = 1500;
const DRAWS_PER_FILE = 5;

/** Runs trials in the repository's main language. Each wrong answer goes to standard error with its change. */
export async function plant(subject: Subject, dialects: readonly Dialect[], plan: Plan): Promise<Map<string, Tally>> {
  const tree = subject.readTree();
  const sizeOf = ({ owns }: Dialect): number =>
    [...tree].reduce((sum, [path, text]) => sum + (owns(path) ? text.length : 0), 0);
  const [dialect] = dialects.filter(sizeOf).sort((a, b) => sizeOf(b) - sizeOf(a));
  if (!dialect) throw new Error(`${subject.name} has no source in a language that the benchmark knows.`);
  const survey = await dialect.survey(tree);
  const tallies = new Map<string, Tally>();
  for (const [kind, planter] of Object.entries(plan.planters)) {
    const trials = await drawTrials(groundOf(tree, survey, seededRandom(`${plan.seed} ${kind}`)), planter, plan.each);
    const boundaries = trials.flatMap(({ contract }) => contract ?? []);
    const answers = subject.judge(
      trials.map(({ edits }) => edits),
      // The trials would be its history.
      { boundaries, rules: { 'co-change': 'off' } },
    );
    const wrong = answers.filter(({ findings }, index) => !isRight(itemAt(trials, index), findings));
    for (const { findings, diff } of wrong) complain(`${subject.name}, ${kind}`, findings, diff());
    tallies.set(kind, { tried: trials.length, right: answers.length - wrong.length });
  }
  return tallies;
}

async function drawTrials(ground: Ground, planter: Planter, wanted: number): Promise<Trial[]> {
  const trials = new Map<string, Trial>();
  for (const path of Array.from({ length: DRAWS_PER_FILE }, () => ground.random.shuffled(ground.survey.files)).flat()) {
    if (trials.size === wanted) break;
    const trial = await planter(ground, path);
    if (trial) trials.set(JSON.stringify([...trial.edits]), trial);
  }
  return [...trials.values()];
}

/** A note catches no fault, and a harmless change may not raise even that. */
function isRight({ expected, breaksUsers }: Trial, findings: readonly Finding[]): boolean {
  return expected
    ? findings.some((finding) => finding.severity !== 'note' && expected(finding))
    : findings.every(({ rule }) => breaksUsers && rule === 'api-change');
}

function complain(title: string, findings: readonly Finding[], diff: string): void {
  const lines = findings.map(
    ({ severity, rule, path, line, message }) => `${severity} ${rule} ${path}:${line} ${message}`,
  );
  console.error([`--- wrong: ${title}`, ...lines.slice(0, 5), diff.slice(0, MOST_DIFF_SHOWN)].join('\n'));
}
