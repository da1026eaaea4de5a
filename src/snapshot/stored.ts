import { memoize } from '../support/collections.js';
import { decodeText } from '../support/encodings.js';
import { compareText } from '../support/text.js';
import { git } from './git.js';
import type { Repository } from './repository.js';
import { unreadable, type Content, type Entry, type Snapshot } from './types.js';

type Reader = (entry: Entry, path: string) => Promise<Content>;

export function kindOfMode(mode: string): Entry['kind'] {
  return mode === '120000' ? 'symlink' : mode === '160000' ? 'submodule' : 'file';
}

export function isInstalledPackage(path: string): boolean {
  return path.startsWith('node_modules/') || path.includes('/node_modules/');
}

export function snapshotOf(name: string, listed: Iterable<[string, Entry]>, readEntry: Reader): Snapshot {
  const own = [...listed].filter(([path]) => !isInstalledPackage(path));
  return snapshotInOrder(name, new Map(own.sort(([a], [b]) => compareText(a, b))), readEntry);
}

/** A snapshot with some entries replaced, added or, where they are undefined, removed. */
export function editedSnapshot(
  name: string,
  origin: Snapshot,
  edits: ReadonlyMap<string, Entry | undefined>,
  readEntry: Reader,
): Snapshot {
  const entries = new Map(origin.entries);
  edits.forEach((entry, path) => (entry ? entries.set(path, entry) : entries.delete(path)));
  const paths = [...edits.keys()];
  if (!paths.every((path) => origin.entries.has(path))) return snapshotOf(name, entries, readEntry);
  const snapshot = snapshotInOrder(name, entries, readEntry);
  if (paths.some((path) => origin.entries.get(path)?.kind !== entries.get(path)?.kind)) return snapshot;
  const edited = paths.filter((path) => origin.entries.get(path)?.id !== entries.get(path)?.id).sort(compareText);
  return { ...snapshot, origin: { snapshot: origin, edited } };
}

function snapshotInOrder(name: string, entries: Map<string, Entry>, readEntry: Reader): Snapshot {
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

/** Without a commit, the snapshot is empty and its name is ''. */
export async function commitSnapshot(repository: Repository, commit: string | undefined): Promise<Snapshot> {
  const listing = commit === undefined ? '' : await git(repository, ['ls-tree', '-r', '-z', '--full-tree', commit]);
  const entries = new Map<string, Entry>();
  let isPlain = !listing.includes('node_modules/');
  // Each record is `mode type id TAB path NUL`. Git's order is nearly always ours.
  for (let start = 0, last = '', end; (end = listing.indexOf('\0', start)) >= 0; start = end + 1) {
    const tab = listing.indexOf('\t', start);
    const path = listing.slice(tab + 1, end);
    const id = listing.slice(listing.indexOf(' ', start + 7) + 1, tab);
    entries.set(path, { id, kind: kindOfMode(listing.slice(start, start + 6)) });
    isPlain &&= last < path;
    last = path;
  }
  return (isPlain ? snapshotInOrder : snapshotOf)(commit ?? '', entries, ({ id }) => repository.blobs.read(id));
}
