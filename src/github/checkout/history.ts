import { git } from '../../snapshot/git.js';
import { findCommits, findMergeBase, isShallow } from '../../snapshot/range.js';
import type { Repository } from '../../snapshot/repository.js';
import { fetchObjects, findRemoteRef, NotOnServer } from './remote.js';

const DEEPENINGS = ['--deepen=16', '--deepen=128', '--deepen=1024', '--unshallow'];

/** Read from the commit's text, since for git a shallow commit has none. */
export async function parentsOf(repository: Repository, commit: string): Promise<string[]> {
  const [header = ''] = (await git(repository, ['cat-file', 'commit', commit])).split('\n\n');
  return header.match(/(?<=^parent )[\da-f]+$/gm) ?? [];
}

/** Fetches those of the commits that are missing, with no history in a shallow clone. */
export async function fetchCommits(repository: Repository, commits: readonly string[]): Promise<void> {
  const missing: string[] = [];
  for (const commit of new Set(commits)) if (!(await hasCommit(repository, commit))) missing.push(commit);
  if (missing.length === 0) return;
  // `--depth` would make a full clone shallow.
  await fetchObjects(repository, missing, (await isShallow(repository)) ? ['--depth=1'] : []);
}

/** Any other way of asking makes a partial clone fetch the commit, with all its history. */
async function hasCommit(repository: Repository, commit: string): Promise<boolean> {
  const query = ['rev-list', '--no-walk', '--ignore-missing', '--missing=allow-any', commit];
  return (await git(repository, query)).trim() !== '';
}

/** False when the server no longer has the commit. */
export async function tryFetchCommit(repository: Repository, commit: string): Promise<boolean> {
  try {
    await fetchCommits(repository, [commit]);
    return true;
  } catch (error) {
    if (error instanceof NotOnServer) return false;
    throw error;
  }
}

/** A full checkout has just fetched every branch. A shallow one may hold stale ones from an earlier job. */
export async function findBranch(repository: Repository, branch: string): Promise<string | undefined> {
  const [local] = (await isShallow(repository)) ? [] : await findCommits(repository, [`refs/remotes/origin/${branch}`]);
  return local ?? findRemoteRef(repository, [`refs/heads/${branch}`]);
}

/** Fetches ever more history of the tips until `look` finds something, or there is no more. */
export async function deepenUntil<Found>(
  repository: Repository,
  tips: readonly string[],
  look: () => Promise<Found | undefined>,
): Promise<Found | undefined> {
  for (const deepening of DEEPENINGS) {
    const found = await look();
    if (found !== undefined || !(await isShallow(repository))) return found;
    await fetchObjects(repository, tips, [deepening]);
  }
  return look();
}

/** Undefined when the two share no history. */
export async function fetchMergeBase(repository: Repository, a: string, b: string): Promise<string | undefined> {
  await fetchCommits(repository, [a, b]);
  return deepenUntil(repository, [a, b], async () => {
    const common = await findMergeBase(repository, a, b);
    if (!common || common === a || common === b) return common;
    // Where either side's history is cut off above the common commit, a nearer one may lie beyond the cut.
    const ends = (await git(repository, ['rev-list', '--max-parents=0', a, b, `^${common}`])).match(/\w+/g) ?? [];
    for (const end of ends) if ((await parentsOf(repository, end)).length > 0) return undefined;
    return common;
  });
}
