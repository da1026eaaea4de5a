// Measures how often the built bundle is right on real repositories. docs/accuracy.md has the method.
import { Command } from 'commander';
import { table } from '../support/table.js';
import { loadDialects } from './dialects/index.js';
import { FAULTS } from './faults.js';
import { HARMLESS } from './harmless.js';
import { plant, type Tally } from './planting.js';
import { measurePrecision, PRECISION_COLUMNS } from './precision.js';
import { openSubject } from './subject.js';

const PLANTERS = { ...FAULTS, ...HARMLESS };
const PARTS = ['precision', ...Object.keys(PLANTERS)];

const command = new Command('accuracy')
  .argument('<repository...>', 'clones with history, which are only read')
  .option('--only <parts>', 'what to run, separated by commas', PARTS.join(','))
  .option('--last <count>', 'commits to replay', '100')
  .option('--each <count>', 'trials of each kind in each repository', '20')
  .option('--seed <text>', 'decides where trials are planted', '1')
  .parse();
const { only, last, each, seed } = command.opts<Record<'only' | 'last' | 'each' | 'seed', string>>();
const parts = only.split(',');
const unknown = parts.find((part) => !PARTS.includes(part));
if (unknown !== undefined) command.error(`There is no part "${unknown}". The parts are ${PARTS.join(', ')}.`);
if (![last, each].every((count) => /^[1-9]\d*$/.test(count))) command.error('--last and --each take a whole number.');

const planters = Object.fromEntries(Object.entries(PLANTERS).filter(([kind]) => parts.includes(kind)));
const kinds = Object.keys(planters);
const precision = new Map<string, number[]>();
const trials = new Map<string, Map<string, Tally>>();
for (const repository of command.args) {
  const subject = openSubject(repository);
  const title = `${subject.name} ${subject.commit.slice(0, 7)}`;
  try {
    if (parts.includes('precision')) precision.set(title, measurePrecision(subject, Number(last)));
    if (kinds.length > 0)
      trials.set(title, await plant(subject, await loadDialects(), { planters, each: Number(each), seed }));
  } finally {
    subject.remove();
  }
}

const sum = (values: readonly (number | undefined)[]): number => values.reduce<number>((a, b = 0) => a + b, 0);
const share = (tallies: readonly (Tally | undefined)[]): string =>
  `${sum(tallies.map((tally) => tally?.right))}/${sum(tallies.map((tally) => tally?.tried))}`;
if (precision.size > 0) {
  const totals = PRECISION_COLUMNS.map((_, column) => sum([...precision.values()].map((row) => row[column])));
  const rows = [...precision].map(([title, row]) => [title, ...row]);
  console.log(`${table([['repository', ...PRECISION_COLUMNS], ...rows, ['all', ...totals]])}\n`);
}
if (trials.size > 0) {
  const totals = kinds.map((kind) => share([...trials.values()].map((own) => own.get(kind))));
  const rows = [...trials].map(([title, own]) => [title, ...kinds.map((kind) => share([own.get(kind)]))]);
  console.log(table([['repository', ...kinds], ...rows, ['all', ...totals]]));
}
