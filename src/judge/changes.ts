import { findMoves, type LoneFile } from '../change/moves.js';
import type { FileChanges } from '../change/pairing.js';
import { languageOf } from '../languages/index.js';
import type { Snapshot } from '../snapshot/types.js';
import { ignoredAmong } from './attributes.js';

export async function compareFiles(base: Snapshot, head: Snapshot): Promise<FileChanges> {
  const onlyIn = (one: Snapshot, other: Snapshot): string[] =>
    [...one.entries.keys()].filter((path) => !other.entries.has(path));
  const [removed, added] = [onlyIn(base, head), onlyIn(head, base)];
  const mayHaveMoves = removed.length > 0 && added.length > 0;
  const moves = mayHaveMoves
    ? findMoves(await loneFiles(base, removed), await loneFiles(head, added))
    : new Map<string, string>();
  const edited = new Set(removed);
  for (const [path, { id }] of head.entries) {
    const origin = moves.get(path) ?? path;
    if (base.entries.get(origin)?.id === id) edited.delete(origin);
    else edited.add(path);
  }
  return { moves, edited, nowIgnored: await ignoredAmong(removed, head) };
}

function loneFiles(snapshot: Snapshot, paths: readonly string[]): Promise<LoneFile[]> {
  return Promise.all(
    paths.map(async (path) => ({
      path,
      id: snapshot.entries.get(path)?.id ?? '',
      text: languageOf(path) && ((await snapshot.text(path)) ?? ''),
    })),
  );
}
