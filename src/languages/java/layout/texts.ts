import { linkedText } from '../../../snapshot/links.js';
import type { Snapshot } from '../../../snapshot/types.js';
import { placeholderIn } from '../../../support/placeholders.js';
import type { Problems } from './manifest.js';

const BATCH = 256;

/** What `digest` makes of each wanted file, in path order. Given `problems`, it notes those that are not what they seem. */
export async function readEach<T>(
  snapshot: Snapshot,
  isWanted: (path: string) => boolean,
  digest: (text: string, path: string) => T,
  problems?: Problems,
): Promise<Map<string, T>> {
  const paths = [...snapshot.entries.keys()].filter((path) => !path.endsWith('.java') && isWanted(path));
  const results = new Map<string, T>();
  for (let start = 0; start < paths.length; start += BATCH) {
    const batch = paths
      .slice(start, start + BATCH)
      .map(async (path) => ({ path, text: await linkedText(snapshot, path) }));
    for (const { path, text } of await Promise.all(batch)) {
      const problem = problems && placeholderIn(text);
      if (problem) problems.push({ path, ...problem });
      results.set(path, digest(text ?? '', path));
    }
  }
  return results;
}

/** The first group of each match. */
export function captured(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].flatMap(([, group]) => group ?? []);
}
