import { messageOf } from '../support/errors.js';
import { foldersAbove } from '../support/paths.js';
import { anyPatternMatcher } from '../support/patterns.js';
import { asPattern } from './parts.js';
import { Unconvertible } from './types.js';

// Turns regular expressions over paths into patterns.

const MOST_ALTERNATIVES = 64;
const MOST_PATTERNS = 20;
/** The name of a file that could be added to any folder. */
const ANY_FILE = '\0';

export function expressionMatcher(expressions: readonly string[]): (path: string) => boolean {
  try {
    const compiled = expressions.map((expression) => new RegExp(expression));
    return (path) => compiled.some((expression) => expression.test(path));
  } catch (error) {
    throw new Unconvertible(`${messageOf(error)}.`);
  }
}

/** Writes out groups and `|`, so that each result is one plain sequence. Empty if there are too many. */
export function alternativesOf(expression: string): string[] {
  const done: string[] = [];
  const pending = [expression];
  for (const next of pending) {
    const group = /(?<!\\)\((?:\?:)?((?!\?)[^()]*)\)(?![*+{])(\??)/.exec(next);
    if (pending.length > MOST_ALTERNATIVES) return [];
    if (!group) {
      done.push(...(next.includes('(') ? [next] : next.split('|')));
      continue;
    }
    const choices = [...(group[1] ?? '').split('|'), ...(group[2] ? [''] : [])];
    pending.push(
      ...choices.map((choice) => next.slice(0, group.index) + choice + next.slice(group.index + group[0].length)),
    );
  }
  return done;
}

/** The glob for the text of one alternative, without its anchors. Undefined if it needs more than `*`. */
export function globOf(alternative: string): string | undefined {
  const glob = alternative
    .replace(/^\^|\$$/g, '')
    .replace(/\[\^\\?\/\][*+]/g, '\0')
    .replace(/(?<!\\)\.[*+]/g, '\0\0')
    .replace(/\\([./@-])|\[([./])\]/g, '$1$2');
  if (/[\\^$*+?()[\]{}|!]/.test(glob)) return undefined;
  return glob
    .replace(/\0\0(?=[^/])/g, '**/*')
    .replaceAll('\0', '*')
    .replace(/(?<=[^/*])\*\*\/\*/g, '*');
}

function patternOf(alternative: string): string | undefined {
  const glob = globOf(alternative);
  if (!glob) return undefined;
  const start = alternative.startsWith('^') || glob.startsWith('**') ? '' : glob.startsWith('/') ? '**' : '**/*';
  const isOpen = !alternative.endsWith('$') && !/[/*]$/.test(glob);
  return `${start}${glob.replace(/\/$/, '')}${isOpen ? '*' : ''}`;
}

/**
 * Patterns for exactly the paths that one of `wanted` matches and none of `unwanted`: whole folders where that is
 * enough, else a translation that agrees on every path, else the files by name.
 */
export function patternsFor(
  wanted: readonly string[],
  unwanted: readonly string[],
  paths: readonly string[],
): { patterns: string[]; isByName: boolean } {
  const [isWanted, isUnwanted] = [expressionMatcher(wanted), expressionMatcher(unwanted)];
  const matches = (path: string): boolean => isWanted(path) && !isUnwanted(path);
  const mixed = new Set(paths.filter((path) => !matches(path)).flatMap(foldersAbove));
  const isWhole = (folder: string): boolean => folder !== '' && !mixed.has(folder) && matches(`${folder}/${ANY_FILE}`);
  const matched = paths.filter(matches);
  const cover = [...new Set(matched.map((path) => foldersAbove(path).findLast(isWhole) ?? path))];
  const isByName = cover.some((path) => !isWhole(path));
  const byCover = { patterns: cover.map(asPattern), isByName };
  const translated = wanted.flatMap(alternativesOf).flatMap((alternative) => patternOf(alternative) ?? []);
  const patterns = [...new Set(translated)].filter((pattern) => matched.some(anyPatternMatcher([pattern])));
  const covers = anyPatternMatcher(patterns);
  const isFaithful = patterns.length > 0 && paths.every((path) => covers(path) === matches(path));
  if (isFaithful && (isByName || patterns.length < cover.length)) return { patterns, isByName: false };
  if (cover.length <= MOST_PATTERNS) return byCover;
  throw new Unconvertible(`no short list of globs says ${wanted.join(' or ')}.`);
}
