import { resolve } from 'node:path';
import type { Report } from '../report/types.js';
import { git } from '../snapshot/git.js';
import { findCommits, type Range } from '../snapshot/range.js';
import type { Repository } from '../snapshot/repository.js';
import { commitSnapshot } from '../snapshot/stored.js';
import { judge, type JudgeOptions } from './judge.js';

/** Judges the index as the commit that it is about to become, which at the end of a merge has several parents. */
export async function judgeStaged(repository: Repository, range: Range, options: JudgeOptions): Promise<Report> {
  const [own, merged] = await Promise.all([judge(repository, range, options), commitsBeingMerged(repository)]);
  const others: Report[] = [];
  for (const commit of merged) {
    others.push(await judge(repository, { ...range, base: await commitSnapshot(repository, commit) }, options));
  }
  return others.length === 0 ? own : (await import('./parents.js')).newToEveryParent(own, others);
}

async function recordedMerge(repository: Repository): Promise<string | undefined> {
  const file = (await git(repository, ['rev-parse', '--git-path', 'MERGE_HEAD'])).trimEnd();
  const { readFile } = await import('node:fs/promises');
  return readFile(resolve(repository.folder, file), 'utf8').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
    return undefined;
  });
}

async function commitsBeingMerged(repository: Repository): Promise<string[]> {
  const recorded = repository.wasMerging ? await recordedMerge(repository) : undefined;
  // `pre-merge-commit` runs before git writes MERGE_HEAD. Only the names of these variables tell what is merged.
  const announced = Object.keys(repository.env).flatMap((name) => /^GITHEAD_([0-9a-f]{40,64})$/i.exec(name)?.[1] ?? []);
  const names = recorded?.match(/\S+/g) ?? announced;
  return names.length === 0 ? [] : (await findCommits(repository, names)).flatMap((commit) => commit ?? []);
}
