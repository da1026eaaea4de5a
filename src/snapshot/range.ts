import { GateError } from '../support/errors.js';
import { git, tryGit } from './git.js';
import type { Repository } from './repository.js';
import { commitSnapshot, indexSnapshot, snapshotOf } from './stored.js';
import type { Snapshot } from './types.js';
import { worktreeSnapshot } from './worktree.js';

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

export async function openRange(repository: Repository, request: RangeRequest): Promise<Range> {
  const headCommit = request.head === undefined ? undefined : await requireCommit(repository, request.head);
  if (!headCommit && !repository.hasWorkTree) {
    throw new GateError('There is no work tree here. Name a commit with --head, or run gate in a checkout.');
  }
  const openHead = (): Promise<Snapshot> => {
    if (headCommit) return commitSnapshot(repository, headCommit);
    return request.staged ? indexSnapshot(repository) : worktreeSnapshot(repository);
  };
  const [base, head] = await Promise.all([
    request.all ? undefined : openBase(repository, request, headCommit),
    openHead(),
  ]);
  return { base, head };
}

async function openBase(repository: Repository, request: RangeRequest, headCommit?: string): Promise<Snapshot> {
  const others = request.base === undefined ? DEFAULT_BRANCHES : [request.base];
  const [current, ...branches] = await findCommits(repository, ['HEAD', ...others]);
  const tip = headCommit ?? current;
  const named =
    request.base === undefined ? undefined : (branches[0] ?? (await requireCommit(repository, request.base)));
  const other = named ?? (request.staged ? current : branches.find(Boolean));
  if (!tip || !other) {
    return named ? commitSnapshot(repository, named) : snapshotOf('', [], ({ id }) => repository.blobs.read(id));
  }
  const base = tip === other ? tip : await findMergeBase(repository, other, tip);
  if (base) return commitSnapshot(repository, base);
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
