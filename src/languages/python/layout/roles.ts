import { linkedText } from '../../../snapshot/links.js';
import type { Snapshot } from '../../../snapshot/types.js';
import { memoize } from '../../../support/collections.js';
import { folderOf, foldersAbove, isInside, nameOf } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import { compileConventions, type Conventions } from '../../shared/conventions.js';
import { CONVENTIONS } from '../conventions.js';
import { childOf } from './tree.js';

const TEST_FILES = /^python_files[ \t]*=[ \t]*(\[[^\]]*\]|.*(?:\n[ \t].*)*)/m;

/** The conventions, with the test files and vendored folders of one snapshot. */
export async function readConventions(snapshot: Snapshot): Promise<Conventions> {
  const { decorators, hooks, testSettings, vendorFolders, ownCodeMarks } = CONVENTIONS;
  const wraps = [...(decorators.wraps ?? []), ...hooks];
  const common = compileConventions({ ...CONVENTIONS, decorators: { ...decorators, wraps } });
  const settings = [...snapshot.entries.keys()].filter((path) => testSettings.includes(nameOf(path)));
  const stated = await Promise.all(
    settings.map(async (path) => testFilesOf(path, (await linkedText(snapshot, path)) ?? '')),
  );
  const isStatedTest = stated.flat();
  const isVendored = (folder: string): boolean =>
    vendorFolders.includes(nameOf(folder)) && !ownCodeMarks.some((mark) => snapshot.entries.has(childOf(folder, mark)));
  return {
    ...common,
    isTest: memoize((path) => common.isTest(path) || isStatedTest.some((covers) => covers(path))),
    isSample: memoize((path) => common.isSample(path) || foldersAbove(path).some(isVendored)),
  };
}

/** A glob such as `*.py` only makes pytest look into ordinary modules too, so it must speak of tests. */
function testFilesOf(settings: string, text: string): ((path: string) => boolean)[] {
  const globs = (TEST_FILES.exec(text)?.[1]?.match(/(?<![\w*?./-])[\w*?./-]+\.py\b/g) ?? []).filter((glob) =>
    /test|check|spec/.test(glob),
  );
  const covers = anyGlobMatcher(globs.map((glob) => `**/${glob}`));
  return globs.length > 0 ? [(path) => isInside(path, folderOf(settings)) && covers(path)] : [];
}
