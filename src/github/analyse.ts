import { resolve } from 'node:path';
import type { FactsCache } from '../facts/cache.js';
import { judge, openCache } from '../judge/judge.js';
import type { Report } from '../report/types.js';
import { withRepository } from '../snapshot/repository.js';
import { messageOf } from '../support/errors.js';
import { chooseCommits, type Commits } from './checkout/commits.js';
import { checkoutPlace } from './checkout/environment.js';
import { mapLines, sameLines, type LineMap } from './checkout/head-lines.js';
import { openSnapshots } from './checkout/snapshots.js';
import type { Inputs } from './inputs.js';
import type { Job } from './job.js';
import { announce } from './log.js';
import { withSavedCache } from './saved-cache.js';
import { withoutToken } from './token.js';

export interface Analysis {
  report: Report;
  commits: Commits;
  toShown: LineMap;
}

/** Judges the event's change. Whatever it throws means that there is no verdict. */
export async function analyse(job: Job, inputs: Inputs): Promise<Analysis> {
  const place = await checkoutPlace(job, inputs, process.env);
  return withRepository(place, async (repository) => {
    const commits = await chooseCommits(repository, job, inputs.base);
    const range = await openSnapshots(repository, commits);
    const config = inputs.config && resolve(place.folder, inputs.config);
    const coverage = inputs.coverage && resolve(place.folder, inputs.coverage);
    const judgeWith = (cache: FactsCache): Promise<Report> =>
      judge(repository, range, { config, coverage, cache, withExisting: true });
    const report = await (inputs.cache
      ? withSavedCache(repository, job, range.head, judgeWith)
      : judgeWith(openCache(repository, false)));
    const toShown = await mapLines(repository, commits, pathsIn(report)).catch((error: unknown) => {
      const cause = withoutToken(messageOf(error), inputs.token);
      announce('warn', `Lines are those of the merge commit, and may be off (${cause}). Run the job again.`);
      return sameLines;
    });
    return { report, commits, toShown };
  });
}

function pathsIn({ findings, changes }: Report): Set<string> {
  const waysIn = new Set(changes.flatMap(({ endpoints, clients }) => [...endpoints, ...clients]));
  const places = [...findings, ...findings.flatMap(({ evidence }) => evidence), ...changes, ...waysIn];
  return new Set([...places.map(({ path }) => path), ...changes.flatMap(({ tests }) => tests)]);
}
