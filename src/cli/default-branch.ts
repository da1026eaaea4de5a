import { tryGit } from '../snapshot/git.js';
import { findCommits } from '../snapshot/range.js';
import type { Repository } from '../snapshot/repository.js';

export async function defaultBranch(repository: Repository): Promise<string> {
  const targetOf = async (ref: string): Promise<string> =>
    (await tryGit(repository, ['symbolic-ref', '--quiet', ref])).stdout
      .trim()
      .replace(/^refs\/(heads|remotes\/origin)\//, '');
  const usual = ['origin/main', 'origin/master', 'main', 'master'];
  const commits = await findCommits(repository, usual);
  const existing = usual.find((_, index) => commits[index])?.replace('origin/', '');
  return (await targetOf('refs/remotes/origin/HEAD')) || existing || (await targetOf('HEAD')) || 'main';
}
