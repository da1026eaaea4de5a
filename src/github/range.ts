import { readFile } from 'node:fs/promises';
import { git } from '../snapshot/git.js';
import { findCommits, isShallow, openRange, type Range } from '../snapshot/range.js';
import type { Repository } from '../snapshot/repository.js';
import { commitSnapshot } from '../snapshot/stored.js';
import { GateError } from '../support/errors.js';

interface PullRequestEvent {
  pull_request?: { base: { sha: string }; head: { sha: string } };
}

export async function openPullRequestRange(repository: Repository): Promise<Range> {
  const { GITHUB_EVENT_NAME, GITHUB_EVENT_PATH = '', GITHUB_SHA } = repository.env;
  if (GITHUB_EVENT_NAME !== 'pull_request')
    throw new GateError('The Action judges pull requests: run it on `pull_request`.');
  const { pull_request: pull } = JSON.parse(await readFile(GITHUB_EVENT_PATH, 'utf8')) as PullRequestEvent;
  const [head] = await findCommits(repository, ['HEAD']);
  if (!head || !pull) throw new GateError('There is no pull request checked out. Run actions/checkout first.');
  const fetch = (...args: string[]): Promise<string> => git(repository, ['fetch', '--no-tags', '--quiet', ...args]);
  const isPartial = await isShallow(repository);

  // A shallow commit has no parents for git, but its text still names them. The event's base may be older.
  const [header = ''] = (await git(repository, ['cat-file', 'commit', head])).split('\n\n');
  const [base, merged] = [...header.matchAll(/^parent (\w+)$/gm)].map(([, id]) => id);
  if (head === GITHUB_SHA && head !== pull.head.sha && base && merged) {
    if (isPartial) await fetch('--depth=1', 'origin', base);
    return { base: await commitSnapshot(repository, base), head: await commitSnapshot(repository, head) };
  }
  if (isPartial) await fetch('--unshallow', 'origin', pull.base.sha, head);
  return openRange(repository, { base: pull.base.sha, head });
}
