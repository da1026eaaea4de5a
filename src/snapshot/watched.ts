import { listingOf } from './digests.js';
import type { Snapshot } from './types.js';

export interface Watched {
  snapshot: Snapshot;
  read: ReadonlySet<string>;
  /** Whether another snapshot has the same paths, and the same content in every file that was read. */
  holdsFor(other: Snapshot): boolean;
}

/** Notes what is read of a snapshot, so that what is made from it can serve for one that differs elsewhere. */
export function watchReads(watched: Snapshot): Watched {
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
    holdsFor: (other) =>
      [...read].every((path) => other.entries.get(path)?.id === entries.get(path)?.id) &&
      listingOf(other) === listingOf(watched),
  };
}
