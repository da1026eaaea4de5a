import { createHash } from 'node:crypto';
import type { Snapshot } from './types.js';

function digestOf(text: string): string {
  return createHash('sha1').update(text).digest('hex');
}

/** Equal for snapshots with the same paths, whatever the files hold. */
export function listingOf({ entries }: Snapshot): string {
  let text = '';
  entries.forEach(({ kind }, path) => (text += `${path}\0${kind}`));
  return digestOf(text);
}

/** Equal for snapshots that have the same content wherever it matters. */
export function digestOfEntries({ entries }: Snapshot, matters: (path: string) => boolean): string {
  let text = '';
  entries.forEach(({ id }, path) => matters(path) && (text += `${path}\0${id}`));
  return digestOf(text);
}
