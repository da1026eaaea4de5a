import { memoize } from '../support/collections.js';
import { GateError } from '../support/errors.js';
import { decodeText } from '../support/encodings.js';
import { compareText } from '../support/text.js';
import { gitRecords } from './git.js';
import type { Repository } from './repository.js';
import { unreadable, type Content, type Entry, type Snapshot } from './types.js';

const KIND_BY_MODE: Partial<Record<string, Entry['kind']>> = { '120000': 'symlink', '160000': 'submodule' };

export function isInstalledPackage(path: string): boolean {
  return path.startsWith('node_modules/') || path.includes('/node_modules/');
}

export function snapshotOf(
  name: string,
  listed: Iterable<[string, Entry]>,
  readEntry: (entry: Entry, path: string) => Promise<Content>,
): Snapshot {
  const own = [...listed].filter(([path]) => !isInstalledPackage(path));
  const entries = new Map(own.sort(([a], [b]) => compareText(a, b)));
  const read = async (path: string): Promise<Content> => {
    const entry = entries.get(path);
    return entry && entry.kind !== 'submodule' ? readEntry(entry, path) : unreadable('there is no such file');
  };
  const text = memoize(async (path: string) => {
    const content = await read(path);
    return content.problem ? undefined : decodeText(content.bytes);
  });
  return { name, entries, read, text };
}

function splitRecord(record: string): { fields: string[]; path: string } {
  const tab = record.indexOf('\t');
  return { fields: record.slice(0, tab).split(' '), path: record.slice(tab + 1) };
}

export async function commitSnapshot(repository: Repository, commit: string): Promise<Snapshot> {
  const records = await gitRecords(repository, ['ls-tree', '-r', '-z', '--full-tree', commit]);
  const entries = records.map(splitRecord).map(({ fields: [mode = '', , id = ''], path }): [string, Entry] => {
    return [path, { id, kind: KIND_BY_MODE[mode] ?? 'file' }];
  });
  return snapshotOf(commit, entries, ({ id }) => repository.blobs.read(id));
}

export async function listIndex(repository: Repository): Promise<{ entries: Map<string, Entry>; unmerged: string[] }> {
  const entries = new Map<string, Entry>();
  const unmerged: string[] = [];
  for (const { fields, path } of (await gitRecords(repository, ['ls-files', '--stage', '-z'])).map(splitRecord)) {
    const [mode = '', id = '', stage] = fields;
    entries.set(path, { id, kind: KIND_BY_MODE[mode] ?? 'file' });
    if (stage !== '0') unmerged.push(path);
  }
  return { entries, unmerged };
}

export async function indexSnapshot(repository: Repository): Promise<Snapshot> {
  const promisedOnly = ['diff-files', '--name-only', '-z', '--diff-filter=A', '--no-renames'];
  const [{ entries, unmerged }, intentsToAdd] = await Promise.all([
    listIndex(repository),
    gitRecords(repository, promisedOnly),
  ]);
  if (unmerged.length > 0) {
    throw new GateError(`${unmerged[0]} has a merge conflict. Resolve it and \`git add\` the file, then try again.`);
  }
  // `git add -N` leaves an entry that the commit will not have.
  for (const path of intentsToAdd) entries.delete(path);
  return snapshotOf('staged', entries, ({ id }) => repository.blobs.read(id));
}
