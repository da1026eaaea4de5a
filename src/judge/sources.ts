import { languageOf } from '../languages/index.js';
import { contentDigester } from '../snapshot/digests.js';
import type { Snapshot } from '../snapshot/types.js';
import { memoize } from '../support/collections.js';

const isSourceEnding = memoize((ending: string) => languageOf(`name${ending}`) !== undefined);

/** Equal for snapshots whose source files hold the same, in the same order. */
export const sourcesDigest = contentDigester((path) => isSourceEnding(path.slice(path.lastIndexOf('.'))));

export function haveSameSources(base: Snapshot, head: Snapshot): boolean {
  if (head.origin?.snapshot === base) return !head.origin.edited.some(languageOf);
  return sourcesDigest(base) === sourcesDigest(head);
}
