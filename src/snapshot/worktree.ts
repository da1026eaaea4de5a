import { createHash } from 'node:crypto';
import { closeSync, lstatSync, openSync, readFileSync, readlinkSync, readSync } from 'node:fs';
import { join, sep } from 'node:path';
import { memoize } from '../support/collections.js';
import { encodeName } from '../support/encodings.js';
import { folderOf } from '../support/paths.js';
import { MAX_FILE_BYTES, TOO_LARGE } from './blobs.js';
import { gitRecords } from './git.js';
import type { Repository } from './repository.js';
import { differencesFrom, type Checkout } from './staged.js';
import { commitSnapshot, editedSnapshot, isInstalledPackage } from './stored.js';
import { unreadable, type Content, type Entry } from './types.js';

type DiskFile = Entry & { read: () => Content };

const MOST_BYTES_COMPARED = 16 * MAX_FILE_BYTES;

/** The tracked files as they are on disk, and the untracked ones that are not ignored. */
export async function openWorktree(repository: Repository, commit: string | undefined): Promise<Checkout> {
  const [differences, origin, untracked] = await Promise.all([
    differencesFrom(repository, commit, ['--ignore-submodules=dirty']),
    commitSnapshot(repository, commit),
    gitRecords(repository, ['ls-files', '--others', '--exclude-standard', '-z']),
  ]);
  const edits = new Map(differences.map(({ path, entry }) => [path, entry]));
  const touched = differences.flatMap(({ path, status, entry }) => (entry || status === 'D' ? [] : path));
  const deleted = new Set(
    differences.flatMap(({ path, status }) => (status === 'D' && origin.entries.get(path)?.id) || []),
  );
  // Held in memory, so that a save during the run cannot put other bytes under an id.
  const onDisk = new Map<string, DiskFile>();
  // Git takes the files of a folder that became a link for deleted. Reading them could leave the repository.
  const isBehindLink: (folder: string) => boolean = memoize(
    (folder) => folder !== '' && (isBehindLink(folderOf(folder)) || isLink(placeOf(repository, folder))),
  );
  for (const path of [...touched, ...untracked].filter((path) => !isInstalledPackage(path))) {
    if (path.endsWith('/')) {
      edits.set(path.slice(0, -1), { id: 'nested repository', kind: 'submodule' });
      continue;
    }
    const known = origin.entries.get(path);
    const file = isBehindLink(folderOf(path)) ? undefined : readFromDisk(repository, path, known);
    const storedId = file && storedIdOf(repository, file, known ? new Set([known.id]) : deleted);
    edits.set(path, file && (storedId && known ? known : { id: storedId ?? file.id, kind: file.kind }));
    if (file && !storedId) onDisk.set(path, file);
  }
  const read = async ({ id }: Entry, path: string): Promise<Content> =>
    onDisk.get(path)?.read() ?? repository.blobs.read(id);
  return { origin, head: editedSnapshot('worktree', origin, edits, read) };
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

function readFromDisk(repository: Repository, path: string, known: Entry | undefined): DiskFile | undefined {
  const file = placeOf(repository, path);
  try {
    const stats = lstatSync(file);
    const kind = stats.isSymbolicLink() ? 'symlink' : 'file';
    if (kind === 'file' && !stats.isFile()) return undefined;
    if (stats.size > MAX_FILE_BYTES) {
      // A build that writes the same large file again has changed nothing.
      const whole = known && stats.size <= MOST_BYTES_COMPARED ? readFileSync(file) : undefined;
      const isSame = whole && known && [blobId, idWithLineFeeds].some((idOf) => idOf(repository, whole) === known.id);
      return { id: isSame ? known.id : `unread ${path}`, kind, read: () => startOf(file) };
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

/** The blob, among some of the commit, that a file on the disk is a checkout of. */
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
