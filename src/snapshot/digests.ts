import { createHash } from 'node:crypto';
import type { Snapshot } from './types.js';

function digestOf(text: string): string {
  return createHash('sha1').update(text).digest('hex');
}

export function perSnapshot(compute: (snapshot: Snapshot) => string): (snapshot: Snapshot) => string {
  const known = new WeakMap<Snapshot['entries'], string>();
  return (snapshot) => {
    const digest = known.get(snapshot.entries) ?? compute(snapshot);
    known.set(snapshot.entries, digest);
    return digest;
  };
}

/** Equal for snapshots with the same paths, whatever the files hold. */
export const listingOf = perSnapshot(({ entries }) => {
  let text = '';
  entries.forEach(({ kind }, path) => (text += `${path}\0${kind}`));
  return digestOf(text);
});

/** Equal for snapshots that have the same content wherever it matters. */
export function digestOfEntries({ entries }: Snapshot, matters: (path: string) => boolean): string {
  let text = '';
  entries.forEach(({ id }, path) => matters(path) && (text += `${path}\0${id}`));
  return digestOf(text);
}
