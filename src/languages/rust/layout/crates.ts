import { groupBy, uniqueBy } from '../../../support/collections.js';
import { folderOf, foldersAbove, joinPath, nameOf, relativeTo, withoutExtension } from '../../../support/paths.js';
import { tableOf, textOf, type Package } from './manifests.js';

export interface Crate {
  /** Unique, and the same after its files move. */
  id: string;
  /** As source code spells it. */
  name: string;
  kind: 'lib' | 'bin' | 'example' | 'test' | 'bench' | 'build';
  /** The path of its root file. */
  root: string;
  /** Absent for a crate that some other tool builds. */
  owner?: Package;
}

const FOLDERS = { bin: 'src/bin', example: 'examples', test: 'tests', bench: 'benches' } as const;
const SWITCHES = { bin: 'autobins', example: 'autoexamples', test: 'autotests', bench: 'autobenches' } as const;

export function crateName(name: string): string {
  return name.replaceAll('-', '_');
}

export function packageFinder(packages: readonly Package[]): (path: string) => Package | undefined {
  const byFolder = new Map(packages.map((one) => [one.folder, one]));
  return (path) => foldersAbove(path).flatMap((folder) => byFolder.get(folder) ?? [])[0];
}

/** Libraries come first, so that a file of several crates is first of all the library's. */
export function findCrates(packages: readonly Package[], paths: ReadonlySet<string>): Crate[] {
  const filesOf = groupBy(paths, packageFinder(packages));
  const namesakes = groupBy(packages, ({ name }) => name);
  const crates = packages.flatMap((owner) => {
    const label = namesakes.get(owner.name)?.length === 1 && owner.name ? owner.name : owner.folder || '.';
    const files = (filesOf.get(owner) ?? []).map((path) => relativeTo(owner.folder, path));
    return targetsOf(owner, files).map(({ kind, name, root }): Crate => ({
      id: kind === 'lib' ? label : `${label} (${kind} ${name})`,
      name: crateName(name),
      kind,
      root: joinPath(owner.folder, root),
      owner,
    }));
  });
  const foreign = (filesOf.get(undefined) ?? [])
    .filter((path) => /^(lib|main)\.rs$/.test(nameOf(path)))
    .map((root): Crate => ({ id: root, name: '', kind: nameOf(root) === 'lib.rs' ? 'lib' : 'bin', root }));
  const rank = ({ kind }: Crate): number => ['bin', 'lib'].indexOf(kind);
  return [...crates, ...foreign].filter(({ root }) => paths.has(root)).sort((a, b) => rank(b) - rank(a));
}

type Target = Pick<Crate, 'kind' | 'name' | 'root'>;

function targetsOf({ manifest, name }: Package, files: readonly string[]): Target[] {
  const settings = tableOf(manifest.package);
  const lib = tableOf(manifest.lib);
  const targets: Target[] = [];
  if (manifest.lib || settings.autolib !== false) {
    targets.push({ kind: 'lib', name: textOf(lib.name) ?? name, root: textOf(lib.path) ?? 'src/lib.rs' });
  }
  if (settings.build !== false)
    targets.push({ kind: 'build', name: 'script', root: textOf(settings.build) ?? 'build.rs' });
  for (const kind of ['bin', 'example', 'test', 'bench'] as const) {
    const found = files.flatMap((root): Target[] => {
      if (kind === 'bin' && root === 'src/main.rs') return [{ kind, name, root }];
      const stem =
        nameOf(root) === 'main.rs' && folderOf(root) !== FOLDERS[kind] ? folderOf(root) : withoutExtension(root);
      return folderOf(stem) === FOLDERS[kind] ? [{ kind, name: nameOf(stem), root }] : [];
    });
    const stated = [manifest[kind] ?? []].flat().map((entry): Target => {
      const own = textOf(tableOf(entry).name) ?? name;
      const root = textOf(tableOf(entry).path) ?? found.find((target) => target.name === own)?.root;
      return { kind, name: own, root: joinPath(root ?? (kind === 'bin' ? 'src/main.rs' : '')) };
    });
    targets.push(...uniqueBy([...stated, ...(settings[SWITCHES[kind]] === false ? [] : found)], ({ root }) => root));
  }
  return targets;
}
