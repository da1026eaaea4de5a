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
import { indexFiles } from './files.js';
import type { Json, Problems } from './json.js';
import { loadPackages, type Package } from './packages.js';
import { createResolver } from './resolve.js';
import { loadTsConfigs } from './tsconfig.js';

const { isTest, isSample, calledByName, decoratorEffect } = compileConventions(CONVENTIONS);
/** Bundlers replace such names. */
const BUILD_CONSTANT = /^__\w+__$/;
const builtinNames = once(() => new Set(builtins.split(' ')));

export async function openLayout(snapshot: Snapshot, sources: ReadonlyMap<string, Facts>): Promise<Layout> {
  const problems: Problems = [];
  const [files, packages] = await Promise.all([indexFiles(snapshot), loadPackages(snapshot, problems)]);
  const tsconfigs = await loadTsConfigs({ snapshot, files, packages, problems });
  const tree = { files, packages, tsconfigs };
  const resolve = createResolver(tree, [...sources.keys()]);
  const broken = new Set(problems.map(({ path }) => path));
  const testsOf = memoize((owner: Package) => anyGlobMatcher(owner.frameworks.flatMap(({ tests = [] }) => tests)));
  return {
    language: LANGUAGE_NAME,
    resolve,
    problems,
    entryPoints: await findEntryPoints({ snapshot, sources, tree, resolve, broken }),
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
