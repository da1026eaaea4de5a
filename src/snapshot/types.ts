export interface Entry {
  /** The blob id, or the commit id of a submodule. */
  id: string;
  kind: 'file' | 'symlink' | 'submodule';
}

/** With a `problem`, the bytes are at most the start of the file. */
export interface Content {
  bytes: Uint8Array;
  problem?: string;
}

export function unreadable(problem: string): Content {
  return { bytes: new Uint8Array(), problem };
}

/** A commit, the index or the work tree. */
export interface Snapshot {
  /** A commit id, `staged` or `worktree`. */
  name: string;
  /** By path, in code unit order. */
  entries: ReadonlyMap<string, Entry>;
  /** Set when it has the paths and kinds of another snapshot, and other content in only these files. */
  origin?: { snapshot: Snapshot; edited: readonly string[] };
  read(path: string): Promise<Content>;
  /** Undefined for a file that is absent, binary or unreadable. */
  text(path: string): Promise<string | undefined>;
}
