import { NO_SHELF } from '../facts/shelf.js';
import { replayedFrom, type Replayed } from '../report/replay.js';
import { git } from '../snapshot/git.js';
import { isShallow, openRange, requireCommit } from '../snapshot/range.js';
import type { Repository } from '../snapshot/repository.js';
import { commitSnapshot } from '../snapshot/stored.js';
import type { Snapshot } from '../snapshot/types.js';
import { itemAt } from '../support/collections.js';
import { GateError } from '../support/errors.js';
import { judgeUnder, type JudgeOptions } from './analyse.js';
import { loadConfigs } from './config.js';
import type { Progress } from './facts.js';
import type { KnownGraphs } from './graph.js';
import { loadHistories } from './history.js';

export interface ReplayRequest {
  /** `A..B`, or the commit to go back from. */
  range: string;
  last: number | undefined;
}

interface PastCommit {
  id: string;
  parent: string;
  subject: string;
}

/** Judges first-parent commits against their parents under today's rules, and returns them newest first. */
export async function replay(
  repository: Repository,
  request: ReplayRequest,
  options: Pick<JudgeOptions, 'cache' | 'config'>,
  progress: Progress,
): Promise<Replayed[]> {
  const commits = await listCommits(repository, request);
  const today = await openRange(repository, { all: true, head: repository.hasWorkTree ? undefined : 'HEAD' });
  const configs = await loadConfigs(today, repository.folder, options.config);
  // Saving after each commit would fill the cache with segments.
  const cache = { ...options.cache, save: () => undefined, graphs: NO_SHELF, standings: NO_SHELF };
  const historyAt = await loadHistories(
    repository,
    itemAt(commits, 0).parent,
    itemAt(commits, commits.length - 1).parent,
  );
  const graphs: KnownGraphs = new WeakMap();
  const replayed: Replayed[] = [];
  let previous: Snapshot | undefined;
  for (const { id, parent, subject } of commits) {
    progress(replayed.length, commits.length);
    const head = previous?.name === id ? previous : await commitSnapshot(repository, id);
    previous = await commitSnapshot(repository, parent);
    replayed.push(
      replayedFrom(
        subject,
        await judgeUnder(repository, configs, { base: previous, head }, { cache, graphs, historyAt }),
      ),
    );
  }
  options.cache.save();
  return replayed;
}

/** A commit with no parent, or none in a shallow clone, is no change. */
async function listCommits(repository: Repository, { range, last }: ReplayRequest): Promise<PastCommit[]> {
  const [, from, to = range] = /^(.*?)\.\.(?!\.)(.*)$/.exec(range) ?? [];
  const ends = [await requireCommit(repository, to || 'HEAD')];
  if (from !== undefined) ends.push(`^${await requireCommit(repository, from || 'HEAD')}`);
  const limit = last === undefined ? [] : [`--max-count=${last}`];
  const listing = await git(repository, [
    'rev-list',
    '--first-parent',
    '--encoding=UTF-8',
    '--format=%P%x00%s',
    ...limit,
    ...ends,
    '--',
  ]);
  const commits = [...listing.matchAll(/^commit (\w+)\n(\w+)[^\0\n]*\0([^\n]*)/gm)].map(
    ([, id = '', parent = '', subject = '']) => ({ id, parent, subject }),
  );
  if (commits.length > 0) return commits;
  const cure = (await isShallow(repository))
    ? 'Fetch more history with `git fetch --unshallow`.'
    : 'Name a range such as v1..v2.';
  throw new GateError(`"${range}" holds no commit with a parent, so there is nothing to replay. ${cure}`);
}
