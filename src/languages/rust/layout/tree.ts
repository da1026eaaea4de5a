import { TOP_LEVEL, type Owner } from '../../../facts/types.js';
import { groupBy, memoize, once } from '../../../support/collections.js';
import { foldersAbove, nameOf } from '../../../support/paths.js';
import { detailsOf } from '../details.js';
import { addFile, placeKey, startAssembly, type Assembly } from './assembly.js';
import type { Crate } from './crates.js';
import type { Macros } from './macros.js';
import type { Package } from './manifests.js';
import type { Module, Sources } from './modules.js';

/** The modules of every crate of a snapshot. */
export interface Tree {
  roots: ReadonlyMap<Crate, Module>;
  withId(id: string): readonly Module[];
  /** The modules that a file, or an inline module of it, is. Every source file has one. */
  modulesAt(path: string, within?: string): readonly Module[];
  modulesAround(path: string, owner: Owner): readonly Module[];
  modulesOf(crate: Crate): readonly Module[];
  /** Files that only a macro can have declared. */
  adopted: ReadonlySet<string>;
}

export function buildTree(
  crates: readonly Crate[],
  sources: Sources,
  packageOf: (path: string) => Package | undefined,
  macros: Macros,
): Tree {
  const assembly = startAssembly(crates, sources, macros);
  const { byId, byPlace, adopted } = assembly;
  const modulesAt: Tree['modulesAt'] = (path, within = '') => byPlace.get(placeKey(path, within)) ?? [];
  const roots = new Map(
    crates.map((crate) => {
      const test = crate.kind === 'test' || crate.kind === 'bench';
      return [crate, addFile(assembly, crate.root, { id: crate.id, crate, stray: false, ownsFolder: true, test })];
    }),
  );
  const parentsFirst = (a: string, b: string): number => depthOf(a) - depthOf(b);
  for (const path of [...sources.keys()].sort(parentsFirst)) {
    if (modulesAt(path).length === 0) addStray(assembly, path, packageOf(path));
  }

  const waysIn = memoize(
    (path: string) => new Map(detailsOf(sources.get(path)).modules.map(({ symbol, within }) => [symbol, within])),
  );
  const modulesAround: Tree['modulesAround'] = (path, owner) => {
    const within = owner === TOP_LEVEL ? '' : waysIn(path).get(owner);
    if (within !== undefined) return modulesAt(path, within);
    return modulesAround(path, sources.get(path)?.symbols[owner]?.parent ?? TOP_LEVEL);
  };
  const byCrate = once(() => groupBy([...byId.values()].flat(), ({ crate }) => crate));
  const modulesOf: Tree['modulesOf'] = (crate) => byCrate().get(crate) ?? [];
  return { roots, modulesOf, withId: (id) => byId.get(id) ?? [], modulesAt, modulesAround, adopted };
}

/** A file of no crate is read as if it were declared where it lies. */
function addStray(assembly: Assembly, path: string, owner: Package | undefined): void {
  const nearest = foldersAbove(path).flatMap((folder) => assembly.byFolder.get(folder) ?? [])[0];
  const parent = nearest?.crate.owner === owner && nearest?.crate.kind !== 'build' ? nearest : undefined;
  const crate: Crate = parent?.crate ?? { id: path, name: '', kind: 'bin', root: path, owner };
  addFile(assembly, path, { id: path, crate, parent, stray: true });
}

function depthOf(path: string): number {
  return path.split('/').length - (nameOf(path) === 'mod.rs' ? 1 : 0);
}
