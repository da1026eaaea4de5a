import { createHash } from 'node:crypto';
import { closeSync, lstatSync, openSync, readFileSync, readlinkSync, readSync } from 'node:fs';
import { join, sep } from 'node:path';
import { memoize } from '../support/collections.js';
import { encodeName } from '../support/encodings.js';
import { folderOf } from '../support/paths.js';
import { MAX_FILE_BYTES, TOO_LARGE } from './blobs.js';
import { gitRecords } from './git.js';
import type { Repository } from './repository.js';
import { isInstalledPackage, listIndex, snapshotOf } from './stored.js';
import { unreadable, type Content, type Entry, type Snapshot } from './types.js';

type DiskFile = Entry & { read: () => Content };

const MOST_BYTES_COMPARED = 16 * MAX_FILE_BYTES;

/** The index, overlaid with what differs on disk and with untracked files that are not ignored. */
export async function worktreeSnapshot(repository: Repository): Promise<Snapshot> {
  const [{ entries }, touched, untracked] = await Promise.all([
    listIndex(repository),
    gitRecords(repository, ['diff-files', '--name-only', '-z', '--no-renames', '--ignore-submodules']),
    gitRecords(repository, ['ls-files', '--others', '--exclude-standard', '-z']),
  ]);
  // Held in memory, so that a save during the run cannot put other bytes under an id.
  const onDisk = new Map<string, DiskFile>();
  const deleted = new Set<string>();
  // Git takes the files of a folder that became a link for deleted. Reading them could leave the repository.
  const isBehindLink: (folder: string) => boolean = memoize(
    (folder) => folder !== '' && (isBehindLink(folderOf(folder)) || isLink(placeOf(repository, folder))),
  );
  for (const path of [...touched, ...untracked].filter((path) => !isInstalledPackage(path))) {
    if (path.endsWith('/')) {
      entries.set(path.slice(0, -1), { id: 'nested repository', kind: 'submodule' });
      continue;
    }
    const indexed = entries.get(path);
    const file = isBehindLink(folderOf(path)) ? undefined : readFromDisk(repository, path, indexed);
    if (!file) {
      entries.delete(path);
      if (indexed) deleted.add(indexed.id);
      continue;
    }
    const storedId = storedIdOf(repository, file, indexed ? new Set([indexed.id]) : deleted);
    if (storedId && indexed) continue;
    entries.set(path, { id: storedId ?? file.id, kind: file.kind });
    if (!storedId) onDisk.set(path, file);
  }
  return snapshotOf('worktree', entries, async ({ id }, path) => onDisk.get(path)?.read() ?? repository.blobs.read(id));
}

function placeOf({ folder }: Repository, path: string): Buffer {
  return Buffer.concat([Buffer.from(join(folder, sep)), encodeName(path)]);
}

function isLink(file: Buffer): boolean {
  try {
    return lstatSync(file).isSymbolicLink();
  } catch {
    // Reading the files below it meets the same failure, and reports it.
    return false;
  }
}

function readFromDisk(repository: Repository, path: string, indexed: Entry | undefined): DiskFile | undefined {
  const file = placeOf(repository, path);
  try {
    const stats = lstatSync(file);
    const kind = stats.isSymbolicLink() ? 'symlink' : 'file';
    if (kind === 'file' && !stats.isFile()) return undefined;
    if (stats.size > MAX_FILE_BYTES) {
      // A build that writes the same large file again has changed nothing.
      const whole = indexed && stats.size <= MOST_BYTES_COMPARED ? readFileSync(file) : undefined;
      const isSame =
        whole && indexed && [blobId, idWithLineFeeds].some((idOf) => idOf(repository, whole) === indexed.id);
      return { id: isSame ? indexed.id : `unread ${path}`, kind, read: () => startOf(file) };
    }
    const bytes = kind === 'symlink' ? readlinkSync(file, 'buffer') : readFileSync(file);
    return { id: blobId(repository, bytes), kind, read: () => ({ bytes }) };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    return { id: `unread ${path}`, kind: 'file', read: () => unreadable(`reading it failed (${code})`) };
  }
}

function startOf(file: Buffer): Content {
  const bytes = Buffer.alloc(MAX_FILE_BYTES);
  const descriptor = openSync(file, 'r');
  try {
    return { bytes: bytes.subarray(0, readSync(descriptor, bytes)), problem: TOO_LARGE };
  } finally {
    closeSync(descriptor);
  }
}

/** The blob, among some of the index, that a file on the disk is a checkout of. */
function storedIdOf(repository: Repository, { id, read }: DiskFile, among: ReadonlySet<string>): string | undefined {
  if (among.size === 0 || id.startsWith('unread')) return undefined;
  if (among.has(id)) return id;
  const normalised = idWithLineFeeds(repository, read().bytes);
  return among.has(normalised) ? normalised : undefined;
}

/** A checkout with `autocrlf` differs from its blob in line ends alone. */
function idWithLineFeeds(repository: Repository, bytes: Uint8Array): string {
  return blobId(repository, Buffer.from(Buffer.from(bytes).toString('latin1').replaceAll('\r\n', '\n'), 'latin1'));
}

function blobId({ hashAlgorithm }: Repository, bytes: Uint8Array): string {
  return createHash(hashAlgorithm).update(`blob ${bytes.length}\0`).update(bytes).digest('hex');
}
