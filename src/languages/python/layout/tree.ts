import type { Facts } from '../../../facts/types.js';
import type { Snapshot } from '../../../snapshot/types.js';
import { append, memoize } from '../../../support/collections.js';
import { folderOf, foldersAbove, nameOf, withoutExtension } from '../../../support/paths.js';
import { detailsOf } from '../details.js';

/** The modules of a snapshot. A module's stem is its path without `.py` or `/__init__.py`. */
export interface Tree {
  sources: ReadonlyMap<string, Facts>;
  fileOf(stem: string): string | undefined;
  /** Whether Python files lie under it. */
  isFolder(stem: string): boolean;
  /** A folder with an `__init__.py`. */
  isPackage(stem: string): boolean;
  /** A compiled module, a link or a git submodule: it can be imported, but not read. */
  isSealed(stem: string): boolean;
  /** Whether a file right inside the folder is run as a program, which puts the folder on the search path. */
  holdsScript(folder: string): boolean;
  stemsNamed(name: string): readonly string[];
  filesUnder(folder: string): readonly string[];
}

const COMPILED = /(\.[\w-]+)?\.(so|pyd)$|\.(pyx|py\.in)$/;

export function stemOf(path: string): string {
  return isPackageFile(path) ? folderOf(path) : withoutExtension(path);
}

export function isPackageFile(path: string): boolean {
  return withoutExtension(nameOf(path)) === '__init__';
}

export function childOf(stem: string, name: string): string {
  return stem === '' ? name : `${stem}/${name}`;
}

export function isScript(facts: Facts | undefined): boolean {
  return facts?.executable === true || detailsOf(facts).hasMainGuard === true;
}

export function readTree(snapshot: Snapshot, sources: ReadonlyMap<string, Facts>): Tree {
  const files = new Map<string, string>();
  const under = new Map<string, string[]>();
  const scriptFolders = new Set<string>();
  // Source outranks a stub, and a package outranks a module.
  const rankOf = (path: string): number => (path.endsWith('.pyi') ? 0 : 2) + Number(isPackageFile(path));
  for (const [path, facts] of sources) {
    const rival = files.get(stemOf(path));
    if (rival === undefined || rankOf(path) > rankOf(rival)) files.set(stemOf(path), path);
    for (const folder of foldersAbove(path)) append(under, folder, path);
    if (isScript(facts)) scriptFolders.add(folderOf(path));
  }
  const sealed = new Set<string>();
  for (const [path, { kind }] of snapshot.entries) {
    if (kind !== 'file' || COMPILED.test(path)) sealed.add(path.replace(COMPILED, '').replace(/\.py$/, ''));
  }
  const named = new Map<string, string[]>();
  for (const stem of new Set([...files.keys(), ...under.keys()])) append(named, nameOf(stem), stem);
  return {
    sources,
    fileOf: (stem) => files.get(stem),
    isFolder: (stem) => under.has(stem),
    isPackage: memoize((stem) => isPackageFile(files.get(stem) ?? '')),
    isSealed: (stem) => sealed.has(stem),
    holdsScript: (folder) => scriptFolders.has(folder),
    stemsNamed: (name) => named.get(name) ?? [],
    filesUnder: (folder) => under.get(folder) ?? [],
  };
}
