import type { Facts } from '../../../facts/types.js';
import { memoize } from '../../../support/collections.js';
import { joinPath, nameOf } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { Conventions } from '../../shared/conventions.js';
import { CONVENTIONS } from '../conventions.js';
import { detailsOf, type Details } from '../details.js';
import type { Module, Modules } from './modules.js';
import { sourceRootOf } from './source-roots.js';

/** Where a file stands in its build. The snapshot need not have the file. */
export interface JavaFile {
  path: string;
  facts: Facts | undefined;
  details: Details;
  module: Module;
  sourceRoot: string;
  isTest: boolean;
  isSample: boolean;
  /** It is data, and is not compiled with its module. */
  isResource: boolean;
}

export function describeFiles(
  sources: ReadonlyMap<string, Facts>,
  modules: Modules,
  { isTest, isSample }: Conventions,
): (path: string) => JavaFile {
  const isResource = anyGlobMatcher(CONVENTIONS.resources);
  return memoize((path) => {
    const facts = sources.get(path);
    const details = detailsOf(facts);
    const sourceRoot = sourceRootOf(path, details.package);
    const withoutPackage = joinPath(sourceRoot, nameOf(path));
    return {
      path,
      facts,
      details,
      sourceRoot,
      module: modules.holding(path),
      isTest: isTest(withoutPackage),
      isSample: isSample(withoutPackage) || isResource(path),
      isResource: isResource(path),
    };
  });
}
