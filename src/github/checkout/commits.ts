import { findCommits } from '../../snapshot/range.js';
import type { Repository } from '../../snapshot/repository.js';
import { GateError } from '../../support/errors.js';
import type { PullRequest, Push } from '../event.js';
import { eventCommit, type Job } from '../job.js';
import { fetchCommits, fetchMergeBase, findBranch, parentsOf, tryFetchCommit } from './history.js';
import { findNamedBase } from './named-base.js';

export interface Commits {
  /** Absent when the whole head is judged. */
  base: string | undefined;
  head: string;
  /** The commit that people look at. It is not the head when a pull request's merge commit is judged. */
  shown: string;
}

/** Chooses what to compare for an event, and fetches it. */
export async function chooseCommits(repository: Repository, job: Job, named: string | undefined): Promise<Commits> {
  const { event } = job;
  const [checkedOut] = await findCommits(repository, ['HEAD']);
  if (!checkedOut) throw new GateError('No commit is checked out. Run actions/checkout first.');
  const shown = event.kind === 'other' ? checkedOut : eventCommit(job);
  const mergedInto = await baseOfTestMerge(repository, job, checkedOut);
  const head = mergedInto ? checkedOut : shown;
  const given = event.kind === 'merge group' ? event.base : mergedInto;
  await fetchCommits(repository, given && !named ? [shown, given] : [shown]);

  const chooseBase = async (): Promise<string | undefined> => {
    if (named) return namedBase(repository, named, head);
    if (given) return distinct(given, head, 'Name another with the input base.');
    if (event.kind === 'push') return pushBase(repository, event, job);
    return event.kind === 'pull request' ? pullRequestBase(repository, event, job, checkedOut) : undefined;
  };
  return { base: await chooseBase(), head, shown };
}

/** The first parent, if GitHub's merge of this very pull request is checked out. */
async function baseOfTestMerge(repository: Repository, job: Job, checkedOut: string): Promise<string | undefined> {
  const { event, sha } = job;
  if (event.kind !== 'pull request' || event.isTarget || checkedOut !== sha) return undefined;
  const [first, second] = await parentsOf(repository, checkedOut);
  return second === event.head ? first : undefined;
}

function distinct(base: string, head: string, cure: string): string {
  if (base !== head) return base;
  throw new GateError(
    `The base and the head are the same commit, ${head.slice(0, 7)}, so nothing would be checked. ${cure}`,
  );
}

async function namedBase(repository: Repository, name: string, head: string): Promise<string> {
  const base = await fetchMergeBase(repository, await findNamedBase(repository, name, head), head);
  if (!base) throw new GateError(`The base "${name}" and the head have no commit in common. Name another base.`);
  return distinct(base, head, `The input base, "${name}", already holds the head: name an earlier commit.`);
}

async function pullRequestBase(
  repository: Repository,
  pull: PullRequest,
  job: Job,
  checkedOut: string,
): Promise<string> {
  const tip = (await findBranch(repository, pull.baseBranch)) ?? pull.recordedBase;
  if (!pull.isTarget && checkedOut !== job.sha && checkedOut !== pull.head) {
    const cure = 'The base branch is checked out instead of the pull request: remove `ref` from actions/checkout.';
    for (const base of [tip, pull.recordedBase]) distinct(base, checkedOut, cure);
  }
  let base = await fetchMergeBase(repository, tip, pull.head);
  // Once the pull request is merged, the branch holds its head.
  if (base === pull.head) base = await fetchMergeBase(repository, pull.recordedBase, pull.head);
  if (!base) throw new GateError(`The pull request has no commit in common with ${pull.baseBranch}. Rebase it.`);
  return distinct(base, pull.head, `The pull request has no commit that ${pull.baseBranch} lacks.`);
}

async function pushBase(repository: Repository, push: Push, { sha, ref }: Job): Promise<string | undefined> {
  const { before, isForced, defaultBranch } = push;
  if (before && !isForced) {
    await fetchCommits(repository, [before]);
    return distinct(before, sha, 'Name another with the input base.');
  }
  if (ref !== `refs/heads/${defaultBranch}`) {
    // After a rebase, comparing with `before` would blame the branch for what the default branch did.
    const tip = await findBranch(repository, defaultBranch);
    const forkPoint = tip && (await fetchMergeBase(repository, tip, sha));
    if (forkPoint) return forkPoint;
  }
  if (!before) return undefined;
  if (!(await tryFetchCommit(repository, before))) {
    throw new GateError(
      `This force push replaced ${before.slice(0, 7)}, which the server no longer has. Name a commit to compare with in the input base.`,
    );
  }
  const common = await fetchMergeBase(repository, before, sha);
  return common && common !== sha ? common : before;
}
