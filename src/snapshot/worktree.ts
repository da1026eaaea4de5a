import { createHash } from 'node:crypto';
import { closeSync, lstatSync, openSync, readFileSync, readlinkSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { memoize } from '../support/collections.js';
import { folderOf } from '../support/paths.js';
import { MAX_FILE_BYTES, TOO_LARGE } from './blobs.js';
import { gitRecords } from './git.js';
import type { Repository } from './repository.js';
import { isInstalledPackage, listIndex, snapshotOf } from './stored.js';
import { unreadable, type Content, type Entry, type Snapshot } from './types.js';

type DiskFile = Entry & { read: () => Content };

/** The index, overlaid with what differs on disk and with untracked files that are not ignored. */
export async function worktreeSnapshot(repository: Repository): Promise<Snapshot> {
  const [{ entries }, touched, untracked] = await Promise.all([
    listIndex(repository),
    gitRecords(repository, ['diff-files', '--name-only', '-z', '--no-renames', '--ignore-submodules']),
    gitRecords(repository, ['ls-files', '--others', '--exclude-standard', '-z']),
  ]);
  // Held in memory, so that a save during the run cannot put other bytes under an id.
  const onDisk = new Map<string, DiskFile>();
  // Git takes the files of a folder that became a link for deleted. Reading them could leave the repository.
  const isBehindLink: (folder: string) => boolean = memoize(
    (folder) => folder !== '' && (isBehindLink(folderOf(folder)) || isLink(join(repository.folder, folder))),
  );
  for (const path of [...touched, ...untracked].filter((path) => !isInstalledPackage(path))) {
    if (path.endsWith('/')) {
      entries.set(path.slice(0, -1), { id: 'nested repository', kind: 'submodule' });
      continue;
    }
    const file = isBehindLink(folderOf(path)) ? undefined : readFromDisk(repository, path);
    if (!file) entries.delete(path);
    else if (!isUnchanged(repository, file, entries.get(path))) {
      entries.set(path, { id: file.id, kind: file.kind });
      onDisk.set(path, file);
    }
  }
  return snapshotOf('worktree', entries, async ({ id }, path) => onDisk.get(path)?.read() ?? repository.blobs.read(id));
}

function isLink(file: string): boolean {
  try {
    return lstatSync(file).isSymbolicLink();
  } catch {
    // Reading the files below it meets the same failure, and reports it.
    return false;
  }
}

function readFromDisk(repository: Repository, path: string): DiskFile | undefined {
  const file = join(repository.folder, path);
  try {
    const stats = lstatSync(file);
    const kind = stats.isSymbolicLink() ? 'symlink' : 'file';
    if (kind === 'file' && !stats.isFile()) return undefined;
    if (stats.size > MAX_FILE_BYTES) return { id: `unread ${path}`, kind, read: () => startOf(file) };
    const bytes = kind === 'symlink' ? readlinkSync(file, 'buffer') : readFileSync(file);
    return { id: blobId(repository, bytes), kind, read: () => ({ bytes }) };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    return { id: `unread ${path}`, kind: 'file', read: () => unreadable(`reading it failed (${code})`) };
  }
}

function startOf(file: string): Content {
  const bytes = Buffer.alloc(MAX_FILE_BYTES);
  const descriptor = openSync(file, 'r');
  try {
    return { bytes: bytes.subarray(0, readSync(descriptor, bytes)), problem: TOO_LARGE };
  } finally {
    closeSync(descriptor);
  }
}

/** A checkout with `autocrlf` differs from its blob in line ends alone. */
function isUnchanged(repository: Repository, { id, read }: DiskFile, indexed: Entry | undefined): boolean {
  if (!indexed || id.startsWith('unread')) return false;
  if (id === indexed.id) return true;
  const withLineFeeds = Buffer.from(read().bytes).toString('latin1').replaceAll('\r\n', '\n');
  return blobId(repository, Buffer.from(withLineFeeds, 'latin1')) === indexed.id;
}

function blobId({ hashAlgorithm }: Repository, bytes: Uint8Array): string {
  return createHash(hashAlgorithm).update(`blob ${bytes.length}\0`).update(bytes).digest('hex');
}
