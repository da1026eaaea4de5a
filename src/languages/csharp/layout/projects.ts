import type { Facts } from '../../../facts/types.js';
import { append, firstOf, groupBy, memoize } from '../../../support/collections.js';
import { folderOf, foldersAbove, nameOf, withoutExtension } from '../../../support/paths.js';
import { anyGlobMatcher, globMatcher } from '../../../support/patterns.js';
import { CONVENTIONS } from '../conventions.js';
import { detailsOf, type Using } from '../details.js';
import { isTrue, pathFrom, type Build, type Item } from './msbuild.js';

/** The project files of one folder. */
export interface Project {
  folder: string;
  assemblies: string[];
  /** `loose`: it stands for the files that lie under no project file. */
  kind: 'library' | 'application' | 'test' | 'loose';
  /** Whether it is made into a package. Absent if its files do not say. */
  isPacked?: boolean;
  sdks: string[];
  /** The frameworks that it targets, as one text. */
  targets: string;
  references: Project[];
  /** Packages, assemblies and projects from outside the repository. */
  packages: string[];
  /** Each as `name@version`. */
  versions: string[];
  /** From its project files and from `global using`. */
  usings: Using[];
  friends: string[];
}

export interface Projects {
  all: readonly Project[];
  /** The project in whose folder a path lies. */
  homeOf(path: string): Project;
  /** Its home, and the projects that link it in. */
  compiling(path: string): readonly Project[];
  /** Itself, what it refers to at any depth, and the loose files. */
  seenFrom(project: Project): ReadonlySet<Project>;
  packagesOf(project: Project): readonly string[];
}

const PACKAGE_ITEMS = ['PackageReference', 'GlobalPackageReference', 'FrameworkReference', 'Reference'];
const TARGET_PROPERTIES = ['TargetFramework', 'TargetFrameworks', 'TargetFrameworkVersion'];
const PACKAGE_PROPERTIES = ['PackageId', 'PackageTags', 'PackageLicenseExpression', 'GeneratePackageOnBuild'];
const isTestPackage = anyGlobMatcher(CONVENTIONS.testPackages);
const isApplicationSdk = anyGlobMatcher(CONVENTIONS.applicationSdks);
const isApplicationPackage = anyGlobMatcher(CONVENTIONS.applicationPackages);

export function arrangeProjects(builds: readonly Build[], sources: ReadonlyMap<string, Facts>): Projects {
  const buildsIn = groupBy(builds, ({ path }) => folderOf(path));
  const byFolder = new Map([...buildsIn].map(([folder, own]) => [folder, projectOf(folder, own)]));
  const loose: Project = { ...projectOf('', []), kind: 'loose' };
  const all = [...byFolder.values(), loose];
  const targetsOf = targetFinder(builds);
  const sourcesMatching = sourceFinder(sources);
  const linkedInto = new Map<string, Project[]>();
  for (const [folder, project] of byFolder) {
    const own = buildsIn.get(folder) ?? [];
    addReferences(project, own, (item) =>
      targetsOf(item, folder).flatMap(({ path }) => byFolder.get(folderOf(path)) ?? []),
    );
    for (const item of itemsOf(own, 'Compile')) {
      for (const path of sourcesMatching(item, folder)) append(linkedInto, path, project);
    }
  }
  loose.references = [...byFolder.values()];

  const homeOf = memoize((path: string) => firstOf(foldersAbove(path), (folder) => byFolder.get(folder)) ?? loose);
  const compiling = memoize((path: string): Project[] => {
    const linking = linkedInto.get(path) ?? [];
    return homeOf(path) === loose && linking.length > 0 ? linking : [...new Set([homeOf(path), ...linking])];
  });
  for (const [path, facts] of sources) {
    const { usings, friends } = detailsOf(facts);
    for (const project of compiling(path)) {
      project.usings.push(...usings.filter(({ global }) => global).map((using) => ({ ...using, line: undefined })));
      project.friends.push(...friends);
    }
  }
  const seenFrom = memoize((start: Project) => {
    const seen = new Set([start]);
    for (const project of seen) for (const reference of project.references) seen.add(reference);
    return seen.add(loose);
  });
  const packagesOf = memoize((project: Project) => [
    ...new Set([...seenFrom(project)].flatMap(({ packages }) => packages)),
  ]);
  return { all, homeOf, compiling, seenFrom, packagesOf };
}

/** Finds the project files that a reference names. */
function targetFinder(builds: readonly Build[]): (reference: Item, folder: string) => readonly Build[] {
  const byName = groupBy(builds, ({ path }) => nameOf(path).toLowerCase());
  const byPath = new Map(builds.map((build) => [build.path.toLowerCase(), build]));
  return ({ type, include }, folder) => {
    if (type === 'Reference') return byName.get(`${include.split(',')[0]}.csproj`.toLowerCase()) ?? [];
    const path = pathFrom(folder, include).toLowerCase();
    if (path.includes('*')) return builds.filter((build) => globMatcher(path)(build.path.toLowerCase()));
    const exact = byPath.get(path);
    // Where a property that only a build sets gives the folder, the file's name must do.
    return exact ? [exact] : (byName.get(nameOf(path.replace(/^.*\)/, ''))) ?? []);
  };
}

