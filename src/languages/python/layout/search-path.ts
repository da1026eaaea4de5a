import { append, memoize } from '../../../support/collections.js';
import { folderOf, foldersAbove, isInside } from '../../../support/paths.js';
import { STANDARD_MODULES } from '../conventions.js';
import { moduleKey, possibleKeysOf } from './distributions.js';
import type { Project, Projects } from './projects.js';
import { childOf, isScript, type Tree } from './tree.js';

/** The stems that a top-level name may mean in a file, likeliest first. */
export type SearchPath = (from: string, name: string) => string[];

/** Python's search path is set when a program starts, so it is pieced together from manifests and folders. */
export function createSearchPath(tree: Tree, projects: Projects, isAside: (path: string) => boolean): SearchPath {
  const exists = (stem: string): boolean =>
    tree.fileOf(stem) !== undefined || tree.isFolder(stem) || tree.isSealed(stem);
  const suppliersOf = supplierFinder(projects, isAside);
  const installedFor = memoize((project: Project) =>
    memoize((name: string): string[] =>
      suppliersOf(project, name)
        .flatMap((other) => stemsIn(other, name))
        .filter(exists),
    ),
  );

  const surroundingsOf = memoize((from: string) => {
    const around = projects.around(from);
    const above = foldersAbove(from);
    const outermost = above.findLast((folder) => tree.isPackage(folder) && isInside(folder, around[0]?.folder ?? ''));
    const loose = above.filter((folder) => outermost === undefined || folder.length < outermost.length);
    const isBesideScript = outermost === undefined && tree.holdsScript(folderOf(from));
    const comesFirst = isBesideScript || outermost !== undefined || isAside(from);
    return { around, loose, comesFirst, isRun: isScript(tree.sources.get(from)), isBesideScript };
  });

  return (from, name) => {
    const { around, loose, comesFirst, isRun, isBesideScript } = surroundingsOf(from);
    const inFolders = (folders: readonly string[]): string[] => folders.map((folder) => childOf(folder, name));
    const own = around.flatMap((project) => stemsIn(project, name));
    // A module that shares its name with an installed one hides it only from a folder that is surely searched.
    const isTaken = STANDARD_MODULES.has(name) || projects.isDeclared(name);
    const nearest = inFolders(loose.slice(0, Number(isTaken ? isRun && isBesideScript : comesFirst)));
    const installed = STANDARD_MODULES.has(name) ? [] : around.flatMap((project) => installedFor(project)(name));
    const likely = isTaken ? [] : inFolders(isRun ? [...loose, folderOf(from)] : loose);
    const stems = [...nearest, ...own, ...installed, ...likely];
    const isItself = (stem: string): boolean => tree.fileOf(stem) === from && !tree.isPackage(stem);
    return [...new Set(stems)].filter((stem) => exists(stem) && !isItself(stem));
  };
}

function stemsIn({ roots, mounts }: Project, name: string): string[] {
  return [...[mounts.get(name) ?? []].flat(), ...roots.map((root) => childOf(root, name))];
}

/** Finds the projects that may be installed beside one and supply a top-level name. */
function supplierFinder(
  projects: Projects,
  isAside: (path: string) => boolean,
): (project: Project, name: string) => Project[] {
  const installable = new Map<string, Project[]>();
  const named = new Map<string, Project[]>();
  for (const project of projects.all) {
    if (!project.name) continue;
    append(named, project.name, project);
    if (isAside(childOf(project.folder, '__init__.py'))) continue;
    for (const key of new Set(possibleKeysOf(project.name))) append(installable, key, project);
  }
  const requiredBy = memoize((project: Project): Project[] => {
    const reached = new Set([project]);
    for (const { requires } of reached) {
      for (const other of [...requires].flatMap((name) => named.get(name) ?? [])) reached.add(other);
    }
    return [...reached];
  });
  return (project, name) => [...requiredBy(project), ...(installable.get(moduleKey(name)) ?? [])];
}
