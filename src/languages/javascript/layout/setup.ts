import type { Snapshot } from '../../../snapshot/types.js';
import { watchReads, type Watched } from '../../../snapshot/watched.js';
import { groupBy } from '../../../support/collections.js';
import type { Layout } from '../../language.js';
import { indexFiles } from './files.js';
import type { Problems } from './json.js';
import { launchedFiles } from './launchers.js';
import { manifestEntries, type ManifestEntries } from './manifest-entries.js';
import type { Tree } from './outputs.js';
import { loadPackages, type Package } from './packages.js';
import { createResolver } from './resolve.js';
import { loadTsConfigs } from './tsconfig.js';

/** What follows from the paths and manifests of a snapshot, whatever its source files hold. */
export interface Setup extends Pick<Layout, 'resolve' | 'problems'>, Pick<Watched, 'holdsFor'> {
  tree: Tree;
  owners: (ManifestEntries & { owner: Package; paths: string[] })[];
  launched: Layout['entryPoints'];
}

export async function readSetup(given: Snapshot, sources: readonly string[]): Promise<Setup> {
  const { snapshot, holdsFor } = watchReads(given);
  const problems: Problems = [];
  const [files, packages] = await Promise.all([indexFiles(snapshot), loadPackages(snapshot, problems)]);
  const tree = { files, packages, tsconfigs: await loadTsConfigs({ snapshot, files, packages, problems }) };
  const sourcesOf = groupBy(sources, packages.holding);
  const owners = packages.all.map((owner) => {
    const paths = sourcesOf.get(owner) ?? [];
    return { owner, paths, ...manifestEntries(owner, paths, tree) };
  });
  const launched = await launchedFiles(snapshot, tree);
  return { tree, problems, owners, launched, holdsFor, resolve: createResolver(tree, sources) };
}