/** Finds the files that a `Compile` item names. */
function sourceFinder(sources: ReadonlyMap<string, Facts>): (item: Item, folder: string) => string[] {
  const sourcesUnder = new Map<string, string[]>();
  for (const path of sources.keys()) for (const folder of foldersAbove(path)) append(sourcesUnder, folder, path);
  return ({ include }, folder) => {
    const glob = pathFrom(folder, include).replace(/\*\*(?=[^/])/, '**/*');
    const candidates = glob.includes('*') ? sourcesUnder.get(folderOf(glob.slice(0, glob.indexOf('*')))) : [glob];
    return candidates?.filter(globMatcher(glob)) ?? [];
  };
}

function addReferences(project: Project, own: readonly Build[], projectsNamedBy: (item: Item) => Project[]): void {
  const isHost = own.some(({ sdks }) => sdks.some((sdk) => CONVENTIONS.hostSdks.includes(sdk)));
  for (const item of itemsOf(own, 'ProjectReference', 'Reference')) {
    const targets = projectsNamedBy(item);
    const starts = isHost && !item.isPlainReference;
    project.references.push(...targets.filter(({ kind }) => !starts || kind !== 'application'));
    if (targets.length === 0 && item.type === 'ProjectReference') {
      project.packages.push(withoutExtension(nameOf(pathFrom('', item.include))));
    }
  }
}

function itemsOf(builds: readonly Build[], ...types: string[]): Item[] {
  return builds.flatMap(({ items }) => items.filter(({ type }) => types.includes(type)));
}

function valuesOf(builds: readonly Build[], property: string): string[] {
  return builds.flatMap(({ properties }) => properties.get(property.toLowerCase()) ?? []);
}

function projectOf(folder: string, builds: readonly Build[]): Project {
  const sdks = builds.flatMap((build) => build.sdks);
  const isSet = (property: string): boolean => valuesOf(builds, property).some(isTrue);
  const implicit = Object.entries(isSet('ImplicitUsings') ? CONVENTIONS.implicitUsings : {}).flatMap(
    ([key, namespaces]) => (sdks.some(globMatcher(key)) || isSet(key) ? namespaces : []),
  );
  const packages = itemsOf(builds, ...PACKAGE_ITEMS).map(({ include }) => include.replace(/,.*/, ''));
  const stated = itemsOf(builds, 'Using').map(
    ({ include, alias, isStatic }): Pick<Using, 'kind' | 'target' | 'alias'> => ({
      kind: alias ? 'alias' : isStatic ? 'static' : 'namespace',
      target: include.replace(/^global::/, ''),
      alias,
    }),
  );
  const usings = [...implicit.map((target) => ({ kind: 'namespace' as const, target })), ...stated];
  return {
    folder,
    assemblies: [...builds.map(({ path }) => withoutExtension(nameOf(path))), ...valuesOf(builds, 'AssemblyName')],
    kind: kindOf(builds),
    isPacked: isPacked(builds),
    references: [],
    sdks,
    targets: TARGET_PROPERTIES.flatMap((property) => valuesOf(builds, property)).join(';'),
    packages,
    versions: itemsOf(builds, ...PACKAGE_ITEMS, 'PackageVersion')
      .filter(({ include }) => packages.includes(include))
      .map(({ include, version }) => `${include}@${version}`),
    usings: usings.map((using) => ({ ...using, global: true, block: 0 })),
    friends: itemsOf(builds, 'InternalsVisibleTo').map(({ include }) => include.replace(/,.*/, '')),
  };
}

function isPacked(builds: readonly Build[]): boolean | undefined {
  const stated = builds.flatMap(({ ownProperties }) => ownProperties.get('ispackable') ?? []);
  if (stated.length > 0) return stated.some(isTrue);
  return PACKAGE_PROPERTIES.some((property) => valuesOf(builds, property).length > 0) || undefined;
}

function kindOf(builds: readonly Build[]): Project['kind'] {
  const kinds = builds.map((build): Project['kind'] => {
    // A shared file often sets these under a condition that picks some projects, so only the project's own count.
    const packages = build.items
      .filter(({ type, isOwn }) => isOwn && PACKAGE_ITEMS.includes(type))
      .map(({ include }) => include);
    const saysTest = build.ownProperties.get('istestproject');
    const looksLikeTest = packages.some(isTestPackage) || build.sdks.some((sdk) => CONVENTIONS.testSdks.includes(sdk));
    if (saysTest === undefined ? looksLikeTest : isTrue(saysTest)) return 'test';
    const output = build.ownProperties.get('outputtype');
    const isRun = output === undefined ? build.sdks.some(isApplicationSdk) : /exe$/i.test(output);
    const isHosted = CONVENTIONS.applicationProperties.some((name) => build.ownProperties.has(name.toLowerCase()));
    return isRun || isHosted || packages.some(isApplicationPackage) ? 'application' : 'library';
  });
  return (['library', 'application'] as const).find((kind) => kinds.includes(kind)) ?? 'test';
}
