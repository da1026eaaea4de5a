import type { Snapshot } from '../../../snapshot/types.js';
import { firstOf, getOrAdd, groupBy, memoize, once } from '../../../support/collections.js';
import { folderOf, foldersAbove, joinPath, nameOf } from '../../../support/paths.js';
import { anyPatternMatcher } from '../../../support/patterns.js';
import type { Files } from './files.js';
import { listOf, readJson, recordOf, stringOf, type Json, type Problems } from './json.js';
import { splitSpecifier, subpathTargets } from './package-maps.js';
import type { Packages } from './packages.js';

/** A tsconfig or jsconfig with all that it extends. Every path in it is from the repository root. */
export interface TsConfig {
  path: string;
  options: Json;
  baseUrl: string | undefined;
  paths: [pattern: string, targets: string[]][];
  rootDir: string | undefined;
  rootDirs: string[];
  outDirs: string[];
  references: string[];
  includes(path: string): boolean;
}

export interface TsConfigs {
  governing(path: string): TsConfig | undefined;
  inFolder(folder: string): readonly TsConfig[];
}

/** A file of an `extends` chain. Its paths are relative to its own folder. */
interface Layer {
  folder: string;
  json: Json;
}

interface Sources {
  snapshot: Snapshot;
  files: Files;
  packages: Packages;
  problems: Problems;
}

export async function loadTsConfigs(sources: Sources): Promise<TsConfigs> {
  const { snapshot, files, problems } = sources;
  const read = memoize((path: string) => readJson(snapshot, files.probeFile(path) ?? path, problems));
  const loading = new Map<string, Promise<TsConfig>>();

  async function layersOf(path: string, seen: Set<string>): Promise<Layer[]> {
    if (seen.has(path)) return [];
    seen.add(path);
    const json = await read(path);
    const layers: Layer[] = [];
    // The last one wins, so it is the one to keep when two share a parent.
    for (const name of listOf(json.extends).reverse()) {
      const parent = findExtended(name, path, sources);
      if (parent !== undefined) layers.unshift(...(await layersOf(parent, seen)));
    }
    return [...layers, { folder: folderOf(path), json }];
  }

  const load = (path: string): Promise<TsConfig> =>
    getOrAdd(loading, path, async () => merge(path, await layersOf(path, new Set()), files));
  for (const path of snapshot.entries.keys()) {
    if (/^[jt]sconfig.*\.json$/.test(nameOf(path))) void load(path).catch(() => undefined);
  }
  const byPath = new Map<string, TsConfig>();
  for (const [path, pending] of loading) {
    const config = await pending;
    byPath.set(path, config);
    for (const reference of config.references) void load(reference).catch(() => undefined);
  }
  const byFolder = groupBy(byPath.values(), ({ path }) => folderOf(path));

  const candidatesIn = memoize((folder: string): TsConfig[] => {
    const nearest = [folder, ...foldersAbove(folder)].flatMap(
      (above) => firstOf(['tsconfig.json', 'jsconfig.json'], (name) => byPath.get(joinPath(above, name))) ?? [],
    );
    return nearest.flatMap((config) => withReferences(config, byPath));
  });
  return {
    governing: memoize((path) => {
      const candidates = candidatesIn(folderOf(path));
      return candidates.find((config) => config.includes(path)) ?? candidates[0];
    }),
    inFolder: (folder) => byFolder.get(folder) ?? [],
  };
}

function withReferences(config: TsConfig, byPath: ReadonlyMap<string, TsConfig>): TsConfig[] {
  const found = new Set([config]);
  for (const { references } of found) for (const path of references) found.add(byPath.get(path) ?? config);
  return [...found];
}

function findConfig(path: string, files: Files): string | undefined {
  return [path, `${path}.json`, joinPath(path, 'tsconfig.json')].find((candidate) => files.has(candidate));
}

function findExtended(specifier: string, from: string, { files, packages }: Sources): string | undefined {
  if (specifier.startsWith('.')) return findConfig(joinPath(folderOf(from), specifier.replaceAll('\\', '/')), files);
  const { name, subpath } = splitSpecifier(specifier);
  const owner = packages.named(from, name);
  const targets = owner ? [...subpathTargets(owner, subpath, []), joinPath(owner.folder, subpath)] : [];
  return firstOf(targets, (target) => (target.endsWith('.js') ? undefined : findConfig(target, files)));
}

function merge(path: string, layers: readonly Layer[], files: Files): TsConfig {
  const folder = folderOf(path);
  const optionsOf = (layer: Layer): Json => recordOf(layer.json.compilerOptions);
  const anchored = (anchor: string, value: string): string =>
    value.startsWith('${configDir}')
      ? joinPath(folder, value.slice('${configDir}'.length))
      : joinPath(anchor, value.replaceAll('\\', '/'));
  const pathsIn = (pick: (layer: Layer) => unknown): string[] | undefined => {
    const layer = layers.findLast((candidate) => pick(candidate) !== undefined);
    return layer && listOf(pick(layer)).map((value) => anchored(layer.folder, value));
  };
  const option = (key: string): string[] => pathsIn((layer) => optionsOf(layer)[key]) ?? [];
  const options = Object.assign({}, ...layers.map(optionsOf)) as Json;
  const [baseUrl] = option('baseUrl');
  const pathsBase = baseUrl ?? layers.findLast((layer) => optionsOf(layer).paths)?.folder ?? folder;
  const listed = pathsIn(({ json }) => json.files);
  const included = once(() => anyPatternMatcher(pathsIn(({ json }) => json.include) ?? (listed ? [] : [folder])));
  const excluded = once(() => anyPatternMatcher(pathsIn(({ json }) => json.exclude) ?? []));
  return {
    path,
    options,
    baseUrl,
    paths: Object.entries(recordOf(options.paths)).map(([pattern, targets]) => [
      pattern,
      listOf(targets).map((target) => anchored(pathsBase, target)),
    ]),
    rootDir: option('rootDir')[0],
    rootDirs: option('rootDirs'),
    outDirs: [...option('outDir'), ...option('declarationDir')],
    references: [layers.at(-1)?.json.references]
      .flat()
      .flatMap((reference) => stringOf(recordOf(reference).path) ?? [])
      .flatMap((reference) => findConfig(anchored(folder, reference), files) ?? []),
    includes: (file) => listed?.includes(file) === true || (included()(file) && !excluded()(file)),
  };
}

/** The targets of the `paths` pattern that TypeScript picks: an exact one, else the one with the longest prefix. */
export function aliasTargets(
  { paths }: TsConfig,
  specifier: string,
): { pattern: string; targets: string[] } | undefined {
  let best: { pattern: string; targets: string[] } | undefined;
  for (const [pattern, targets] of paths) {
    if (pattern === specifier) return { pattern, targets };
    const [prefix = '', suffix] = pattern.split('*');
    if (suffix === undefined || specifier.length < pattern.length - 1) continue;
    if (!specifier.startsWith(prefix) || !specifier.endsWith(suffix)) continue;
    if (best && best.pattern.indexOf('*') >= prefix.length) continue;
    const middle = specifier.slice(prefix.length, specifier.length - suffix.length);
    best = { pattern, targets: targets.map((target) => joinPath(target.replace('*', () => middle))) };
  }
  return best;
}
