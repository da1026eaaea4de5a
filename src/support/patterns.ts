import picomatch from 'picomatch';
import { firstOf, memoize, once } from './collections.js';
import { folderOf } from './paths.js';

/** Gives the part of a path that a pattern matched: the path itself or its outermost matching folder. */
export type PathMatcher = (path: string) => string | undefined;

/** A glob over whole paths. Names such as `(auth)` and `[id]` also match as they are written. */
export function globMatcher(glob: string): (path: string) => boolean {
  if (!/[*?[{(]/.test(glob)) return (path) => path === glob;
  const literalGroups = glob.replace(/(?<![@?*+!\\])\(([^()|]*)\)/g, '\\($1\\)');
  const expression = picomatch.makeRe(literalGroups, { dot: true, windows: false, nonegate: true, flags: 's' });
  return (path) => path === glob || expression.test(path);
}

export function anyGlobMatcher(globs: readonly string[]): (path: string) => boolean {
  const matchers = once(() => globs.map(globMatcher));
  return memoize((path) => matchers().some((matches) => matches(path)));
}

/** A pattern is a glob from the repository root; one that matches a folder matches all below it. */
export function patternMatcher(pattern: string): PathMatcher {
  const glob = pattern.replaceAll('\\', '/').replace(/^(\.?\/)+|\/+$/g, '');
  if (glob === '' || glob === '.') return () => '';
  const matches = globMatcher(glob);
  const match: PathMatcher = memoize((path) =>
    path === '' ? undefined : (match(folderOf(path)) ?? (matches(path) ? path : undefined)),
  );
  return match;
}

export function anyPatternMatcher(patterns: readonly string[]): (path: string) => boolean {
  const matchers = patterns.map(patternMatcher);
  return (path) => firstOf(matchers, (match) => match(path)) !== undefined;
}
