import { TOP_LEVEL } from '../../../facts/types.js';
import { groupBy, memoize } from '../../../support/collections.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { EntryPoint } from '../../language.js';
import type { SymbolRef } from '../../names.js';
import { CONVENTIONS } from '../conventions.js';
import { ATTRIBUTE_SUFFIX, PROGRAM_CLASS } from '../details.js';
import { isWithin, lastOf } from '../dotted.js';
import type { Catalogue } from './catalogue.js';
import type { Frameworks } from './frameworks.js';
import type { Lineage } from './lineage.js';
import type { Project } from './projects.js';

const LOADERS = CONVENTIONS.loaders.map(
  ({ reason, when, names = [], bases = [], attributes = [], methods = [], callsPublic }) => ({
    reason,
    when,
    callsPublic,
    isName: anyGlobMatcher(names),
    isBase: anyGlobMatcher(bases),
    isAttribute: anyGlobMatcher(attributes),
    isMethod: anyGlobMatcher(methods),
  }),
);
/** Programs that only show or try out a library. */
const SIDE_PROJECT = /sample|example|demo|bench|test/i;
const isToolAssembly = anyGlobMatcher(CONVENTIONS.toolAssemblies);

export function entryAt({ path, index }: SymbolRef, reason: string, kind: EntryPoint['kind'] = 'tool'): EntryPoint {
  return { path, symbol: index, reason, kind };
}

export function findEntryPoints(
  catalogue: Catalogue,
  lineage: Lineage,
  frameworks: Frameworks,
  isTest: (path: string) => boolean,
): EntryPoint[] {
  const entries = [
    ...programs(catalogue),
    ...published(catalogue),
    ...polyfills(catalogue),
    ...loaded(catalogue, lineage, frameworks, isTest),
  ];
  return entries.filter(({ path }) => !isTest(path));
}

function programs({ sources, detailsAt, projects, find }: Catalogue): EntryPoint[] {
  return [...sources].flatMap(([path, { runsCode, symbols }]) => {
    const { mains, usings, hasAssemblyAttributes } = detailsAt(path);
    const top = { path, index: TOP_LEVEL };
    // Without a project file, what else is compiled with it, and for what, is unknown.
    const kind = projects.compiling(path)[0]?.kind === 'loose' ? 'tool' : 'program';
    const entries = mains.map((index) => entryAt({ path, index }, 'it is a Main method', kind));
    const program = runsCode ? find(path, PROGRAM_CLASS) : undefined;
    if (program) entries.push(entryAt(program, 'the top-level statements belong to it'));
    if (runsCode) entries.push(entryAt(top, 'it has top-level statements', kind));
    else if (symbols.length === 0 || hasAssemblyAttributes || usings.some(({ global }) => global)) {
      entries.push(entryAt(top, 'it applies to its whole project'));
    }
    return entries;
  });
}

function published({ types, sources, projects, detailsAt }: Catalogue): EntryPoint[] {
  const assemblies = new Set(projects.all.flatMap((project) => project.assemblies));
  const hasOutsideFriend = memoize(({ friends }: Project) =>
    friends.some((name) => !assemblies.has(name) && !isToolAssembly(name)),
  );
  const librariesOf = (path: string): Project[] => projects.compiling(path).filter(({ kind }) => kind === 'library');
  const applications = projects.all.filter(({ kind, folder }) => kind === 'application' && !SIDE_PROJECT.test(folder));
  const hasUsers = memoize(
    (project: Project) => project.isPacked ?? !applications.some((one) => projects.seenFrom(one).has(project)),
  );
  const isShared = (path: string): boolean => librariesOf(path).some(hasOutsideFriend);
  const topLevel = types.filter(({ symbol, path }) => symbol.parent === TOP_LEVEL && librariesOf(path).length > 0);
  const internals = [...sources.keys()]
    .filter(isShared)
    .flatMap((path) => detailsAt(path).internals.map((index) => ({ path, index })));
  const publish = (symbol: SymbolRef, reason: string): EntryPoint => entryAt(symbol, reason, 'library');
  return [
    ...topLevel
      .filter(({ access }) => access === 'public')
      .map((type) => ({
        ...publish(type, 'it is a public type of a library'),
        publishedAs: librariesOf(type.path).some(hasUsers) ? [type.fullName] : undefined,
      })),
    ...[...topLevel.filter(({ path, access }) => access === 'unstated' && isShared(path)), ...internals].map((symbol) =>
      publish(symbol, 'InternalsVisibleTo shows it to an assembly outside the repository'),
    ),
  ];
}

/** The compiler looks for some types of the platform by name, and takes a project's own where the platform is too old. */
function polyfills({ types, membersOf }: Catalogue): EntryPoint[] {
  return types
    .filter(({ namespace }) => CONVENTIONS.standardNamespaces.some((root) => isWithin(namespace, root)))
    .filter(({ symbol }) => !symbol.private)
    .flatMap((type) => [type, ...membersOf(type).filter(({ symbol }) => !symbol.private)])
    .map((symbol) => entryAt(symbol, 'it stands in for a part of the platform'));
}

function loaded(
  catalogue: Catalogue,
  { ancestryOf }: Lineage,
  frameworks: Frameworks,
  isTest: (path: string) => boolean,
): EntryPoint[] {
  const { types, sources, detailsAt, membersOf } = catalogue;
  const scans = [...sources.keys()]
    .filter((path) => !isTest(path))
    .flatMap((path) => detailsAt(path).scanned.map((name) => ({ name, path })));
  const scansFor = groupBy(scans, ({ name }) => name);

  return types.flatMap((type) => {
    if (type.symbol.kind !== 'class') return [];
    const ancestry = ancestryOf(type);
    const bases = ancestry.flatMap((ancestor) => ancestor.bases.map(lastOf));
    const attributes = ancestry.flatMap(({ symbol }) => symbol.decorators ?? []);
    const entries = LOADERS.flatMap(({ reason, when, isName, isBase, isAttribute, isMethod, callsPublic }) => {
      if (!isName(type.symbol.name) && !bases.some(isBase) && !attributes.some(isAttribute)) return [];
      if (when && !ancestry.some(({ path }) => frameworks.uses(path, when))) return [];
      const methods = ancestry
        .flatMap(membersOf)
        .filter(
          ({ symbol }) => symbol.kind === 'method' && (isMethod(symbol.name) || (callsPublic && !symbol.private)),
        );
      return [type, ...methods].map((symbol) => entryAt(symbol, reason));
    });
    const [scan] = [...bases, ...attributes.map((name) => name + ATTRIBUTE_SUFFIX)].flatMap(
      (name) => scansFor.get(name) ?? [],
    );
    if (!scan) return entries;
    // What finds a type by reflection may call it that way too.
    const reachable = [type, ...membersOf(type).filter(({ symbol }) => !symbol.private)];
    return [...entries, ...reachable.map((symbol) => entryAt(symbol, `${scan.path} looks for each ${scan.name}`))];
  });
}
