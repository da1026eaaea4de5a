import data from '../../../../rules/conventions/python-packages.yml';
import { groupBy, memoize, once } from '../../../support/collections.js';
import { folderOf, foldersAbove, joinPath, relativeTo } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { Undeclared } from '../../names.js';
import { CONVENTIONS } from '../conventions.js';
import { distributionIn, likelyKeysOf, moduleKey, possibleKeysOf } from './distributions.js';
import type { Project, Projects } from './projects.js';
import type { Tree } from './tree.js';

const PACKAGES = data as Record<'developmentWords' | 'development', string[]> & {
  wellKnown: string;
  distributionOf: Record<string, string>;
  bringsAlong: Record<string, string[]>;
};

const WELL_KNOWN = new Set(PACKAGES.wellKnown.split(' '));
const DISTRIBUTIONS = new Map(Object.entries(PACKAGES.distributionOf));
const BROUGHT_ALONG = new Map(Object.entries(PACKAGES.bringsAlong));
const servesDevelopment = anyGlobMatcher(PACKAGES.development);
const INCLUDE = /^\s*(?:-r|--requirement)[\s=]*(\S+)/;

/** What one manifest or list asks for. */
interface Statement {
  path: string;
  production: string[];
  development: string[];
  /** Undefined when it does not say what production needs, and false when it says so in a way that Gate cannot read. */
  isComplete: boolean | undefined;
}

interface Declarations {
  /** The file in which to declare more. */
  manifest: string | undefined;
  isOpen: boolean;
  /** The keys of all modules that production may have. */
  possible: ReadonlySet<string>;
  /** Distributions by the keys of their modules. */
  development: ReadonlyMap<string, string>;
}

/** Gives what a file's projects lack for it to import a top-level module. */
export function createUndeclared(
  tree: Tree,
  projects: Projects,
): (from: string, module: string) => Undeclared | undefined {
  const listsFor = once(() => listsByFolder(tree, projects.lists));
  const declarationsIn = memoize((folder: string): Declarations => {
    const inside = joinPath(folder, 'file');
    const around = projects.around(inside);
    return summarise(
      foldersAbove(inside).flatMap((above) => [
        ...(around.find((one) => one.folder === above)?.manifests ?? []).map(statementOfManifest),
        ...(listsFor().get(above) ?? []).map((path) => statementOfList(path, relativeTo(above, path), projects.lists)),
      ]),
    );
  });
  return (from, module) => {
    const project = projects.holding(from);
    const { manifest, isOpen, possible, development } = declarationsIn(folderOf(from));
    if (manifest === undefined || isOpen || possible.has(moduleKey(module))) return undefined;
    const local = relativeTo(project.folder, from);
    if (CONVENTIONS.toolFolders.includes(local.split('/')[0] ?? '') || servesDevelopment(local)) return undefined;
    const listed = development.get(moduleKey(module));
    return {
      name: DISTRIBUTIONS.get(module) ?? listed ?? module,
      manifest,
      isForDevelopment: listed !== undefined,
      hasTypes: true,
      isUnsure: listed === undefined && !WELL_KNOWN.has(module),
    };
  };
}

/**
 * A list speaks for the nearest folder around it that holds code. One in a folder without code, such as `deploy`, speaks
 * only through the lists that include it, if those speak for other folders.
 */
function listsByFolder(tree: Tree, lists: Projects['lists']): Map<string, string[]> {
  const scopeOf = (path: string): string => foldersAbove(path).find((folder) => tree.isFolder(folder)) ?? '';
  const lent = new Set(
    [...lists.keys()].flatMap((path) =>
      withIncludes(path, lists).filter(
        (other) => scopeOf(other) !== scopeOf(path) && scopeOf(other) !== folderOf(other),
      ),
    ),
  );
  const speaking = [...lists.keys()].filter((path) => !lent.has(path));
  return groupBy(speaking, scopeOf);
}

function withIncludes(path: string, lists: Projects['lists']): string[] {
  const included = new Set([path]);
  for (const list of included) {
    for (const line of lists.get(list)?.split('\n') ?? []) {
      const other = INCLUDE.exec(line)?.[1];
      if (other !== undefined) included.add(joinPath(folderOf(list), other));
    }
  }
  return [...included];
}

function summarise(statements: readonly Statement[]): Declarations {
  const forDevelopment = statements.flatMap(({ development }) => development.map(distributionIn));
  return {
    manifest: statements.find(({ isComplete }) => isComplete)?.path,
    isOpen: statements.some(({ isComplete }) => isComplete === false),
    possible: new Set(statements.flatMap(({ production }) => production.flatMap(keysProvidedBy))),
    development: new Map(forDevelopment.flatMap((name) => likelyKeysOf(name).map((key) => [key, name]))),
  };
}

/** Any word may be a name: that of an extra, as in `celery[redis]`, or of a repository in a URL. */
function keysProvidedBy(requirement: string): string[] {
  const names = (requirement.replace(/(^|\s)#.*/, '').match(/[a-z][\w.-]*/gi) ?? []).map(distributionIn);
  return names.flatMap((name) => [...possibleKeysOf(name), ...(BROUGHT_ALONG.get(name) ?? []).map(moduleKey)]);
}

function isForDevelopment(name: string): boolean {
  return name
    .toLowerCase()
    .split(/[^a-z]+/)
    .some((word) => PACKAGES.developmentWords.includes(word));
}

function statementOfManifest({ path, requirements, runtime, problem }: Project['manifests'][number]): Statement {
  const extras = (runtime?.extras ?? []).flatMap(([name, wanted]) => (isForDevelopment(name) ? [] : wanted));
  const production = [...(runtime?.required ?? []), ...extras];
  return { path, production, development: requirements, isComplete: problem ? false : runtime?.isComplete };
}

function statementOfList(path: string, local: string, lists: Projects['lists']): Statement {
  const included = withIncludes(path, lists);
  const lines = included.flatMap((list) => lists.get(list)?.split('\n') ?? []).filter((line) => !INCLUDE.test(line));
  if (isForDevelopment(local)) return { path, production: [], development: lines, isComplete: undefined };
  // The one section of a Pipfile that is not for production.
  const [section = ''] = /^\[dev-packages\][^]*?(?=^\[|(?![^]))/m.exec(lines.join('\n')) ?? [];
  return {
    path,
    production: lines.join('\n').replace(section, '').split('\n'),
    development: section.split('\n'),
    isComplete: path.endsWith('constraints.txt') ? undefined : included.every((list) => lists.get(list) !== undefined),
  };
}
