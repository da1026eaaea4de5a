import type { Endpoint, Request } from '../../endpoints/types.js';
import type { SourceFile } from '../../graph/types.js';
import { groupBy } from '../../support/collections.js';
import type { Side } from '../rule.js';

const URL_PART = /^(\/|https?:)/;
const FIXED_WORD = /^[\w.~-]+$/;

/**
 * The routes whose fixed words all stand in the URLs of one test file. Tests often keep a URL in a field, or pass it to
 * a helper, where it makes no request that Gate can read. `seen` are the requests that it did read.
 */
export function routesSpelledInTests(
  { graph, isTest, endpoints }: Pick<Side, 'graph' | 'isTest' | 'endpoints'>,
  seen: readonly Request[],
): Endpoint[] {
  const routes = endpoints()
    .all.filter(({ kind }) => kind === 'route')
    .map((route) => ({ route, words: wordsOf(route.name.replace(/^\S+ /, '')) }));
  if (routes.length === 0) return [];
  const byLastWord = groupBy(routes, ({ words }) => words.at(-1));
  const seenIn = groupBy(seen, ({ from }) => graph.fileOf(from));
  return graph.files.filter(isTest).flatMap((file) => {
    const spelled = new Set(unreadUrlsIn(file, seenIn.get(file) ?? []).flatMap(wordsOf));
    return [...spelled]
      .flatMap((word) => byLastWord.get(word) ?? [])
      .flatMap(({ route, words }) => (words.every((word) => spelled.has(word)) ? route : []));
  });
}

function unreadUrlsIn({ facts }: SourceFile, seen: readonly Request[]): string[] {
  const lines = new Set(seen.map(({ line }) => line));
  const read = (facts.endpoints?.requests ?? []).filter(({ line }) => lines.has(line));
  const urls = facts.mentions.flatMap(({ texts }) => texts.filter((text) => URL_PART.test(text)));
  return urls.filter((text) => !read.some(({ url }) => url.includes(text))).map((text) => text.replace(/[?#].*/s, ''));
}

function wordsOf(path: string): string[] {
  return path
    .toLowerCase()
    .split('/')
    .filter((word) => FIXED_WORD.test(word));
}
