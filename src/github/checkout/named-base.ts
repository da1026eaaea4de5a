import { findCommits } from '../../snapshot/range.js';
import type { Repository } from '../../snapshot/repository.js';
import { GateError } from '../../support/errors.js';
import { deepenUntil, fetchCommits, tryFetchCommit } from './history.js';
import { findRemoteRef } from './remote.js';

const NAME_AND_STEPS = /^(.*?)((?:[~^]\d*)*)$/s;

/** The commit that the `base` input names: a branch, a tag, a commit id or `HEAD`, perhaps with steps such as `~2`. */
export async function findNamedBase(repository: Repository, base: string, head: string): Promise<string> {
  const [, name = '', steps = ''] = NAME_AND_STEPS.exec(base) ?? [];
  const start = name === 'HEAD' ? head : await findStart(repository, name, head);
  const found = start && (await findInHistory(repository, start, start + steps));
  if (found) return found;
  throw new GateError(`The input base is "${base}", which names no commit. Use a branch, a tag or a full commit id.`);
}

async function findStart(repository: Repository, name: string, head: string): Promise<string | undefined> {
  const isHex = /^[\da-f]{7,}$/.test(name);
  if (isHex && name.length === head.length) return (await tryFetchCommit(repository, name)) ? name : undefined;
  const branch = `refs/heads/${name.replace(/^(refs\/remotes\/)?origin\//, '')}`;
  const refs = /^refs\/(?!remotes\/)/.test(name) ? [name] : [`refs/tags/${name}`, branch];
  const remote = await findRemoteRef(repository, refs);
  if (!remote) return isHex ? findInHistory(repository, head, name) : (await findCommits(repository, [name]))[0];
  await fetchCommits(repository, [remote]);
  return remote;
}

function findInHistory(repository: Repository, tip: string, revision: string): Promise<string | undefined> {
  return deepenUntil(repository, [tip], async () => (await findCommits(repository, [revision]))[0]);
}
