import { TOP_LEVEL } from '../../../facts/types.js';
import { isInside, relativeTo } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { EntryPoint } from '../../language.js';
import type { SymbolRef } from '../../names.js';
import { detailsOf, isPrivate } from '../details.js';
import { CONVENTIONS } from '../conventions.js';
import type { Project } from './projects.js';
import type { Survey } from './survey.js';
import { childOf, isPackageFile, stemOf, type Tree } from './tree.js';

const isUnpromised = anyGlobMatcher(CONVENTIONS.unpromised);

/** What a packaged project offers to those who install it. */
export function publishedBy(project: Project, paths: readonly string[], survey: Survey): EntryPoint[] {
  if (!project.isPackaged) return [];
  const { tree, modules, conventions } = survey;
  const entry = { kind: 'library', reason: `${project.name ?? 'its project'} publishes it` } as const;
  const entries: EntryPoint[] = [];
  const offered = new Set(paths.filter((path) => !conventions.isTest(path) && isPublicModule(path, project, tree)));
  for (const path of offered) {
    const module = partsOf(path, project).join('.');
    const isForOthers = !isUnpromised(module.replaceAll('.', '/'));
    entries.push({ ...entry, path, symbol: TOP_LEVEL, publishedAs: isForOthers ? [module] : undefined });
    const { listed } = detailsOf(tree.sources.get(path));
    const promised = listed && !listed.partial ? new Set(listed.names) : undefined;
    for (const name of new Set(publicNames(path, survey))) {
      const meaning = modules.member(stemOf(path), name);
      const isPromised = promised?.has(name) ?? !(meaning.kind === 'symbol' && isOwnTool(meaning.symbol, tree));
      const publishedAs = isForOthers && isPromised ? [`${module}.${name}`] : undefined;
      if (meaning.kind === 'symbol')
        entries.push({ ...entry, path: meaning.symbol.path, symbol: meaning.symbol.index, publishedAs });
      const isOwn = meaning.kind === 'scope' && survey.projects.holding(meaning.path ?? '') === project;
      if (isOwn && meaning.path !== undefined) offered.add(meaning.path);
    }
  }
  return entries;
}

/** A module's logger and type variables have public names by habit. */
function isOwnTool({ path, index }: SymbolRef, { sources }: Tree): boolean {
  return /^(get_?[lL]ogger|TypeVar|TypeVarTuple|ParamSpec)$/.test(
    String(sources.get(path)?.symbols[index]?.type?.at(-2)),
  );
}

function rootOf(path: string, { sourceFolders, mounts }: Project): string | undefined {
  return [...sourceFolders, ...mounts.values()].find((candidate) => isInside(path, candidate));
}

function partsOf(path: string, project: Project): string[] {
  return relativeTo(rootOf(path, project) ?? project.folder, stemOf(path)).split('/');
}

function isPublicModule(path: string, project: Project, tree: Tree): boolean {
  const { folder, sourceFolders } = project;
  const root = rootOf(path, project);
  const parts = partsOf(path, project);
  if (parts.some((part) => isPrivate(part) || part === '__main__')) return false;
  const [first = ''] = parts;
  if (root !== undefined || tree.isPackage(childOf(folder, first))) return true;
  return sourceFolders.length === 0 && !CONVENTIONS.toolFolders.includes(first) && first !== 'setup';
}

/** Of the names that it imports, a plain module publishes only those that it has to pass on. */
function publicNames(path: string, { tree, modules }: Survey): string[] {
  const facts = tree.sources.get(path);
  const { globals, listed } = detailsOf(facts);
  const exported = new Set(facts?.exports.map(({ name }) => name));
  const forOwnUse = new Set(
    isPackageFile(path) ? [] : globals.map(([name]) => name).filter((name) => !exported.has(name)),
  );
  return [
    ...(listed?.names ?? []),
    ...modules.namesIn(path).filter((name) => !isPrivate(name) && !forOwnUse.has(name)),
  ];
}
