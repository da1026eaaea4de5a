import type { Facts } from '../../../facts/types.js';
import type { Veiled } from '../../../snapshot/documents.js';
import { getOrAdd, groupBy, itemAt, once } from '../../../support/collections.js';
import { relativeTo } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { EntryPoint, FileTraits, Recalled } from '../../language.js';
import { CONVENTIONS } from './conventions.js';
import { findEntryPoints } from './entries.js';
import { loadDeployments } from './handlers.js';
import type { Json } from './json.js';
import { launchedFiles } from './launchers.js';
import { manifestEntries } from './manifest-entries.js';
import { isCompiled } from './outputs.js';
import { pageLayouts } from './routes.js';
import type { Given, Setup, Sources } from './setup.js';
import { importsNaming, testCodeOf, usualTestsOf } from './test-code.js';

/** Where code starts and what each file is. It is most of a layout's work, so it is plain JSON that a later run takes over. */
export interface Roles {
  entryPoints: EntryPoint[];
  distinctTraits: FileTraits[];
  /** For each source file in order, an index into `distinctTraits`. */
  traits: number[];
  /** The files of which more counted than their settings, their `#!` and their imports of `testNames`. */
  consulted: string[];
  testNames: string[];
}

const isSample = anyGlobMatcher(CONVENTIONS.samples);
const isForeign = anyGlobMatcher(CONVENTIONS.foreign);

export function recallRoles(roles: Roles, replaced: Recalled['replaced'], sources: Sources): Roles | undefined {
  const names = new Set(roles.testNames);
  const signsOf = (facts: Facts | undefined): string =>
    JSON.stringify(facts && [facts.details, facts.executable, importsNaming(names, facts).map((one) => one.specifier)]);
  const isSame = [...replaced].every(([path, facts]) => signsOf(facts) === signsOf(sources.get(path)));
  return isSame && !roles.consulted.some((path) => replaced.has(path)) ? roles : undefined;
}

export async function findRoles(snapshot: Veiled, setup: Setup, sources: Sources): Promise<Roles> {
  const consulted = new Set<string>();
  const given = await readGiven(snapshot, setup, sources, (path) => (consulted.add(path), sources.get(path)));
  const entryPoints = findEntryPoints(given);
  const { isTest, testNames } = testCodeOf(given, entryPoints);
  const distinctTraits: FileTraits[] = [];
  const indexes = new Map<string, number>();
  const traits = [...sources.keys()].map((path) => {
    const own = traitsOf(path, setup, isTest(path));
    return getOrAdd(indexes, Object.values(own).join('\0'), () => distinctTraits.push(own) - 1);
  });
  return { entryPoints, distinctTraits, traits, consulted: [...consulted], testNames };
}

async function readGiven(snapshot: Veiled, setup: Setup, sources: Sources, factsOf: Sources['get']): Promise<Given> {
  const { tree, sites, resolve } = setup;
  const allPaths = [...sources.keys()];
  const sourcesOf = groupBy(allPaths, tree.packages.holding);
  const others = [...snapshot.entries.keys()].filter((path) => !sources.has(path));
  const [launched, layouts, deployments] = await Promise.all([
    launchedFiles(snapshot, others, allPaths, tree),
    pageLayouts(snapshot, sites, resolve),
    loadDeployments(snapshot, others),
  ]);
  const owners = tree.packages.all.map((owner) => {
    const paths = sourcesOf.get(owner) ?? [];
    return { owner, paths, ...manifestEntries(owner, paths, tree) };
  });
  return { ...setup, sources, factsOf, owners, launched: [...launched, ...layouts], deployments };
}

/** It also answers for a file that is not there yet. */
export function describerOf(
  { traits, distinctTraits }: Roles,
  setup: Setup,
  sources: Sources,
): (path: string) => FileTraits {
  const known = once(() => {
    const byPath = new Map<string, FileTraits | undefined>();
    sources.forEach((_, path) => byPath.set(path, distinctTraits[itemAt(traits, byPath.size)]));
    return byPath;
  });
  return (path) => known().get(path) ?? traitsOf(path, setup, usualTestsOf(setup)(path));
}

function traitsOf(path: string, { tree }: Setup, test: boolean): FileTraits {
  const owner = tree.packages.holding(path);
  return {
    project: owner.folder,
    test,
    sample: isSample(path) || isForeign(relativeTo(owner.folder, path)) || isCompiled(path, tree),
    keepsImports: importsKeptBy(tree.tsconfigs.governing(path)?.options ?? {}),
  };
}

function importsKeptBy(options: Json): FileTraits['keepsImports'] {
  const keepsAll = /^(preserve|error)$/i.test(String(options.importsNotUsedAsValues));
  if (keepsAll || options.verbatimModuleSyntax === true || options.preserveValueImports === true) return 'all';
  return options.emitDecoratorMetadata === true ? 'decorated' : 'none';
}
