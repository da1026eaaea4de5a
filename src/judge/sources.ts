import { languageOf } from '../languages/index.js';
import { contentDigester } from '../snapshot/digests.js';

/** Equal for snapshots whose source files hold the same, in the same order. */
export const sourcesDigest = contentDigester((path) => languageOf(path) !== undefined);
