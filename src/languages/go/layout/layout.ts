import type { Facts } from '../../../facts/types.js';
import type { Snapshot } from '../../../snapshot/types.js';
import { once } from '../../../support/collections.js';
import { folderOf } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { EntryPoint, Layout } from '../../language.js';
import { compileConventions } from '../../shared/conventions.js';
import { symlinkedEntries } from '../../shared/symlinked.js';
import { assemblyEntries } from './assembly.js';
import { buildsOf } from './builds.js';
import { CONVENTIONS } from './conventions.js';
import { entriesOf, linkedEntries, namedUnder, strayMethodEntries } from './entries.js';
import { readManifests } from './manifests.js';
import { openModules } from './modules.js';
import { createNames } from './names.js';
import { packagesNearForeignCode } from './outsiders.js';
import { groupPackages, Role, type Package, type Packages } from './packages.js';
import { createResolver } from './resolve.js';
import { createScopes } from './scopes.js';
import { createTypeSystem } from './types.js';

const isExample = anyGlobMatcher(CONVENTIONS.examples);

export async function openLayout(snapshot: Snapshot, sources: ReadonlyMap<string, Facts>): Promise<Layout> {
  const conventions = compileConventions(CONVENTIONS);
  const manifests = await readManifests(snapshot, conventions.isSample);
  const modules = openModules(manifests, conventions.isSample);
  const packages = groupPackages(sources);
  const linked = [...snapshot.entries].filter(([path, { kind }]) => kind === 'symlink' && path.endsWith('.go'));
  const withLinkedFiles = new Set(linked.map(([path]) => folderOf(path)));
  const resolver = createResolver(snapshot, modules, packages);
  const scopes = createScopes(sources, packages, resolver, (folder) => withLinkedFiles.has(folder));
  const types = createTypeSystem(packages, scopes);

  const isSample = (path: string): boolean => conventions.isSample(path) || modules.isVendored(path);
  const isPublished = ({ name, folder }: Package): boolean =>
    name !== 'main' && !modules.importPathOf(folder).split('/').includes('internal');
  const commands = new Set(
    [...packages.byKey.values()].flatMap(({ name, folder, built }) =>
      name === 'main' && built.length > 0 ? folder : [],
    ),
  );
  const entriesOfPackage = (owner: Package): EntryPoint[] => {
    const entries = entriesOf(owner, isPublished(owner), scopes);
    // A module whose root is a command is installed, not imported.
    const isApplication = commands.has(modules.around(owner.folder)?.folder ?? '');
    return isApplication ? entries : namedUnder(modules.importPathOf(owner.folder), entries, owner);
  };
  const nearForeignCode = once(() => packagesNearForeignCode(packages.byKey.values(), resolver, scopes));
  const entryPoints = [
    ...[...packages.byKey.values()].flatMap(entriesOfPackage),
    ...[...packages.files.values()].flatMap((file) => linkedEntries(file, resolver, scopes)),
    ...strayMethodEntries(types),
    ...(await assemblyEntries(snapshot, packages, scopes)),
    ...(await symlinkedEntries(snapshot, sources)),
  ];

  return {
    language: 'go',
    resolve: (from, { specifier }) => resolver.resolve(from, specifier).resolution,
    describe: (path) => ({
      project: modules.around(folderOf(path))?.folder ?? '',
      unit: unitOf(path, packages),
      test: conventions.isTest(path),
      sample: isSample(path) || isExample(path),
    }),
    entryPoints: entryPoints.filter(({ path }) => !isSample(path)),
    problems: manifests.problems,
    names: createNames(packages, scopes, types, (owner) => isPublished(owner) || nearForeignCode().has(owner)),
    unitNoun: 'package',
    buildsOf: (paths) => buildsOf(paths.flatMap((path) => packages.files.get(path) ?? [])),
    // `keepersOf` keeps these methods, type by type. A name listed here would also never count as missing.
    calledByName: new Set(),
    decoratorEffect: conventions.decoratorEffect,
  };
}

/** A script beside a package may import what imports the package, so it is a unit of its own. */
function unitOf(path: string, { files, importable }: Packages): string {
  const folder = folderOf(path);
  const file = files.get(path);
  const isApart = file?.role === Role.apart || (file?.role === Role.built && file.package !== importable.get(folder));
  return isApart ? `${folder || '.'} (${file.package.name}, not imported)` : folder;
}
