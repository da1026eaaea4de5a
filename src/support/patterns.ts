import picomatch from 'picomatch';
import { firstOf, memoize, once } from './collections.js';
import { folderOf } from './paths.js';
import { steadyMatcher } from './steady-matcher.js';

/** Gives the part of a path that a pattern matched: the path itself or its outermost matching folder. */
export type PathMatcher = (path: string) => string | undefined;

/** Reading a glob takes more than linear time. A longer one matches only itself. */
const LONGEST_GLOB = 1000;
/** How many ways to match one path the engine may have to try. */
const MOST_ATTEMPTS = 10_000_000;
const REPEATED_GROUP = /[+*]\(|[)\]}]\+|\)\*|\(.*\+/s;

/** A glob over whole paths. Names such as `(auth)` and `[id]` also match as they are written. */
export function globMatcher(glob: string): (path: string) => boolean {
  if (glob.length > LONGEST_GLOB || !/[*?[{(]/.test(glob)) return (path) => path === glob;
  const literalGroups = glob.replace(/(?<![@?*+!\\])\(([^()|]*)\)/g, '\\($1\\)');
  const expression = picomatch.makeRe(literalGroups, { dot: true, windows: false, nonegate: true, flags: 's' });
  const longest = longestSafePath(glob);
  const steady = once(() => steadyMatcher(expression.source));
  return (path) => path === glob || (path.length <= longest ? expression.test(path) : steady()(path));
}

/** The engine backtracks over each choice in each group, and over each way to share the path among the stars. */
function longestSafePath(glob: string): number {
  if (REPEATED_GROUP.test(glob)) return -1;
  const { worst, choices } = withWorstChoices(glob);
  const countOf = (signs: RegExp): number => worst.match(signs)?.length ?? 0;
  const [stars, groups] = [starsIn(worst), countOf(/[{([]/g)];
  let attempts = MOST_ATTEMPTS / choices / (2 + countOf(/[,|]/g) / (groups || 1)) ** groups;
  if (attempts < 1 || stars > 20) return -1;
  for (let star = 2; star <= stars; star++) attempts *= star;
  return attempts ** (1 / (stars || 1)) - stars;
}

function starsIn(glob: string): number {
  return glob.match(/\*+|!\(/g)?.length ?? 0;
}

/** One attempt takes one choice from each pair of braces, so only the one with the most stars counts. */
function withWorstChoices(glob: string): { worst: string; choices: number } {
  let choices = 1;
  const worst = glob.replace(/\{([^{}()[\]\\]*)\}/g, (_, listed: string) => {
    const all = listed.split(',').sort((a, b) => starsIn(b) - starsIn(a));
    choices *= all.length;
    // The gap keeps its stars apart from their neighbours.
    return ` ${all[0]} `;
  });
  return { worst, choices };
}

export function anyGlobMatcher(globs: readonly string[]): (path: string) => boolean {
  const matchers = once(() => globs.map(globMatcher));
  return memoize((path) => matchers().some((matches) => matches(path)));
}

/** A pattern is a glob from the repository root; one that matches a folder matches all below it. */
export function patternMatcher(pattern: string): PathMatcher {
  const glob = pattern.replaceAll('\\', '/').replace(/^(\.?\/)+|(?<!\/)\/+$/g, '');
  if (glob === '' || glob === '.') return () => '';
  const matches = globMatcher(glob);
  const match: PathMatcher = memoize((path) =>
    path === '' ? undefined : (match(folderOf(path)) ?? (matches(path) ? path : undefined)),
  );
  return match;
}

export function anyPatternMatcher(patterns: readonly string[]): (path: string) => boolean {
  if (patterns.length === 0) return () => false;
  const matchers = patterns.map(patternMatcher);
  return (path) => firstOf(matchers, (match) => match(path)) !== undefined;
}
