import { parse, TomlError } from 'smol-toml';
import { linkedText } from '../../../snapshot/links.js';
import { pathsNamed } from '../../../snapshot/named.js';
import type { Snapshot } from '../../../snapshot/types.js';
import { firstOf, isRecord } from '../../../support/collections.js';
import { folderOf, foldersAbove, joinPath, nameOf } from '../../../support/paths.js';
import type { Layout } from '../../language.js';

type Table = Record<string, unknown>;

export interface Package {
  folder: string;
  name: string;
  /** Empty if it does not parse. */
  manifest: Table;
  isUnread: boolean;
  edition: string;
  dependencies: Dependency[];
}

export interface Dependency {
  /** Its key in the manifest. */
  name: string;
  isRenamed: boolean;
  /** Where it lies, if that is in the repository. */
  folder?: string;
  kind: (typeof SECTIONS)[number];
}

const SECTIONS = ['dependencies', 'build-dependencies', 'dev-dependencies'] as const;

export function tableOf(value: unknown): Table {
  return isRecord(value) ? value : {};
}

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

export async function readPackages(snapshot: Snapshot): Promise<{ packages: Package[] } & Pick<Layout, 'problems'>> {
  const paths = pathsNamed(snapshot, 'Cargo.toml');
  const texts = await Promise.all(paths.map((path) => linkedText(snapshot, path)));
  const problems: Layout['problems'][number][] = [];
  const manifests = new Map<string, Table | undefined>();
  paths.forEach((path, index) => {
    const text = texts[index];
    manifests.set(folderOf(path), undefined);
    try {
      if (text === undefined) problems.push({ path, line: 1, reason: 'it is not text' });
      else manifests.set(folderOf(path), parse(text));
    } catch (error) {
      problems.push({ path, line: error instanceof TomlError ? error.line : 1, reason: 'it is not valid TOML' });
    }
  });
  const packages = [...manifests].flatMap(([folder, manifest]) =>
    manifest && !manifest.package ? [] : packageOf(folder, manifest, manifests),
  );
  return { packages, problems };
}

function packageOf(folder: string, given: Table | undefined, manifests: Map<string, Table | undefined>): Package {
  const manifest = given ?? {};
  const own = tableOf(manifest.package);
  const stated = textOf(own.workspace);
  const candidates = stated === undefined ? foldersAbove(joinPath(folder, 'Cargo.toml')) : [joinPath(folder, stated)];
  const root = candidates.find((candidate) => manifests.get(candidate)?.workspace) ?? folder;
  const rootManifest = manifests.get(root) ?? {};
  const workspace = tableOf(rootManifest.workspace);
  const patches = Object.values(tableOf(rootManifest.patch)).map(tableOf);
  const folderIn = (base: string, { path }: Table): string | undefined =>
    typeof path === 'string' ? joinPath(base, path.replaceAll('\\', '/')) : undefined;

  const dependencyOf = (name: string, written: Table, kind: Dependency['kind']): Dependency => {
    const entry = written.workspace ? tableOf(tableOf(workspace.dependencies)[name]) : written;
    const real = textOf(entry.package);
    const patched = firstOf(patches, (patch) => folderIn(root, tableOf(patch[real ?? name])));
    const place = folderIn(written.workspace ? root : folder, entry) ?? patched;
    return { name, isRenamed: real !== undefined, folder: place, kind };
  };
  const holders = [manifest, ...Object.values(tableOf(manifest.target)).map(tableOf)];
  const dependencies = SECTIONS.flatMap((kind) =>
    holders
      .flatMap((holder) => Object.entries(tableOf(holder[kind] ?? holder[kind.replace('-', '_')])))
      .map(([name, written]) => dependencyOf(name, tableOf(written), kind)),
  );
  const edition = isRecord(own.edition) ? (textOf(tableOf(workspace.package).edition) ?? '2021') : textOf(own.edition);
  const name = textOf(own.name) ?? nameOf(folder);
  return { folder, name, manifest, isUnread: !given, edition: edition ?? '2015', dependencies };
}
