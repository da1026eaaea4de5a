import type { Snapshot } from '../../../snapshot/types.js';
import { joinPath } from '../../../support/paths.js';
import type { FileTraits, Layout } from '../../language.js';
import { symlinkedEntries } from '../../shared/symlinked.js';
import { CONVENTIONS } from '../conventions.js';
import type { RustImport } from '../details.js';
import { findCrates, packageFinder } from './crates.js';
import { resolveImport } from './dependencies.js';
import { findEntryPoints } from './entries.js';
import { findExterns } from './externs.js';
import { linkImpls } from './impls.js';
import { findMacros } from './macros.js';
import { readPackages } from './manifests.js';
import type { Module, Sources } from './modules.js';
import { createNames } from './names.js';
import { createResolver } from './resolver.js';
import { buildTree } from './tree.js';

export async function openLayout(snapshot: Snapshot, sources: Sources): Promise<Layout> {
  const { packages, problems } = await readPackages(snapshot);
  const packageOf = packageFinder(packages);
  const macros = findMacros(sources, packageOf);
  const tree = buildTree(findCrates(packages, new Set(sources.keys())), sources, packageOf, macros);
  const resolver = createResolver(sources, findExterns(tree));
  const impls = linkImpls(sources, tree, resolver);
  const exists = (path: string): boolean => snapshot.entries.has(path);
  // A file of several crates counts as the first one's, so the others seem to depend on that.
  const sharing = new Set(
    [...sources.keys()].flatMap((path) =>
      tree.modulesAt(path).map(({ crate }, _, [first]) => `${first?.crate.id}\0${crate.id}`),
    ),
  );
  return {
    language: 'rust',
    resolve: (from, request) => resolveImport(from, request as RustImport, { tree, resolver, exists }),
    describe: (path) => traitsOf(path, tree.modulesAt(path)),
    entryPoints: [...findEntryPoints(sources, tree, resolver, impls), ...(await symlinkedEntries(snapshot, sources))],
    problems,
    names: { ...createNames(sources, tree, resolver, macros), ...impls },
    unitNoun: 'crate',
    areKin: (unit, other) => sharing.has(`${unit}\0${other}`) || sharing.has(`${other}\0${unit}`),
    calledByName: CONVENTIONS.calledByName,
    decoratorEffect: CONVENTIONS.decoratorEffect,
  };
}

function traitsOf(path: string, modules: readonly Module[]): FileTraits {
  const [module] = modules;
  const project = module?.crate.owner?.folder ?? '';
  // In a crate, the name of a folder says nothing: `src/fixtures` may be a module like any other.
  const telling = module?.crate.owner && !module.stray ? joinPath(project, 'Cargo.toml') : path;
  return {
    project,
    unit: module?.crate.id,
    test: (module !== undefined && modules.every(({ test }) => test)) || CONVENTIONS.isTest(telling),
    sample: module?.crate.kind === 'example' || CONVENTIONS.isSample(telling),
  };
}
