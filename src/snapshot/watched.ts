import type { Snapshot } from './types.js';

export interface Watched<S> {
  snapshot: S;
  read: ReadonlySet<string>;
  /** Whether another snapshot has the same content in every file that was read. */
  holdsFor(other: Snapshot): boolean;
}

/** Notes what is read of a snapshot, so that what is made from it can serve for one that differs elsewhere. */
export function watchReads<S extends Snapshot>(watched: S): Watched<S> {
  const { entries } = watched;
  const read = new Set<string>();
  const noting =
    <T>(reader: (path: string) => T) =>
    (path: string): T => {
      read.add(path);
      return reader(path);
    };
  return {
    snapshot: { ...watched, read: noting(watched.read), text: noting(watched.text) },
    read,
    holdsFor: (other) => [...read].every((path) => other.entries.get(path)?.id === entries.get(path)?.id),
  };
}
