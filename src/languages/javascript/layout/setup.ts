import type { Facts } from '../../../facts/types.js';
import type { Snapshot } from '../../../snapshot/types.js';
import { watchReads } from '../../../snapshot/watched.js';
import { groupBy } from '../../../support/collections.js';
import type { Layout } from '../../language.js';
import { compileAliases } from './aliases.js';
import { loadConfigs, type Config } from './configs.js';
import { indexFiles } from './files.js';
import { loadDeployments, type Deployment } from './handlers.js';
import type { Problems } from './json.js';
import { launchedFiles } from './launchers.js';
import { manifestEntries, type ManifestEntries } from './manifest-entries.js';
import type { Tree } from './outputs.js';
import { loadPackages, type Package } from './packages.js';
import { createResolver } from './resolve.js';
import { pageLayouts } from './routes.js';
import { findSites, type Sites } from './sites.js';
import { loadTsConfigs } from './tsconfig.js';

type Sources = ReadonlyMap<string, Facts>;

/** What follows from the paths, manifests and configs of a snapshot, whatever its other source files hold. */
export interface Setup extends Pick<Layout, 'resolve' | 'problems'> {
  tree: Tree;
  configs: readonly Config[];
  sites: Sites;
  owners: (ManifestEntries & { owner: Package; paths: string[] })[];
  launched: Layout['entryPoints'];
  deployments: readonly Deployment[];
  holdsFor(snapshot: Snapshot, sources: Sources): boolean;
}

export type Given = Setup & { sources: Sources };

function settingsKey(sources: Sources): string {
  return JSON.stringify([...sources].flatMap(([path, { details }]) => (details ? [path, details] : [])));
}

export async function readSetup(given: Snapshot, sources: Sources): Promise<Setup> {
  const watched = watchReads(given);
  const { snapshot } = watched;
  const problems: Problems = [];
  const [files, packages] = await Promise.all([indexFiles(snapshot), loadPackages(snapshot, problems)]);
  const tree = { files, packages, tsconfigs: await loadTsConfigs({ snapshot, files, packages, problems }) };
  const allPaths = [...sources.keys()];
  const sourcesOf = groupBy(allPaths, packages.holding);
  const owners = packages.all.map((owner) => {
    const paths = sourcesOf.get(owner) ?? [];
    return { owner, paths, ...manifestEntries(owner, paths, tree) };
  });
  const others = [...snapshot.entries.keys()].filter((path) => !sources.has(path));
  const configs = await loadConfigs(snapshot, sources, others, packages);
  const sites = findSites(allPaths, configs, tree);
  const resolve = createResolver({ ...tree, sites, aliases: compileAliases(configs, packages) }, allPaths);
  const [launched, layouts, deployments] = await Promise.all([
    launchedFiles(snapshot, others, allPaths, tree),
    pageLayouts(snapshot, sites, resolve),
    loadDeployments(snapshot, others),
  ]);
  const key = settingsKey(sources);
  return {
    tree,
    problems,
    configs,
    sites,
    owners,
    launched: [...launched, ...layouts],
    deployments,
    resolve,
    holdsFor: (other, otherSources) => watched.holdsFor(other) && settingsKey(otherSources) === key,
  };
}
