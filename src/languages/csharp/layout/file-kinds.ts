import type { Facts } from '../../../facts/types.js';
import type { Snapshot } from '../../../snapshot/types.js';
import { memoize } from '../../../support/collections.js';
import { foldersAbove, joinPath } from '../../../support/paths.js';
import type { Conventions } from '../../shared/conventions.js';
import { CONVENTIONS } from '../conventions.js';
import type { Projects } from './projects.js';

const TEMPLATE_MANIFEST = '.template.config/template.json';

export function createFileKinds(
  snapshot: Snapshot,
  sources: ReadonlyMap<string, Facts>,
  projects: Projects,
  conventions: Conventions,
): Pick<Conventions, 'isTest' | 'isSample'> {
  const declaresTests = (path: string): boolean =>
    (sources.get(path)?.symbols ?? []).some(
      ({ kind, decorators }) =>
        kind === 'method' && decorators?.some((name) => CONVENTIONS.testAttributes.includes(name)),
    );
  // The files of a `dotnet new` template that no project compiles need not be valid C#.
  const isItemTemplate = (path: string): boolean =>
    projects.compiling(path)[0]?.kind === 'loose' &&
    foldersAbove(path).some((folder) => snapshot.entries.has(joinPath(folder, TEMPLATE_MANIFEST)));
  return {
    isTest: memoize(
      (path: string) =>
        conventions.isTest(path) ||
        projects.compiling(path).every(({ kind }) => kind === 'test') ||
        declaresTests(path),
    ),
    isSample: (path) => conventions.isSample(path) || isItemTemplate(path),
  };
}
