import { TOP_LEVEL, type Facts } from '../../../facts/types.js';
import { groupBy } from '../../../support/collections.js';
import { foldersAbove, relativeTo } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { EntryPoint } from '../../language.js';
import type { SymbolRef } from '../../names.js';
import { CONVENTIONS } from '../conventions.js';
import { moduleKey, possibleKeysOf } from './distributions.js';
import { launched, namedByManifests } from './launchers.js';
import type { Project } from './projects.js';
import { publishedBy } from './published.js';
import { startsProject, type Survey } from './survey.js';
import { isPackageFile, isScript, stemOf, type Tree } from './tree.js';

const LOADERS = Object.entries(CONVENTIONS.entries).flatMap(([loader, conventions]) =>
  conventions.map((convention) => ({
    ...convention,
    reason: `${loader} loads it`,
    coversFile: anyGlobMatcher(convention.files),
    coversName: anyGlobMatcher(convention.names ?? []),
  })),
);

export async function findEntryPoints(survey: Survey): Promise<EntryPoint[]> {
  const { tree, projects, classes } = survey;
  const own = [...groupBy(tree.sources.keys(), projects.holding)].flatMap(([project, paths]) => {
    const entries = [
      ...namedByManifests(project, survey),
      ...publishedBy(project, paths, survey),
      ...paths.flatMap((path) => asScript(path, project, survey)),
      ...paths.flatMap((path) => asPackageMark(path, tree)),
      ...byConvention(project, paths, survey),
    ];
    // With only some entry points known, calling the rest of the project dead would be a guess.
    const isUnknown = project.manifests.some(({ problem }) => problem);
    return isUnknown ? entries.map((entry): EntryPoint => ({ ...entry, kind: 'tool' })) : entries;
  });
  const registered = classes.registered.map(({ path, index }): EntryPoint => ({
    path,
    symbol: index,
    kind: 'tool',
    reason: 'its base class records it',
  }));
  return [...own, ...registered, ...(await launched(survey))];
}

function asScript(path: string, project: Project, survey: Survey): EntryPoint[] {
  const { tree } = survey;
  const facts = tree.sources.get(path);
  const entry = { path, symbol: TOP_LEVEL };
  if (isScript(facts)) {
    const kind = startsProject(path, project, survey) ? 'program' : 'tool';
    return [{ ...entry, kind, reason: 'it can be run as a program' }];
  }
  const isLoose = facts?.runsCode === true && !foldersAbove(path).some(tree.isPackage);
  return isLoose ? [{ ...entry, kind: 'tool', reason: 'it runs code and is in no package' }] : [];
}

/** A package needs its `__init__.py` even if nothing in that is used, so the declarations die and not the file. */
function asPackageMark(path: string, tree: Tree): EntryPoint[] {
  const facts = tree.sources.get(path);
  const isNeeded = isPackageFile(path) && tree.filesUnder(stemOf(path)).length > 1;
  const isPlain =
    isNeeded && facts?.symbols[0] && !facts.runsCode && facts.exports.every(({ value }) => value[0] === 'symbol');
  return isPlain ? [{ path, symbol: TOP_LEVEL, kind: 'tool', reason: 'it makes its folder a package' }] : [];
}

function byConvention(project: Project, paths: readonly string[], survey: Survey): EntryPoint[] {
  const { tree, modules } = survey;
  const imported = paths.flatMap((path) => topLevelImports(tree.sources.get(path)));
  const used = new Set([...[...project.requires].flatMap(possibleKeysOf), ...[...new Set(imported)].map(moduleKey)]);
  const loaders = LOADERS.filter(({ when }) => when?.some((name) => used.has(moduleKey(name))) ?? true);
  return paths.flatMap((path) =>
    loaders.flatMap(({ coversFile, coversName, names, having, subclasses, starts, reason }) => {
      if (!coversFile(relativeTo(project.folder, path))) return [];
      const bound = modules.namesIn(path);
      if (having && !having.some((name) => bound.includes(name))) return [];
      const kind = starts && startsProject(path, project, survey) ? 'program' : 'tool';
      const meanings = bound.filter(coversName).map((name) => modules.member(stemOf(path), name));
      const named = meanings.flatMap((meaning) => (meaning.kind === 'symbol' ? [meaning.symbol] : []));
      // A file that has none of the names is not what the convention is about.
      if (names && !names.includes('*') && meanings.length === 0 && !starts) return [];
      if (starts && !names && onlyDeclares(tree.sources.get(path))) return [{ path, kind, reason }];
      const symbols = [{ path, index: TOP_LEVEL }, ...named, ...(subclasses ? subclassesIn(path, survey) : [])];
      return symbols.map((symbol): EntryPoint => ({ path: symbol.path, symbol: symbol.index, kind, reason }));
    }),
  );
}

/** Running it would do nothing, so whatever loads it calls into it. */
function onlyDeclares(facts: Facts | undefined): boolean {
  return facts?.runsCode !== true && !isScript(facts) && !facts?.symbols.some(({ eager }) => eager);
}

function topLevelImports(facts: Facts | undefined): string[] {
  return facts?.imports.map(({ specifier }) => specifier.replace(/\..*/, '')) ?? [];
}

function subclassesIn(path: string, { tree }: Survey): SymbolRef[] {
  const symbols = tree.sources.get(path)?.symbols ?? [];
  return symbols.flatMap(({ parent, bases }, index) => (parent === TOP_LEVEL && bases ? [{ path, index }] : []));
}
