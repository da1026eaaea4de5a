import type { Facts } from '../../../facts/types.js';
import type { Snapshot } from '../../../snapshot/types.js';
import { firstOf, getOrAdd, groupBy, memoize } from '../../../support/collections.js';
import { folderOf, foldersAbove, nameOf } from '../../../support/paths.js';
import { CONVENTIONS } from '../conventions.js';
import { detailsOf } from '../details.js';
import { readGradle } from './gradle.js';
import { plainManifest, type Coordinates, type Manifest, type Problems } from './manifest.js';
import { readMaven } from './maven.js';
import { projectAround, sourceRootOf, sourceSetHolderOf } from './source-roots.js';

/** What is compiled together: a Maven module, a Gradle project, or sources that no manifest claims. */
export interface Module extends Pick<Manifest, 'folder' | 'isVague' | 'isApplication' | 'isPublished'> {
  /** The same for all modules of one build. */
  build: string;
  /** No manifest claims it. */
  isLoose: boolean;
  /** The modules of the repository that it asks for. */
  needs: Module[];
  /** What it asks for outside the repository. */
  libraries: Coordinates[];
  isNeeded: boolean;
}

export interface Modules {
  /** Any path has one, even a path that the snapshot lacks. */
  holding(path: string): Module;
  /** The module and all that it depends on, each with its rank: nearest first. */
  classPathOf(module: Module): ReadonlyMap<Module, number>;
}

/** No path is like it. All loose sources count as one build. */
const NO_BUILD = '/';

export async function loadModules(
  snapshot: Snapshot,
  sources: ReadonlyMap<string, Facts>,
  problems: Problems,
): Promise<Modules> {
  const read = (await Promise.all([readMaven(snapshot, problems), readGradle(snapshot, problems)])).flat();
  const declared = [...read, ...otherBuildsIn(snapshot, new Set(read.map(({ folder }) => folder)))];
  const { implied, loose } = unclaimedSources(sources, new Set(declared.map(({ folder }) => folder)));
  const manifests = [...declared, ...implied, ...[...loose].map(plainManifest)];
  const buildOf = buildsOf(manifests);
  const modules = new Map<string, Module>();
  const moduleAt = (folder: string): Module =>
    getOrAdd(modules, folder, () => {
      const isLoose = loose.has(folder);
      const traits = { isVague: false, isApplication: false, isPublished: false, isNeeded: false };
      return { ...traits, folder, build: isLoose ? NO_BUILD : buildOf(folder), isLoose, needs: [], libraries: [] };
    });
  const byArtifact = groupBy(declared, ({ identity }) => identity?.artifact);
  const providerOf = ({ group, artifact }: Coordinates, user: Module): string | undefined => {
    const namesakes = (byArtifact.get(artifact) ?? []).filter(({ folder }) => folder !== user.folder);
    const exact = namesakes.filter(({ identity }) => identity?.group === group);
    const fitting = [...exact, ...namesakes.filter(({ identity }) => identity?.group === '')];
    const inBuild = fitting.find(({ folder }) => buildOf(folder) === user.build);
    return (inBuild ?? (new Set(exact.map(({ folder }) => folder)).size === 1 ? exact[0] : undefined))?.folder;
  };

  // A folder may have both a POM and a Gradle script.
  for (const manifest of manifests) {
    const module = moduleAt(manifest.folder);
    module.isVague ||= manifest.isVague;
    module.isApplication ||= manifest.isApplication;
    module.isPublished ||= manifest.isPublished;
    module.needs.push(...manifest.projects.map(moduleAt));
    for (const dependency of manifest.dependencies) {
      const provider = providerOf(dependency, module);
      if (provider === undefined) module.libraries.push(dependency);
      else module.needs.push(moduleAt(provider));
    }
    for (const needed of module.needs) needed.isNeeded ||= needed !== module;
  }
  const inFolder = memoize(
    (folder: string): Module => firstOf([folder, ...foldersAbove(folder)], (one) => modules.get(one)) ?? moduleAt(''),
  );
  return {
    holding: (path) => inFolder(folderOf(path)),
    classPathOf: memoize((module) => {
      const found = new Set([module]);
      for (const { needs } of found) for (const needed of needs) found.add(needed);
      return new Map([...found].map((member, rank) => [member, rank]));
    }),
  };
}

function otherBuildsIn(snapshot: Snapshot, known: ReadonlySet<string>): Manifest[] {
  // Their dependencies are not read, so one without a name stands for them.
  const dependencies = [{ group: '', artifact: '' }];
  const paths = [...snapshot.entries.keys()].filter(
    (path) => CONVENTIONS.otherBuilds.includes(nameOf(path)) && !foldersAbove(path).some((folder) => known.has(folder)),
  );
  const folders = new Set(paths.map(folderOf));
  return [...folders].map((folder) => {
    const joins = foldersAbove(folder).filter((above) => folders.has(above));
    return { ...plainManifest(folder), joins, dependencies, isVague: true, isPublished: true };
  });
}

/** Source sets inside a build that has no manifest for them, and sources outside every build. */
function unclaimedSources(
  sources: ReadonlyMap<string, Facts>,
  declared: ReadonlySet<string>,
): { implied: Manifest[]; loose: Set<string> } {
  const implied = new Map<string, Manifest>();
  const loose = new Set(declared.has('') ? [] : ['']);
  for (const [path, facts] of sources) {
    const claimant = foldersAbove(path).find((folder) => declared.has(folder));
    const holder = sourceSetHolderOf(path);
    if (claimant === undefined) loose.add(holder ?? projectAround(sourceRootOf(path, detailsOf(facts).package)));
    else if (holder !== undefined && holder.length > claimant.length) {
      implied.set(holder, { ...plainManifest(holder), joins: [claimant], isVague: true, isPublished: true });
    }
  }
  return { implied: [...implied.values()], loose };
}

/** Gives each folder the first folder of those that it is joined to. */
function buildsOf(manifests: readonly Manifest[]): (folder: string) => string {
  const pairs = manifests.flatMap(({ folder, joins }) =>
    joins.flatMap((other): [string, string][] => [
      [folder, other],
      [other, folder],
    ]),
  );
  const neighbours = groupBy(pairs, ([from]) => from);
  const builds = new Map<string, string>();
  for (const { folder: first } of manifests) {
    const members = new Set(builds.has(first) ? [] : [first]);
    for (const member of members) {
      builds.set(member, first);
      for (const [, other] of neighbours.get(member) ?? []) members.add(other);
    }
  }
  return (folder) => builds.get(folder) ?? folder;
}
