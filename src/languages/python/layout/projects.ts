import { linkedText } from '../../../snapshot/links.js';
import type { Snapshot } from '../../../snapshot/types.js';
import { firstOf, groupBy, memoize } from '../../../support/collections.js';
import { folderOf, foldersAbove, joinPath, nameOf } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import { placeholderIn } from '../../../support/placeholders.js';
import type { Layout } from '../../language.js';
import { CONVENTIONS } from '../conventions.js';
import { distributionIn, likelyKeysOf, moduleKey, possibleKeysOf } from './distributions.js';
import { MANIFEST_READERS, type Manifest } from './manifests.js';
import type { Tree } from './tree.js';

export interface Project {
  folder: string;
  /** Its distribution's name. */
  name: string | undefined;
  isPackaged: boolean;
  manifests: (Manifest & { path: string })[];
  /** Folders other than its own whose contents are installed as top-level modules. */
  sourceFolders: string[];
  /** Where its imports are looked for. */
  roots: string[];
  mounts: ReadonlyMap<string, string>;
  requires: ReadonlySet<string>;
}

export interface Projects {
  all: readonly Project[];
  /** Nearest first, ending with the project of the repository's root. */
  around(path: string): Project[];
  holding(path: string): Project;
  /** Whether something from outside the repository is asked for that installs this top-level module. */
  isDeclared(module: string): boolean;
  mayBeDeclared(module: string): boolean;
  /** The texts of the files that list requirements, by path. Undefined for one that cannot be read. */
  lists: ReadonlyMap<string, string | undefined>;
  problems: Layout['problems'];
}

const listsRequirements = anyGlobMatcher(CONVENTIONS.requirements);

export async function readProjects(snapshot: Snapshot, tree: Tree): Promise<Projects> {
  const paths = [...snapshot.entries.keys()];
  const manifests = (await Promise.all(paths.filter(isManifest).map((path) => readManifest(path, snapshot)))).flat();
  const lists = await Promise.all(
    paths.filter(listsRequirements).map(async (path) => {
      const text = await linkedText(snapshot, path);
      return { path, text: text ?? '', problem: placeholderIn(text) };
    }),
  );
  const manifestsIn = groupBy(manifests, ({ path }) => folderOf(path));
  const listsIn = groupBy(lists, ({ path }) => folderOf(path).replace(/(^|\/)requirements$/, ''));
  const marked = paths.filter((path) => CONVENTIONS.projectMarks.includes(nameOf(path))).map(folderOf);
  const described = manifests.filter((one) => one.name ?? one.isPackaged ?? one.problem ?? one.searchFolders[0]);
  const folders = new Set([
    ...described.map(({ path }) => folderOf(path)),
    ...marked.filter((folder) => !tree.isPackage(folder)),
  ]);
  const projectAt = memoize((folder: string) => {
    const listed = (listsIn.get(folder) ?? []).flatMap(({ text }) => text.split('\n'));
    return describeProject(folder, manifestsIn.get(folder) ?? [], listed, tree);
  });
  const all = [...folders.add('')].sort().map(projectAt);

  const own = new Set(all.map(({ name }) => name));
  const wanted = [...manifests.flatMap((one) => one.requirements), ...lists.flatMap(({ text }) => text.split('\n'))];
  const outside = wanted.map(distributionIn).filter((name) => name !== '' && !own.has(name));
  const likely = new Set(outside.flatMap(likelyKeysOf));
  const possible = new Set(outside.flatMap(possibleKeysOf));
  const around = (path: string): Project[] =>
    foldersAbove(path).flatMap((folder) => (folders.has(folder) ? [projectAt(folder)] : []));
  return {
    all,
    around,
    holding: (path) => around(path)[0] ?? projectAt(''),
    isDeclared: (module) => likely.has(moduleKey(module)),
    mayBeDeclared: (module) => possible.has(moduleKey(module)),
    lists: new Map(lists.map(({ path, text, problem }) => [path, problem ? undefined : text])),
    problems: [...manifests, ...lists].flatMap(({ path, problem }) => (problem ? [{ path, ...problem }] : [])),
  };
}

function isManifest(path: string): boolean {
  return MANIFEST_READERS.has(nameOf(path));
}

async function readManifest(path: string, snapshot: Snapshot): Promise<Project['manifests']> {
  const text = await linkedText(snapshot, path);
  const usesUv = snapshot.entries.has(joinPath(folderOf(path), 'uv.lock'));
  const manifest = MANIFEST_READERS.get(nameOf(path))?.(text ?? '', usesUv);
  // setup.py is reported as source.
  const placeholder = path.endsWith('.py') ? undefined : placeholderIn(text);
  return manifest ? [{ ...manifest, path, problem: placeholder ?? manifest.problem }] : [];
}

function describeProject(folder: string, manifests: Project['manifests'], listed: string[], tree: Tree): Project {
  const inside = (relative: string): string => joinPath(folder, relative);
  const usual = tree.isPackage(inside('src')) ? [] : ['src'];
  const sourceFolders = [...manifests.flatMap((one) => one.sourceFolders), ...usual]
    .map(inside)
    .filter((candidate) => candidate !== folder && tree.isFolder(candidate));
  const name = firstOf(manifests, (one) => one.name);
  return {
    folder,
    name: name && distributionIn(name),
    isPackaged: firstOf(manifests, (one) => one.isPackaged) ?? false,
    manifests,
    sourceFolders,
    roots: [...new Set([...sourceFolders, folder, ...manifests.flatMap((one) => one.searchFolders).map(inside)])],
    mounts: new Map(manifests.flatMap((one) => one.mounts).map(([module, to]) => [module, inside(to)])),
    requires: new Set([...manifests.flatMap((one) => one.requirements), ...listed].map(distributionIn)),
  };
}
