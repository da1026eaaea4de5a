import { createHash } from 'node:crypto';
import type { Snapshot } from './types.js';

export function digestOf(parts: readonly string[]): string {
  return createHash('sha1').update(parts.join('\0')).digest('hex');
}

function perSnapshot<T>(compute: (snapshot: Snapshot) => T): (snapshot: Snapshot) => T {
  const known = new WeakMap<Snapshot['entries'], T>();
  return (snapshot) => {
    const value = known.get(snapshot.entries) ?? compute(snapshot);
    known.set(snapshot.entries, value);
    return value;
  };
}

/** The digests of one snapshot serve for another that was made from it by editing files which they do not cover. */
function unlessInherited(covers: (path: string) => boolean, compute: (snapshot: Snapshot) => string): Digester {
  const digester: Digester = perSnapshot((snapshot) => {
    const { origin } = snapshot;
    return origin && !origin.edited.some(covers) ? digester(origin.snapshot) : compute(snapshot);
  });
  return digester;
}

type Digester = (snapshot: Snapshot) => string;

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
