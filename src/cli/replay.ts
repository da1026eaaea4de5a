import { resolve } from 'node:path';
import { openCache } from '../judge/judge.js';
import { replay as replayCommits } from '../judge/replay.js';
import { renderReplay, withTotals } from '../report/replay.js';
import { withRepository } from '../snapshot/repository.js';
import { GateError } from '../support/errors.js';
import { wantsColour, writeResult } from './output.js';
import { withProgress } from './progress.js';

export interface ReplayOptions {
  last?: string;
  config?: string;
  format: 'text' | 'json';
}

const USUAL_COUNT = 50;
const BAR_WIDTH = 24;

function bar(done: number, total: number): string {
  return `replaying [${'#'.repeat((BAR_WIDTH * done) / total).padEnd(BAR_WIDTH, '.')}] ${done} of ${total} commits`;
}

export async function replay(range = 'HEAD', { last, config, format }: ReplayOptions): Promise<void> {
  if (last !== undefined && !/^[1-9]\d{0,8}$/.test(last)) {
    throw new GateError(`--last takes a number of commits, such as 100, and not "${last}".`);
  }
  const request = { range, last: last === undefined ? (range.includes('..') ? undefined : USUAL_COUNT) : Number(last) };
  const commits = await withRepository({ folder: process.cwd(), env: process.env }, (repository) => {
    const options = { cache: openCache(repository, true), config: config === undefined ? undefined : resolve(config) };
    return withProgress((progress) => replayCommits(repository, request, options, progress), false, bar);
  });
  const result = withTotals(commits);
  writeResult(
    format === 'json' ? `${JSON.stringify(result, null, 2)}\n` : renderReplay(result, wantsColour()),
    undefined,
  );
}
