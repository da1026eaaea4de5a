import { folderOf, nameOf } from '../../../support/paths.js';

const SOURCE_SET = /^(?:(.*)\/)?src\/[^/]+\/java[^/]*(?=\/)/;

/** The folder in which the folders of a file's package start. */
export function sourceRootOf(path: string, packageName: string): string {
  const folder = folderOf(path);
  const tail = `/${packageName.replaceAll('.', '/')}`;
  if (packageName !== '' && `/${folder}`.endsWith(tail)) return folder.slice(0, -tail.length);
  return SOURCE_SET.exec(path)?.[0] ?? folder;
}

/** The folder that holds a file's `src/main/java` or the like, if it lies in one. */
export function sourceSetHolderOf(path: string): string | undefined {
  const match = SOURCE_SET.exec(path);
  return match ? (match[1] ?? '') : undefined;
}

/** Source roots with the usual names belong together, and to the folder that holds them. */
export function projectAround(sourceRoot: string): string {
  return /^(src|source|java|test|gen)/.test(nameOf(sourceRoot)) ? folderOf(sourceRoot) : sourceRoot;
}
