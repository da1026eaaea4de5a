import { createHash } from 'node:crypto';
import type { Snapshot } from './types.js';

export function digestOf(parts: readonly string[]): string {
  return createHash('sha1').update(parts.join('\0')).digest('hex');
}

type Digester = (snapshot: Snapshot) => string;

/** The digest of one snapshot serves for another that was made from it by editing files which it does not cover. */
function unlessInherited(covers: (path: string) => boolean, compute: Digester): Digester {
  const known = new WeakMap<Snapshot['entries'], string>();
  return function digestFor(snapshot): string {
    const { entries, origin } = snapshot;
    if (origin && !origin.edited.some(covers)) return digestFor(origin.snapshot);
    const digest = known.get(entries) ?? compute(snapshot);
    known.set(entries, digest);
    return digest;
  };
}

/** For a digest that depends on paths and kinds alone. */
export function listingDigester(compute: Digester): Digester {
  return unlessInherited(() => false, compute);
}

/** Equal for snapshots with the same paths, whatever the files hold. */
export const listingOf = listingDigester(({ entries }) => {
  const parts = [...entries.keys()];
  entries.forEach(({ kind }, path) => kind === 'file' || parts.push(`/${kind} ${path}`));
  return digestOf(parts);
});

/** Gives digests that are equal for snapshots with the same content wherever it matters. */
export function contentDigester(matters: (path: string) => boolean): Digester {
  return unlessInherited(matters, ({ entries }) => {
    const ids: string[] = [];
    entries.forEach(({ id }, path) => matters(path) && ids.push(id));
    return digestOf(ids);
  });
}
