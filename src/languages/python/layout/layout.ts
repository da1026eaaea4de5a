import type { Facts, SymbolFact } from '../../../facts/types.js';
import type { Snapshot } from '../../../snapshot/types.js';
import { memoize } from '../../../support/collections.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { Layout } from '../../language.js';
import { symlinkedEntries } from '../../shared/symlinked.js';
import { detailsOf } from '../details.js';
import { LANGUAGE_NAME } from '../dialects.js';
import { surveyClasses } from './classes.js';
import { CONVENTIONS } from '../conventions.js';
import { findEntryPoints } from './entries.js';
import { createLocate } from './locate.js';
import { createModules } from './modules.js';
import { createNames } from './names.js';
import { readProjects } from './projects.js';
import { createResolve } from './resolve.js';
import { readConventions } from './roles.js';
import { createSearchPath } from './search-path.js';
import { readTree } from './tree.js';

export async function openLayout(snapshot: Snapshot, sources: ReadonlyMap<string, Facts>): Promise<Layout> {
  const conventions = await readConventions(snapshot);
  const { isTest, isSample } = conventions;
  const tree = readTree(snapshot, sources);
  const projects = await readProjects(snapshot, tree);
  const searchPath = createSearchPath(tree, projects, (path) => isTest(path) || isSample(path));
  const locate = createLocate(tree, searchPath);
  const modules = createModules(tree, locate);
  const classes = surveyClasses(tree, modules);
  return {
    language: LANGUAGE_NAME,
    resolve: createResolve(tree, projects, locate, modules),
    describe: (path) => ({ project: projects.holding(path).folder, test: isTest(path), sample: isSample(path) }),
    entryPoints: [
      ...(await findEntryPoints({ snapshot, conventions, tree, projects, locate, modules, classes })),
      ...(await symlinkedEntries(snapshot, sources)),
    ],
    problems: projects.problems,
    names: createNames(tree, locate, modules, classes),
    calledByName: methodsCalledByName([...sources.values()]),
    decoratorEffect: conventions.decoratorEffect,
  };
}

/** The conventions give globs and decorators, and the graph asks for plain names. */
function methodsCalledByName(files: readonly Facts[]): Set<string> {
  const prefixes = [...new Set(files.flatMap((facts) => detailsOf(facts).memberPrefixes))];
  const isConventional = anyGlobMatcher(CONVENTIONS.calledByName);
  const isCalled = memoize((name: string) => isConventional(name) || prefixes.some((start) => name.startsWith(start)));
  const isHook = anyGlobMatcher(CONVENTIONS.hooks);
  const isHooked = ({ decorators = [] }: SymbolFact): boolean =>
    decorators.some((name) => isHook(name.replace(/^.*\./, '')));
  const methods = files.flatMap(({ symbols }) => symbols.filter(({ kind }) => kind === 'method'));
  return new Set(methods.filter((method) => isCalled(method.name) || isHooked(method)).map(({ name }) => name));
}
