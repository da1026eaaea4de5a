// Times the built bundle against its peer, as whole processes in turns. docs/speed.md has the method.
import { resolve } from 'node:path';
import { Command } from 'commander';
import { table } from '../support/table.js';
import { timeAnswers } from './mcp.js';
import { measure, median, phasesOf, type Sample } from './measure.js';
import { openScratch, type Scratch } from './scratch.js';
import { worksOf, type Work } from './works.js';

const PHASES = ['start', 'git', 'facts', 'cache', 'manifests', 'imports', 'link', 'rules', 'all'];

const command = new Command('speed')
  .argument('<subject...>', 'a repository, a folder of source, or a number of files to generate')
  .option('--fallow <command>', 'the fallow to compare with')
  .option('--turns <count>', 'runs of each command', '7')
  .option('--only <works>', 'what to time, separated by commas', 'cold,warm,no-source,wide,mcp')
  .parse();
const { fallow, turns, only } = command.opts<{ fallow?: string; turns: string; only: string }>();
if (!/^[1-9]\d*$/.test(turns)) command.error('--turns takes a whole number.');

const results: (string | number)[][] = [['subject', 'work', 'Gate ms', 'MB', 'peer', 'peer ms', 'MB', 'ratio']];
const phases: (string | number)[][] = [['subject', 'work', ...PHASES]];

function time(scratch: Scratch, { name, edited, gate, peer }: Work): void {
  const commands = peer ? [gate, peer.command] : [gate];
  const turn = (index: number): Sample[] => {
    scratch.edit(edited(index));
    return commands.map((one) => measure(scratch.folder, one));
  };
  // Warm means that the caches have seen the base, and another edit.
  if (name !== 'cold') turn(Number(turns));
  const samples = Array.from({ length: Number(turns) }, (_, index) => turn(index));
  const figures = (side: number): number[] =>
    (['milliseconds', 'megabytes'] as const).map((key) =>
      Math.round(median(samples.map((pair) => pair[side]?.[key] ?? NaN))),
    );
  const ratio = median(samples.map(([own, other]) => Number(own?.milliseconds) / Number(other?.milliseconds)));
  results.push([
    scratch.name,
    name,
    ...figures(0),
    ...(peer ? [peer.name, ...figures(1), ratio.toFixed(2)] : ['', '', '', '']),
  ]);
  scratch.edit(edited(0));
  const spent = phasesOf(scratch.folder, gate);
  phases.push([scratch.name, name, ...PHASES.map((phase) => Math.round(spent[phase] ?? 0))]);
  console.error(results.at(-1)?.join(' '));
}

for (const subject of command.args) {
  const scratch = openScratch(subject);
  try {
    const works = worksOf(scratch, fallow?.includes('/') ? resolve(fallow) : fallow);
    for (const work of works) if (only.split(',').includes(work.name)) time(scratch, work);
    const answers = only.split(',').includes('mcp') ? await timeAnswers(scratch, Number(turns)) : [];
    for (const [tool, spent] of answers) results.push([scratch.name, `mcp ${tool}`, spent, '', '', '', '', '']);
  } finally {
    scratch.remove();
  }
}
console.log(`${table(results)}\n\n${table(phases)}`);
