import type { Snapshot } from '../../../snapshot/types.js';

const BATCH = 256;

/** What `digest` makes of each wanted file that has text, in path order. */
export async function readEach<T>(
  snapshot: Snapshot,
  isWanted: (path: string) => boolean,
  digest: (text: string, path: string) => T,
): Promise<Map<string, T>> {
  const paths = [...snapshot.entries.keys()].filter((path) => !path.endsWith('.java') && isWanted(path));
  const results = new Map<string, T>();
  for (let start = 0; start < paths.length; start += BATCH) {
    const batch = paths.slice(start, start + BATCH).map(async (path) => ({ path, text: await snapshot.text(path) }));
    for (const { path, text } of await Promise.all(batch))
      if (text !== undefined) results.set(path, digest(text, path));
  }
  return results;
}

/** The first group of each match. */
export function captured(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].flatMap(([, group]) => group ?? []);
}
