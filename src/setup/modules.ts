import { extensionOf, foldersAbove, isInside, nameOf, relativeTo, withoutExtension } from '../support/paths.js';
import { globMatcher } from '../support/patterns.js';
import { compareText } from '../support/text.js';

/** A dotted name of import-linter's, with its place in the repository. */
export interface Module {
  name: string;
  path: string;
  /** The file that is the module itself, without those below it. */
  file: string | undefined;
}

const MODULE_EXTENSION = '.py';
const PACKAGE_FILE = `__init__${MODULE_EXTENSION}`;

/** Gives the modules that a name stands for. In it `*` is one part, and `**` any number. */
export function moduleFinder(
  roots: readonly string[],
  paths: ReadonlySet<string>,
  near: string,
): (name: string) => Module[] {
  const files = [...paths].filter((path) => extensionOf(path) === MODULE_EXTENSION);
  const folders = new Set(files.flatMap(foldersAbove));
  const modules = roots.flatMap((root) => {
    const home = homeOf(root, folders, paths, near);
    if (home === undefined) return [];
    const dotted = (path: string): string => [root, ...relativeTo(home, path).split('/')].filter(Boolean).join('.');
    return [
      ...[...folders]
        .filter((path) => isInside(path, home))
        .map((path) => ({
          name: dotted(path),
          path,
          file: [`${path}/${PACKAGE_FILE}`].find((file) => paths.has(file)),
        })),
      ...files
        .filter((path) => isInside(path, home) && nameOf(path) !== PACKAGE_FILE)
        .map((path) => ({ name: dotted(withoutExtension(path)), path, file: path })),
    ];
  });
  modules.sort((a, b) => compareText(a.path, b.path));
  return (name) => {
    const matches = globMatcher(name.replaceAll('.', '/').replaceAll('**', '*/**'));
    return modules.filter((module) => matches(module.name.replaceAll('.', '/')));
  };
}

/** Of the folders with a root package's name: one by the config, a real package, and the shallowest. */
function homeOf(
  root: string,
  folders: ReadonlySet<string>,
  paths: ReadonlySet<string>,
  near: string,
): string | undefined {
  const tail = `/${root.replaceAll('.', '/')}`;
  const rankOf = (folder: string): number =>
    (isInside(folder, near) ? 0 : 2) + (paths.has(`${folder}/${PACKAGE_FILE}`) ? 0 : 1);
  const candidates = [...folders].filter((folder) => `/${folder}`.endsWith(tail));
  return candidates.sort((a, b) => rankOf(a) - rankOf(b) || a.length - b.length)[0];
}
