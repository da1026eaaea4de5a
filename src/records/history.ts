import { append, once } from '../support/collections.js';

/** What one commit did. It is plain JSON. */
export interface Commit {
  id: string;
  /** The files that it added, edited or removed. */
  paths: string[];
  /** The files that it moved without an edit. */
  moves: [from: string, to: string][];
}

/** The base's recent commits. Files go by their paths in the base. */
export interface History {
  /** How many were read. */
  length: number;
  /** How many of them changed a file. */
  churnOf(path: string): number;
  /** The commits that changed a file, newest first. */
  commitsOf(path: string): readonly Omit<Commit, 'moves'>[];
}

/** `commits` are newest first. */
export function historyOf(commits: readonly Commit[]): History {
  const byPath = once(() => {
    const index = new Map<string, Omit<Commit, 'moves'>[]>();
    const latest = new Map<string, string>();
    const pathNow = (path: string): string => latest.get(path) ?? path;
    for (const { id, paths, moves } of commits) {
      const commit = { id, paths: [...new Set(paths.map(pathNow))] };
      for (const path of commit.paths) append(index, path, commit);
      for (const [from, to] of moves) latest.set(from, pathNow(to));
    }
    return index;
  });
  const commitsOf: History['commitsOf'] = (path) => byPath().get(path) ?? [];
  return { length: commits.length, churnOf: (path) => commitsOf(path).length, commitsOf };
}
