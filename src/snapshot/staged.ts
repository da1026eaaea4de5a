import { createHash } from 'node:crypto';
import { GateError } from '../support/errors.js';
import { gitRecords } from './git.js';
import type { Repository } from './repository.js';
import { commitSnapshot, editedSnapshot, kindOfMode } from './stored.js';
import type { Entry, Snapshot } from './types.js';

/** A commit, and what the index or the work tree makes of it. Listing only the difference is quicker than a second list. */
export interface Checkout {
  origin: Snapshot;
  head: Snapshot;
}

/** How a path differs from a commit. `entry` is absent for a path that is gone, and where git has not looked at the file. */
export interface Difference {
  path: string;
  status: string;
  entry: Entry | undefined;
}

export async function differencesFrom(
  repository: Repository,
  commit: string | undefined,
  options: readonly string[],
): Promise<Difference[]> {
  const tree = commit ?? createHash(repository.hashAlgorithm).update('tree 0\0').digest('hex');
  const format = ['--raw', '-z', '--no-abbrev', '--no-renames'];
  const records = await gitRecords(repository, ['diff-index', ...format, ...options, tree, '--']);
  return records.flatMap((record, at) => {
    if (at % 2 === 1) return [];
    const [, mode = '', , id = '', status = ''] = record.split(' ');
    const kind = kindOfMode(mode);
    const isKnown = /[^0]/.test(id) || kind === 'submodule';
    return { path: records[at + 1] ?? '', status, entry: isKnown ? { id, kind } : undefined };
  });
}

export async function openIndex(repository: Repository, commit: string | undefined): Promise<Checkout> {
  // `git add -N` leaves an entry that the commit will not have.
  const options = ['--cached', '--ita-invisible-in-index', '--ignore-submodules=none'];
  const [origin, differences] = await Promise.all([
    commitSnapshot(repository, commit),
    differencesFrom(repository, commit, options),
  ]);
  const unmerged = differences.find(({ status }) => status === 'U');
  if (unmerged) {
    throw new GateError(`${unmerged.path} has a merge conflict. Resolve it and \`git add\` the file, then try again.`);
  }
  const edits = new Map(differences.map(({ path, entry }) => [path, entry]));
  return { origin, head: editedSnapshot('staged', origin, edits, ({ id }) => repository.blobs.read(id)) };
}
