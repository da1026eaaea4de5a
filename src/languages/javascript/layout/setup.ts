import type { Facts } from '../../../facts/types.js';
import type { Snapshot } from '../../../snapshot/types.js';
import { watchReads } from '../../../snapshot/watched.js';
import type { Layout } from '../../language.js';
import { compileAliases } from './aliases.js';
import { loadConfigs, settingsInCode, type Config } from './configs.js';
import { indexFiles } from './files.js';
import type { Deployment } from './handlers.js';
import type { Problems } from './json.js';
import type { ManifestEntries } from './manifest-entries.js';
import type { Tree } from './outputs.js';
import { loadPackages, type Package } from './packages.js';
import { createResolver } from './resolve.js';
import { findSites, type Sites } from './sites.js';
import { loadTsConfigs } from './tsconfig.js';
import type { PnpmWorkspaces } from './workspaces.js';

export type Sources = ReadonlyMap<string, Facts>;

/** What follows from the paths, manifests and configs of a snapshot, whatever its other source files hold. */
export interface Setup extends Pick<Layout, 'resolve' | 'problems'> {
  tree: Tree;
  configs: readonly Config[];
  sites: Sites;
  pnpm: PnpmWorkspaces;
  holdsFor(snapshot: Snapshot, sources: Sources): boolean;
}

/** All that the roles of files follow from. */
export interface Given extends Setup {
  /** What `recallRoles` does not compare of every file must be read through `factsOf`, which notes the path. */
  sources: Sources;
  factsOf: Sources['get'];
  owners: (ManifestEntries & { owner: Package; paths: string[] })[];
  launched: Layout['entryPoints'];
  deployments: readonly Deployment[];
}

function settingsKey(sources: Sources): string {
  return JSON.stringify(settingsInCode(sources));
}

export async function readSetup(given: Snapshot, sources: Sources, known?: PnpmWorkspaces): Promise<Setup> {
  const watched = watchReads(given);
  const { snapshot } = watched;
  const problems: Problems = [];
  const pnpm = { ...known };
  const [files, packages] = await Promise.all([indexFiles(snapshot), loadPackages(snapshot, pnpm, problems)]);
  const tree = { files, packages, tsconfigs: await loadTsConfigs({ snapshot, files, packages, problems }) };
  const allPaths = [...sources.keys()];
  const others = [...snapshot.entries.keys()].filter((path) => !sources.has(path));
  const configs = await loadConfigs(snapshot, sources, others, packages);
  const sites = findSites(allPaths, configs, tree);
  const resolve = createResolver({ ...tree, sites, aliases: compileAliases(configs, packages) }, allPaths);
  const key = settingsKey(sources);
  return {
    tree,
    problems,
    configs,
    sites,
    pnpm,
    resolve,
    holdsFor: (other, otherSources) => watched.holdsFor(other) && settingsKey(otherSources) === key,
  };
}
