import { folderOf, foldersAbove, isInside, joinPath } from '../support/paths.js';
import type { Snapshot } from './types.js';

const LONGEST_CHAIN = 16;

/** Where a path leads through symlinks. Undefined for a loop, and for a link that leaves the repository. */
export async function followLinks(snapshot: Snapshot, given: string): Promise<string | undefined> {
  const kindOf = (path: string): string | undefined => snapshot.entries.get(path)?.kind;
  let path = given;
  for (let hops = 0; hops <= LONGEST_CHAIN; hops++) {
    if (kindOf(path) === 'file') return path;
    const link = [path, ...foldersAbove(path)].find((part) => kindOf(part) === 'symlink');
    if (link === undefined) return isInside(path, '..') ? undefined : path;
    const target = await snapshot.text(link);
    if (target === undefined || target.startsWith('/')) return undefined;
    path = joinPath(folderOf(link), target, path.slice(link.length + 1));
  }
  return undefined;
}

/** The file of the snapshot that a path leads to. */
export async function realPath(snapshot: Snapshot, path: string): Promise<string | undefined> {
  const real = await followLinks(snapshot, path);
  return real !== undefined && snapshot.entries.get(real)?.kind === 'file' ? real : undefined;
}

/** The text of a file, or of the one that a symlink leads to. */
export async function linkedText(snapshot: Snapshot, path: string): Promise<string | undefined> {
  const real = await realPath(snapshot, path);
  return real === undefined ? undefined : snapshot.text(real);
}
