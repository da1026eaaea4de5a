import type { Facts } from '../../../facts/types.js';
import type { Snapshot } from '../../../snapshot/types.js';
import { once } from '../../../support/collections.js';
import { relativeTo } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { FileTraits, Layout } from '../../language.js';
import { compileConventions } from '../../shared/conventions.js';
import { LANGUAGE_NAME } from '../dialects.js';
import builtins from './builtins.json';
import { CONVENTIONS } from './conventions.js';
import { findEntryPoints } from './entries.js';
import type { Json } from './json.js';
import { isCompiled } from './outputs.js';
import { readSetup, type Setup } from './setup.js';
import { testCodeOf } from './test-code.js';

const { isTest, isSample, calledByName, decoratorEffect } = compileConventions(CONVENTIONS);
const isForeign = anyGlobMatcher(CONVENTIONS.foreign);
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
  const setup = known?.holdsFor(snapshot, sources) ? known : await readSetup(snapshot, sources);
  const layout = layoutOf(setup, sources);
  setups.set(layout, setup);
  return layout;
}

function layoutOf(setup: Setup, sources: ReadonlyMap<string, Facts>): Layout {
  const { resolve, problems } = setup;
  const { packages, tsconfigs } = setup.tree;
  const entryPoints = findEntryPoints({ ...setup, sources });
  const isTestCode = testCodeOf({ ...setup, sources }, entryPoints, isTest);
  return {
    language: LANGUAGE_NAME,
    resolve,
    problems,
    entryPoints,
    describe(path) {
      const owner = packages.holding(path);
      return {
        project: owner.folder,
        test: isTestCode(path),
        sample: isSample(path) || isForeign(relativeTo(owner.folder, path)) || isCompiled(path, setup.tree),
        keepsImports: importsKeptBy(tsconfigs.governing(path)?.options ?? {}),
      };
    },
    providesName: (path, name) =>
      builtinNames().has(name) ||
      BUILD_CONSTANT.test(name) ||
      setup.sites.around(path).some(({ framework, isOwn }) => isOwn && framework.autoImports),
    calledByName: new Set([
      ...calledByName,
      ...setup.sites.all.flatMap(({ framework }) => framework.calledByName ?? []),
    ]),
    decoratorEffect,
  };
}

function importsKeptBy(options: Json): FileTraits['keepsImports'] {
  const keepsAll = /^(preserve|error)$/i.test(String(options.importsNotUsedAsValues));
  if (keepsAll || options.verbatimModuleSyntax === true || options.preserveValueImports === true) return 'all';
  return options.emitDecoratorMetadata === true ? 'decorated' : 'none';
}
