import { append, groupBy } from '../support/collections.js';
import { nameOf, withoutExtension } from '../support/paths.js';
import { compareText } from '../support/text.js';

/** A file that only one side has. */
export interface LoneFile {
  path: string;
  id: string;
  /** Given for source files only. */
  text?: string;
}

const ALIKE = 0.5;
const ALIKE_WITH_SAME_NAME = 0.25;
/** A phrase that this many files share tells nothing of which became which. */
const COMMON_PHRASE = 100;

/**
 * Which added file is which removed one, as head path to base path. Git's own detection cannot see untracked files,
 * depends on the user's settings, and loses a file that is moved and reformatted at once.
 */
export function findMoves(removed: readonly LoneFile[], added: readonly LoneFile[]): Map<string, string> {
  const moves = new Map<string, string>();
  const taken = new Set<string>();
  const pair = (from: LoneFile, to: LoneFile): void => {
    if (taken.has(from.path) || moves.has(to.path)) return;
    moves.set(to.path, from.path);
    taken.add(from.path);
  };
  const left = (): [LoneFile[], LoneFile[]] => [
    removed.filter(({ path }) => !taken.has(path)),
    added.filter(({ path }) => !moves.has(path)),
  ];
  const pairBy = (keyOf: (file: LoneFile) => string | undefined): void => {
    const [before, after] = left();
    const candidates = groupBy(before.reverse(), keyOf);
    candidates.delete(undefined);
    for (const file of after) {
      const match = candidates.get(keyOf(file))?.pop();
      if (match) pair(match, file);
    }
  };
  pairBy(({ id, path }) => `${id} ${path.split('/').slice(-2).join('/')}`);
  pairBy(({ id, path }) => `${id} ${nameOf(path)}`);
  pairBy(({ id }) => id);
  pairBy(({ path, text }) => (text === undefined ? undefined : withoutExtension(path)));
  for (const { from, to } of alikePairs(...left())) pair(from, to);
  pairBy(({ path, text }) => (text === undefined ? nameOf(path) : undefined));
  return moves;
}

/** Runs of three words, which survive any reformatting. */
function phrasesOf({ text = '' }: LoneFile): Set<string> {
  const words = text.match(/[\p{L}\p{N}_$]+/gu) ?? [];
  return new Set(words.slice(2).map((word, index) => `${words[index]} ${words[index + 1]} ${word}`));
}

function alikePairs(removed: readonly LoneFile[], added: readonly LoneFile[]): { from: LoneFile; to: LoneFile }[] {
  if (removed.length === 0) return [];
  const holders = new Map<string, LoneFile[]>();
  const phrases = new Map(removed.map((file) => [file, phrasesOf(file)]));
  for (const [file, own] of phrases) for (const phrase of own) append(holders, phrase, file);
  const pairs = added.flatMap((to) => {
    const own = [...phrasesOf(to)];
    const telling = own.map((phrase) => holders.get(phrase) ?? []).filter(({ length }) => length <= COMMON_PHRASE);
    const likeliest = [...groupBy(telling.flat(), (file) => file)]
      .sort(([, a], [, b]) => b.length - a.length)
      .slice(0, 10);
    return likeliest.flatMap(([from]) => {
      const theirs = phrases.get(from) ?? new Set();
      const likeness = (2 * own.filter((phrase) => theirs.has(phrase)).length) / (own.length + theirs.size);
      const isNamesake = nameOf(withoutExtension(from.path)) === nameOf(withoutExtension(to.path));
      if (likeness < (isNamesake ? ALIKE_WITH_SAME_NAME : ALIKE)) return [];
      return [{ from, to, score: likeness + (isNamesake ? 0.1 : 0) }];
    });
  });
  return pairs.sort((a, b) => b.score - a.score || compareText(a.to.path, b.to.path));
}
