import { append, groupBy, memoize, stringsIn } from '../../../support/collections.js';
import { folderOf, isInside, joinPath, nameOf, relativeTo, withoutExtension } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import { keyOf } from '../settings.js';
import { pathsMeant, type Config } from './configs.js';
import { FRAMEWORKS, type Framework } from './conventions.js';
import type { Tree } from './outputs.js';
import type { Package } from './packages.js';

/** A folder in which a framework's conventions hold. */
export interface Site {
  framework: Framework;
  folder: string;
  owner: Package;
  /** The package itself asks for the framework or configures it, and not just one around it. */
  isOwn: boolean;
  /** Whether the files that it loads tell where the package's code starts. */
  kind: 'program' | 'tool';
  /** The folders that a config puts in place of the usual ones. */
  moved: { usual: string; folder: string }[];
}

export interface Sites {
  all: readonly Site[];
  around(path: string): readonly Site[];
}

const BY_CONFIG = new Map(FRAMEWORKS.map((framework) => [framework.config, framework]));
const loadedBy = memoize(({ entries = [] }: Framework) => anyGlobMatcher(entries));

export function findSites(sources: readonly string[], configs: readonly Config[], tree: Tree): Sites {
  const { packages } = tree;
  const configsOf = groupBy(configs, ({ owner }) => owner);
  const byOwner = new Map<Package, Site[]>();
  const add = (site: Omit<Site, 'moved'>): void => {
    const { owner, framework, folder } = site;
    if (byOwner.get(owner)?.some((other) => other.framework === framework && other.folder === folder)) return;
    append(byOwner, owner, { ...site, moved: movedFolders(site, configsOf.get(owner) ?? [], tree) });
  };
  for (const path of sources.filter((source) => source.includes('.config.'))) {
    const framework = BY_CONFIG.get(withoutExtension(nameOf(path)));
    const [owner, folder] = [packages.holding(path), folderOf(path)];
    if (framework) add({ framework, folder, owner, isOwn: true, kind: folder === owner.folder ? 'program' : 'tool' });
  }
  for (const owner of packages.all) {
    const { folder, manifest } = owner;
    const publishes = ['main', 'exports', 'bin'].some((field) => field in manifest);
    for (const asker of packages.around(joinPath(folder, 'package.json'))) {
      const isOwn = asker === owner;
      for (const framework of askedBy(asker, isOwn, tree)) {
        add({ framework, folder, owner, isOwn, kind: !framework.addOn && (isOwn || !publishes) ? 'program' : 'tool' });
      }
    }
  }
  return {
    all: [...byOwner.values()].flat(),
    around: (path) => (byOwner.get(packages.holding(path)) ?? []).filter(({ folder }) => isInside(path, folder)),
  };
}

function askedBy({ dependencies, folder }: Package, isOwn: boolean, { files }: Tree): Framework[] {
  return FRAMEWORKS.filter(
    ({ when, manifest }) =>
      when.some((name) => dependencies.has(name)) || (isOwn && manifest && files.has(joinPath(folder, manifest))),
  );
}

function movedFolders(site: Omit<Site, 'moved'>, configs: readonly Config[], { files }: Tree): Site['moved'] {
  const moves = new Map(Object.entries(site.framework.moves ?? {}));
  return configs
    .filter(({ path }) => isInside(path, site.folder))
    .flatMap((config) =>
      config.settings.flatMap(([name, value]) => {
        const usuals = moves.get(name) ?? moves.get(keyOf(name)) ?? [];
        const named = usuals.length > 0 ? stringsIn(value) : [];
        const folders = named.flatMap((text) => pathsMeant(text.replace(/^[~@]+\/|\/\*.*$/g, ''), config));
        return folders.filter(files.isFolder).flatMap((folder) => usuals.map((usual) => ({ usual, folder })));
      }),
    );
}

export function isLoadedBy({ framework, folder, moved }: Site, path: string): boolean {
  const matches = loadedBy(framework);
  return (
    matches(relativeTo(folder, path)) ||
    moved.some((move) => isInside(path, move.folder) && matches(joinPath(move.usual, relativeTo(move.folder, path))))
  );
}

/** Where one of the framework's usual folders may lie, best first. */
export function foldersFor({ folder, moved }: Site, usual: string): string[] {
  const others = moved.filter((move) => isInside(usual, move.usual));
  return [...others.map((move) => joinPath(move.folder, relativeTo(move.usual, usual))), joinPath(folder, usual)];
}

/** Where the framework's own aliases send a specifier. */
export function siteTargets(site: Site, specifier: string): string[] {
  return Object.entries((site.isOwn && site.framework.aliases) || {})
    .filter(([prefix]) => isInside(specifier, prefix.replace(/\/$/, '')))
    .flatMap(([prefix, usuals]) =>
      usuals
        .flatMap((usual) => foldersFor(site, usual))
        .map((folder) => joinPath(folder, specifier.slice(prefix.length))),
    );
}
