import { pathsNamed } from '../../../snapshot/named.js';
import type { Snapshot } from '../../../snapshot/types.js';
import { firstOf, groupBy, memoize, uniqueBy } from '../../../support/collections.js';
import { folderOf, foldersAbove, isInside, joinPath } from '../../../support/paths.js';
import { readJson, recordOf, stringOf, type Json, type Problems } from './json.js';
import { loadMemberTest, type PnpmWorkspaces } from './workspaces.js';

export interface Package {
  folder: string;
  name: string | undefined;
  manifest: Json;
  /** Version ranges by name, of every kind of dependency. */
  dependencies: ReadonlyMap<string, string>;
  /** The names of those that are not only for development. */
  forProduction: ReadonlySet<string>;
  /** Its manifest is not valid, so it may declare more. */
  isUnread: boolean;
}

export interface Packages {
  all: readonly Package[];
  inFolder(folder: string): Package | undefined;
  /** The nearest package; the repository root stands in where there is none. */
  holding(path: string): Package;
  /** The packages around a path, nearest first. */
  around(path: string): readonly Package[];
  /** The range that the file's package, or one around it, asks for. */
  rangeOf(from: string, name: string): string | undefined;
  /** The package of this repository that a name means to a file. */
  named(from: string, name: string): Package | undefined;
}

const DEPENDENCY_KINDS = ['peerDependencies', 'optionalDependencies', 'devDependencies', 'dependencies'];
const PRODUCTION_KINDS = ['dependencies', 'peerDependencies', 'peerDependenciesMeta', 'optionalDependencies'];

function packageOf(folder: string, manifest: Json, isUnread = false): Package {
  const listed = DEPENDENCY_KINDS.flatMap((kind) => Object.entries(recordOf(manifest[kind])));
  const dependencies = new Map(listed.map(([name, range]) => [name, stringOf(range) ?? '']));
  const forProduction = new Set(PRODUCTION_KINDS.flatMap((kind) => Object.keys(recordOf(manifest[kind]))));
  return { folder, name: stringOf(manifest.name), manifest, dependencies, forProduction, isUnread };
}

/** A manifest such as `{ "type": "module" }` only sets the module format of a folder. */
function isPackage({ manifest, folder }: Package): boolean {
  return folder === '' || Object.keys(manifest).some((key) => key !== 'type' && key !== 'sideEffects');
}

/** A project of an Nx workspace needs no package.json. */
function nxProjects(snapshot: Snapshot, packages: readonly Package[]): Package[] {
  const workspaces = packages.filter(({ folder }) => snapshot.entries.has(joinPath(folder, 'nx.json')));
  const paths = workspaces.length > 0 ? pathsNamed(snapshot, 'project.json') : [];
  return paths
    .filter((path) => workspaces.some(({ folder }) => isInside(path, folder)))
    .map((path) => packageOf(folderOf(path), { private: true }));
}

export async function loadPackages(snapshot: Snapshot, pnpm: PnpmWorkspaces, problems: Problems): Promise<Packages> {
  const paths = pathsNamed(snapshot, 'package.json').filter((path) => snapshot.entries.get(path)?.kind !== 'submodule');
  const read = paths.map(async (path) => {
    const manifest = await readJson(snapshot, path, problems);
    return packageOf(
      folderOf(path),
      manifest,
      problems.some((problem) => problem.path === path),
    );
  });
  const declared = (await Promise.all(read)).filter(isPackage);
  const found = uniqueBy([...declared, ...nxProjects(snapshot, declared)], ({ folder }) => folder);
  const root = found.find(({ folder }) => folder === '') ?? packageOf('', {});
  const all = [root, ...found.filter((other) => other !== root)];
  const byFolder = new Map(all.map((one) => [one.folder, one]));
  const byName = groupBy(all, ({ name }) => name);
  const memberTests = new Map(
    await Promise.all(all.map(async (one) => [one, await loadMemberTest(snapshot, one, pnpm, problems)] as const)),
  );
  const aroundFolder = memoize((folder: string) =>
    [folder, ...foldersAbove(folder)].flatMap((above) => byFolder.get(above) ?? []),
  );
  const around = (path: string): Package[] => aroundFolder(folderOf(path));

  function named(from: string, name: string): Package | undefined {
    const [own = root] = around(from);
    const asker = around(from).find(({ dependencies }) => dependencies.has(name));
    const range = asker?.dependencies.get(name) ?? '';
    const linked = /^(?:file:|link:|portal:|workspace:(?=\.))(.*)/.exec(range)?.[1];
    if (asker && linked !== undefined) return byFolder.get(joinPath(asker.folder, linked.replaceAll('\\', '/')));
    if (own.name === name && !own.dependencies.has(name)) return own;
    const candidates = byName.get(/^workspace:(@?[^@]+)@/.exec(range)?.[1] ?? name) ?? [];
    const member = firstOf(around(from), (workspace) =>
      candidates.find((one) => memberTests.get(workspace)?.(one.folder)),
    );
    return member && accepts(range, member) ? member : undefined;
  }

  return {
    all,
    inFolder: (folder) => byFolder.get(folder),
    holding: (path) => around(path)[0] ?? root,
    around,
    rangeOf: (from, name) => firstOf(around(from), ({ dependencies }) => dependencies.get(name)),
    named,
  };
}

/** A range of another major version (minor, below 1), or of another source, means the published package instead. */
function accepts(range: string, { manifest }: Package): boolean {
  if (/^(npm:|git|https?:)/.test(range)) return false;
  const wanted = /^[~^=]?(0\.\d+|[1-9]\d*)\.[^|\s]*$/.exec(range)?.[1];
  const own = /^(0\.\d+|[1-9]\d*)\./.exec(stringOf(manifest.version) ?? '')?.[1];
  return wanted === undefined || own === undefined || wanted === own;
}
