import { firstOf, groupBy, memoize } from '../../../support/collections.js';
import { folderOf, foldersAbove, isInside, joinPath, relativeTo } from '../../../support/paths.js';
import type { Manifest, Manifests } from './manifests.js';

/** Where the code of a module path comes from: a folder of the repository, or a published version. */
type Origin = { folder: string } | 'published';

export interface Modules {
  /** The module that holds a folder. */
  around(folder: string): Manifest | undefined;
  /** As seen from a module. Undefined for a path that is not known to be a module. */
  originOf(modulePath: string, from: Manifest | undefined): Origin | undefined;
  importPathOf(folder: string): string;
  isVendored(path: string): boolean;
}

/** The standard library's module adds nothing to the paths of its packages. */
function prefixOf({ modulePath }: Manifest): string | undefined {
  return modulePath === 'std' ? '' : modulePath;
}

export function openModules({ modules, workspaces }: Manifests, isSample: (path: string) => boolean): Modules {
  const foldersUpFrom = (folder: string): string[] => [folder, ...foldersAbove(folder)];
  const around = memoize((folder: string) => firstOf(foldersUpFrom(folder), (above) => modules.get(above)));
  const isVendoredFolder = memoize((folder: string) =>
    foldersAbove(folder).some(
      (root) =>
        (root === '' || modules.has(root) || workspaces.has(root)) &&
        isInside(folderOf(folder), joinPath(root, 'vendor')),
    ),
  );
  const isVendored = (path: string): boolean => isVendoredFolder(folderOf(path));
  const isOwn = ({ folder }: Manifest): boolean => !isVendoredFolder(folder) && !isSample(joinPath(folder, 'go.mod'));
  const byPath = groupBy([...modules.values()].filter(isOwn), prefixOf);

  const membersOf = memoize(({ uses }: Manifest) => {
    const members = uses.flatMap((folder) => modules.get(folder) ?? []);
    const origins = new Map<string | undefined, string | undefined>(members.flatMap(({ replaces }) => [...replaces]));
    return { folders: new Set(uses), byPath: new Map(members.map((member) => [prefixOf(member), member])), origins };
  });
  const workspaceOf = memoize((module: Manifest) => {
    const nearest = firstOf(foldersUpFrom(module.folder), (above) => workspaces.get(above));
    return nearest && membersOf(nearest).folders.has(module.folder) ? nearest : undefined;
  });

  function originOf(modulePath: string, from: Manifest | undefined): Origin | undefined {
    if (from && prefixOf(from) === modulePath) return from;
    const workspace = from && workspaceOf(from);
    const members = workspace && membersOf(workspace);
    const member = members?.byPath.get(modulePath);
    if (member) return member;
    const replacing = [workspace?.replaces, from?.replaces, members?.origins].find((all) => all?.has(modulePath));
    const folder = replacing?.get(modulePath);
    if (folder !== undefined && !folder.startsWith('..')) return { folder };
    if (replacing || from?.requires.has(modulePath)) return 'published';
    // Only a workspace can build this, and go.work is often not committed.
    const [only, another] = byPath.get(modulePath) ?? [];
    return another ? undefined : only;
  }

  return {
    around,
    originOf,
    isVendored,
    importPathOf(folder) {
      const module = around(folder);
      return module ? joinPath(prefixOf(module) ?? '', relativeTo(module.folder, folder)) : folder;
    },
  };
}
