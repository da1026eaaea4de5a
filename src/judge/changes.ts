import { findMoves, type LoneFile } from '../change/moves.js';
import type { FileChanges } from '../change/pairing.js';
import { likelyRenames } from '../change/renames.js';
import type { SymbolFact } from '../facts/types.js';
import type { Graph, SourceFile } from '../graph/types.js';
import { languageOf } from '../languages/index.js';
import { realPath } from '../snapshot/links.js';
import type { Snapshot } from '../snapshot/types.js';
import { foldersAbove } from '../support/paths.js';
import { replaceWords } from '../support/text.js';
import { ignoredAmong } from './attributes.js';

export async function compareFiles(
  base: Snapshot,
  head: Snapshot,
  graphs: Record<'base' | 'head', Graph>,
): Promise<FileChanges> {
  const { removed, moves, edited } = await differingPaths(base, head);
  const renames = likelyRenames(graphs.base, graphs.head, moves);
  const users = graphs.base.files.filter(({ path }) => renames.size > 0 && edited.has(path));
  const isPointer = (path: string): boolean => (head.entries.get(path)?.kind ?? 'file') !== 'file';
  const links = [...edited].filter((path) => head.entries.get(path)?.kind === 'symlink' && languageOf(path));
  const replaced = [...links, ...removed.filter((path) => foldersAbove(path).some(isPointer))];
  return {
    moves,
    edited,
    nowIgnored: new Set([...(await ignoredAmong(removed, head)), ...replaced]),
    strayLinks: await leadingToNoSource(links, head),
    respelled: await respell(base, users, renames),
  };
}

async function differingPaths(
  base: Snapshot,
  head: Snapshot,
): Promise<Pick<FileChanges, 'moves' | 'edited'> & { removed: string[] }> {
  if (head.origin?.snapshot === base) return { removed: [], moves: new Map(), edited: new Set(head.origin.edited) };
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
  return { removed, moves, edited };
}

async function leadingToNoSource(links: readonly string[], snapshot: Snapshot): Promise<string[]> {
  const targets = await Promise.all(links.map((link) => realPath(snapshot, link)));
  return links.filter((link, index) => languageOf(targets[index] ?? '')?.language !== languageOf(link)?.language);
}

/** Parses the files again with the new names in them, which tells a rename from an edit whatever the layout. */
async function respell(
  snapshot: Snapshot,
  files: readonly SourceFile[],
  renames: ReadonlyMap<string, string>,
): Promise<FileChanges['respelled']> {
  const respelled = new Map<string, SymbolFact[]>();
  for (const { path, facts } of files) {
    const text = (await snapshot.text(path)) ?? '';
    const renamed = replaceWords(text, renames);
    if (renamed === text || facts.symbols.length === 0) continue;
    const again = await (await import('./pool.js')).extractAlone({ path, bytes: Buffer.from(renamed) });
    if (again.facts.symbols.length === facts.symbols.length) respelled.set(path, again.facts.symbols);
  }
  return respelled;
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
