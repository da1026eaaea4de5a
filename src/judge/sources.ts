import { languageOf } from '../languages/index.js';
import { digestOfEntries, perSnapshot } from '../snapshot/digests.js';

/** Equal for snapshots with the same source files. */
export const sourcesDigest = perSnapshot((snapshot) =>
  digestOfEntries(snapshot, (path) => languageOf(path) !== undefined),
);
