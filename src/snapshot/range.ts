import { GateError } from '../support/errors.js';
import { git, tryGit } from './git.js';
import type { Repository } from './repository.js';
import { openIndex } from './staged.js';
import { commitSnapshot } from './stored.js';
import type { Snapshot } from './types.js';
import { openWorktree } from './worktree.js';

/** What the user asked to compare. */
export interface RangeRequest {
  base?: string;
  head?: string;
  staged?: boolean;
  all?: boolean;
}

export interface Range {
  /** Absent when the whole head is judged. Before the first commit it is empty and its name is ''. */
  base: Snapshot | undefined;
  head: Snapshot;
}

const DEFAULT_BRANCHES = [
  'refs/remotes/origin/HEAD',
  'refs/remotes/origin/main',
  'refs/remotes/origin/master',
  'refs/heads/main',
  'refs/heads/master',
  'HEAD',
];

/** `current` is the commit of `HEAD`, for a caller that has just seen it. */
export async function openRange(repository: Repository, request: RangeRequest, current?: string): Promise<Range> {
  const headCommit = request.head === undefined ? undefined : await requireCommit(repository, request.head);
  if (headCommit) {
    const openBase = async (): Promise<Snapshot> =>
      commitSnapshot(repository, await findBase(repository, request, headCommit));
    const [base, head] = await Promise.all([
      request.all ? undefined : openBase(),
      commitSnapshot(repository, headCommit),
    ]);
    return { base, head };
  }
  if (!repository.hasWorkTree) {
    throw new GateError('There is no work tree here. Name a commit with --head, or run gate in a checkout.');
  }
  const tip = current ?? (await findCommits(repository, ['HEAD']))[0];
  const isFromTip = request.all || request.staged || (request.base === 'HEAD' && tip);
  const commit = isFromTip ? tip : await findBase(repository, request, tip);
  const { origin, head } = await (request.staged ? openIndex : openWorktree)(repository, commit);
  return { base: request.all ? undefined : origin, head };
}

/** Undefined before the first commit. */
async function findBase(repository: Repository, request: RangeRequest, tip?: string): Promise<string | undefined> {
  const other =
    request.base === undefined
      ? (await findCommits(repository, DEFAULT_BRANCHES)).find(Boolean)
      : await requireCommit(repository, request.base);
  if (!tip || !other) return request.base === undefined ? undefined : other;
  const base = tip === other ? tip : await findMergeBase(repository, other, tip);
  if (base) return base;
  const cure = (await isShallow(repository))
    ? 'This clone is shallow: fetch more history with `git fetch --unshallow`.'
    : 'Name a base that the head descends from with --base, or judge the whole head with --all.';
  throw new GateError(`${request.base ?? 'The default branch'} and the head have no commit in common. ${cure}`);
}

/** Names go through standard input, so that none can be taken for an option. */
export async function findCommits(repository: Repository, names: readonly string[]): Promise<(string | undefined)[]> {
  const input = names.map((name) => `${name.replace(/[\r\n\0]/g, ' ')}^{commit}\n`).join('');
  const lines = (await git(repository, ['cat-file', '--batch-check'], input)).split('\n');
  return names.map((_, index) => /^([0-9a-f]{40,64}) commit \d+$/.exec(lines[index] ?? '')?.[1]);
}

export async function findMergeBase(repository: Repository, a: string, b: string): Promise<string | undefined> {
  const { status, stdout, stderr } = await tryGit(repository, ['merge-base', a, b]);
  if (status > 1) throw new GateError(`git merge-base failed: ${stderr || 'it ended without a message'}`);
  return stdout.trim() || undefined;
}

export async function isShallow(repository: Repository): Promise<boolean> {
  return (await git(repository, ['rev-parse', '--is-shallow-repository'])).trim() === 'true';
}

export async function requireCommit(repository: Repository, name: string): Promise<string> {
  const [commit] = await findCommits(repository, [name]);
  if (commit) return commit;
  const fetch = (await isShallow(repository)) ? 'git fetch --unshallow' : 'git fetch';
  throw new GateError(`No commit here is called "${name}". Check the spelling, or get it with \`${fetch}\`.`);
}
