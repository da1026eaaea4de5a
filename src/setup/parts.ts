import type { Dependency, SourceFile } from '../graph/types.js';
import { groupBy, itemAt, uniqueBy } from '../support/collections.js';
import { folderOf, foldersAbove, isInside, joinPath, relativeTo } from '../support/paths.js';
import type { Flow } from './order.js';

/** The paths of some source files, by the folder that makes them one part. */
export type Parts = Map<string, string[]>;

/** A folder with this share of the code is where the code is, and not one part of it. */
const BULK = 0.75;

/** The outermost projects below the root. */
export function projectParts(files: readonly SourceFile[]): Parts {
  const projects = new Set(files.map(({ project }) => project).filter(Boolean));
  return partsBy(
    files.map(({ path }) => path),
    (path) => foldersAbove(path).findLast((folder) => projects.has(folder)),
  );
}

/** The folders right inside one. Its loose files belong to no part. */
export function childParts(folder: string, paths: readonly string[]): Parts {
  return partsBy(paths, (path) => {
    const isBelow = isInside(path, folder) && folderOf(path) !== folder;
    return isBelow ? joinPath(folder, itemAt(relativeTo(folder, path).split('/'), 0)) : undefined;
  });
}

/** The folders of the first level at which the code spreads out. `isConnected` tells whether some parts import others. */
export function folderParts(folder: string, paths: readonly string[], isConnected: (parts: Parts) => boolean): Parts {
  const parts = childParts(folder, paths);
  const inFolders = [...parts.values()].flat().length;
  const [bulk, itsPaths] = [...parts].find(([, own]) => own.length >= inFolders * BULK) ?? [];
  if (bulk === undefined || !itsPaths) return parts;
  const inner = folderParts(bulk, itsPaths, isConnected);
  const isFoundation = isConnected(parts) && !isConnected(inner);
  return isFoundation ? parts : inner;
}

function partsBy(paths: readonly string[], partOf: (path: string) => string | undefined): Parts {
  const groups = [...groupBy(paths, partOf)];
  return new Map(groups.flatMap(([part, own]) => (part === undefined ? [] : [[part, own] as const])));
}

export function flowsBetween(parts: Parts, dependencies: readonly Dependency[]): Flow[] {
  const importerParts = new Map([...parts].flatMap(([part, paths]) => paths.map((path) => [path, part])));
  const crossings = dependencies
    .filter(({ test, onTheWay }) => !test && !onTheWay)
    .flatMap(({ from: { path }, target, outside, lazy, typeOnly }) => {
      const from = importerParts.get(path);
      const to =
        outside || from === undefined
          ? undefined
          : [target, ...foldersAbove(target)].find((folder) => parts.has(folder));
      return from === undefined || to === undefined || from === to ? [] : { from, to, path, target, lazy, typeOnly };
    });
  return [...groupBy(crossings, ({ from, to }) => `${from}\0${to}`).values()].map((alike) => {
    const { from, to } = itemAt(alike, 0);
    return {
      from,
      to,
      imports: uniqueBy(alike, ({ path, target }) => `${path}\0${target}`).length,
      importers: [...new Set(alike.map(({ path }) => path))],
      isOnDemand: alike.some(({ lazy }) => lazy) && alike.every(({ lazy, typeOnly }) => lazy || typeOnly),
    };
  });
}

/** A path as a pattern that a rules file accepts. */
export function asPattern(path: string): string {
  return /^(!|pkg:)/.test(path) ? `./${path}` : path;
}
