import type { Facts } from '../../../facts/types.js';
import type { Snapshot } from '../../../snapshot/types.js';
import { memoize, once } from '../../../support/collections.js';
import { relativeTo } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { FileTraits, Layout } from '../../language.js';
import { compileConventions } from '../../shared/conventions.js';
import { LANGUAGE_NAME } from '../dialects.js';
import builtins from './builtins.json';
import { CONVENTIONS } from './conventions.js';
import { findEntryPoints } from './entries.js';
import type { Json } from './json.js';
import type { Package } from './packages.js';
import { readSetup, type Setup } from './setup.js';

const { isTest, isSample, calledByName, decoratorEffect } = compileConventions(CONVENTIONS);
/** Bundlers replace such names. */
const BUILD_CONSTANT = /^__\w+__$/;
const builtinNames = once(() => new Set(builtins.split(' ')));

const setups = new WeakMap<Layout, Setup>();

export async function openLayout(
  snapshot: Snapshot,
  sources: ReadonlyMap<string, Facts>,
  similar?: Layout,
): Promise<Layout> {
  const known = similar && setups.get(similar);
  const setup = known?.holdsFor(snapshot) ? known : await readSetup(snapshot, [...sources.keys()]);
  const layout = layoutOf(setup, sources);
  setups.set(layout, setup);
  return layout;
}

function layoutOf(setup: Setup, sources: ReadonlyMap<string, Facts>): Layout {
  const { resolve, problems } = setup;
  const { packages, tsconfigs } = setup.tree;
  const testsOf = memoize((owner: Package) => anyGlobMatcher(owner.frameworks.flatMap(({ tests = [] }) => tests)));
  return {
    language: LANGUAGE_NAME,
    resolve,
    problems,
    entryPoints: findEntryPoints({ ...setup, sources }),
    describe(path) {
      const owner = packages.holding(path);
      return {
        project: owner.folder,
        test: isTest(path) || testsOf(owner)(relativeTo(owner.folder, path)),
        sample: isSample(path),
        keepsImports: importsKeptBy(tsconfigs.governing(path)?.options ?? {}),
      };
    },
    providesName: (path, name) =>
      builtinNames().has(name) ||
      BUILD_CONSTANT.test(name) ||
      packages.holding(path).frameworks.some(({ autoImports }) => autoImports),
    calledByName,
    decoratorEffect,
  };
}

function importsKeptBy(options: Json): FileTraits['keepsImports'] {
  const keepsAll = /^(preserve|error)$/i.test(String(options.importsNotUsedAsValues));
  if (keepsAll || options.verbatimModuleSyntax === true || options.preserveValueImports === true) return 'all';
  return options.emitDecoratorMetadata === true ? 'decorated' : 'none';
}
