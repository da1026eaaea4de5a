import type { PageData, PageFile, PageFinding } from '../report/html/types.js';
import { getOrAdd } from '../support/collections.js';
import { count } from '../support/text.js';

/** A folder with this share of the files tells none of them apart. */
export const MOST = 0.6;

/** A file or a folder. */
export interface Entry {
  /** A file's is its `FileId`. */
  id: number;
  path: string;
  name: string;
  parent?: Entry;
  children: Entry[];
  file?: PageFile;
  /** All files at or below it. */
  files: Entry[];
  imports: Entry[];
  importers: Entry[];
  /** The new findings at or below it, worst first. */
  findings: PageFinding[];
}

export interface Tree {
  root: Entry;
  entries: Entry[];
  /** A file or, failing that, a folder. */
  at(path: string): Entry | undefined;
}

export function treeOf({ files, findings }: PageData): Tree {
  const entries: Entry[] = [];
  const add = (path: string, file?: PageFile): Entry => {
    const lists = { children: [], files: [], imports: [], importers: [], findings: [] };
    const entry = { id: entries.length, path, name: path.slice(path.lastIndexOf('/') + 1), file, ...lists };
    entries.push(entry);
    return entry;
  };
  const leaves = files.map((file) => add(file.path, file));
  const root = Object.assign(add(''), { name: 'Repository' });
  const folders = new Map([['', root]]);
  const attach = (entry: Entry): Entry => {
    const folder = entry.path.slice(0, -entry.name.length - 1);
    entry.parent = getOrAdd(folders, folder, () => attach(add(folder)));
    entry.parent.children.push(entry);
    return entry;
  };
  for (const leaf of leaves) {
    for (const holder of lineageOf(attach(leaf))) holder.files.push(leaf);
    leaf.imports = (leaf.file?.imports ?? []).flatMap((id) => leaves[id] ?? []);
    for (const target of leaf.imports) target.importers.push(leaf);
  }
  const byPath = new Map([...folders, ...leaves.map((leaf) => [leaf.path, leaf] as const)]);
  for (const finding of findings.filter(({ status }) => status !== 'fixed')) {
    for (const holder of lineageOf(byPath.get(finding.path))) holder.findings.push(finding);
  }
  return { root, entries, at: (path) => byPath.get(path === '.' ? '' : path) };
}

/** An entry and the folders above it, the root first. */
export function lineageOf(entry: Entry | undefined): Entry[] {
  return entry ? [...lineageOf(entry.parent), entry] : [];
}

/** Skips folders that hold nothing but one folder. */
export function unwrapped(entry: Entry): Entry {
  const [only, other] = entry.children;
  return only && !other && !only.file ? unwrapped(only) : entry;
}

/** A folder's path for a small box, without a start such as `src` that most files share. */
export function shortPathOf(folder: Entry): string {
  const lineage = lineageOf(folder);
  const all = lineage[0]?.files.length ?? 0;
  const shared = lineage.slice(0, -1).findLast(({ files }) => files.length > all * MOST);
  return shared?.path ? `…${folder.path.slice(shared.path.length)}` : folder.path;
}

export function isTestOnly({ files }: Entry): boolean {
  return files.every(({ file }) => file?.isTest);
}

/** `3 files`, without those that the change removes. */
export function sizeOf({ files }: Entry): string {
  return count(files.filter(({ file }) => file?.change !== 'removed').length, 'file');
}

export function changedIn({ files }: Entry): number {
  return files.filter(({ file }) => file?.change).length;
}

/** Its path as seen from a folder; a folder's ends with a slash. */
export function nameFrom(folder: Entry | undefined, entry: Entry): string {
  const prefix = folder?.path ? `${folder.path}/` : '';
  const path = entry.path.startsWith(prefix) ? entry.path.slice(prefix.length) : entry.path;
  return entry.file ? path : `${path}/`;
}
