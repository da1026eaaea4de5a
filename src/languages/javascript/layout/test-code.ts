import type { Facts, ImportFact } from '../../../facts/types.js';
import { memoize, stringsIn } from '../../../support/collections.js';
import { isInside, joinPath, nameOf, relativeTo, withoutExtension } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { EntryPoint } from '../../language.js';
import { filesMeant } from './config-entries.js';
import { pathsMeant, valuesOf, type Config } from './configs.js';
import { CONVENTIONS, type Framework } from './conventions.js';
import type { Given, Setup } from './setup.js';

type Test = (path: string) => boolean;

const isTestByName = anyGlobMatcher(CONVENTIONS.tests);
const testedBy = memoize(({ tests = [] }: Framework) => anyGlobMatcher(tests));

/**
 * Test code by name, by framework and by the configs of test runners. Test code escapes most rules, so a setting
 * counts for nothing if it takes in an entry point, or a file that other code imports.
 */
export function testCodeOf(given: Given, entryPoints: readonly EntryPoint[]): { isTest: Test; testNames: string[] } {
  const isUsual = usualTestsOf(given);
  const starts = new Set(entryPoints.flatMap(({ path, kind }) => (kind === 'tool' ? [] : [path])));
  const groups = given.configs
    .flatMap((config) => namedBy(config, given))
    .map((paths) => paths.filter((path) => !isUsual(path)))
    .filter((paths) => !paths.some((path) => starts.has(path)));
  const candidates = new Set(groups.flat());
  const names = new Set([...candidates].map(lastName));
  const imported = importedAmong(names, given, (path) => isUsual(path) || candidates.has(path));
  const configured = new Set(groups.filter((paths) => !paths.some((path) => imported.has(path))).flat());
  return { isTest: (path) => configured.has(path) || isUsual(path), testNames: [...names] };
}

export function usualTestsOf({ sites }: Setup): Test {
  return (path) =>
    isTestByName(path) ||
    sites.around(path).some(({ framework, folder }) => testedBy(framework)(relativeTo(folder, path)));
}

/** The files of each glob, path or folder that a config gives as tests. */
function namedBy(config: Config, given: Given): string[][] {
  const texts = stringsIn(valuesOf(config, 'tests')).filter((text) => text !== '' && !text.startsWith('!'));
  // A bare name such as `reflect-metadata` is a package, and a bare glob matches at any depth.
  const files = texts
    .filter((text) => /[./]/.test(text))
    .map((text) => filesMeant(/^[^/]*\*[^/]*$/.test(text) ? `**/${text}` : text, config, given));
  const sourceFolders = ['', ...CONVENTIONS.sourceFolders].map((name) => joinPath(config.owner.folder, name));
  const folders = stringsIn(valuesOf(config, 'testFolders'))
    .flatMap((text) => pathsMeant(text, config).find(given.tree.files.isFolder) ?? [])
    .filter((folder) => !sourceFolders.some((source) => isInside(source, folder)));
  return [...files, ...folders.map((folder) => [...given.sources.keys()].filter((path) => isInside(path, folder)))];
}

function lastName(path: string): string {
  return nameOf(path.replace(/\/index(\.\w+)?$/, '')).replace(/\..*/, '');
}

export function importsNaming(names: ReadonlySet<string>, { imports }: Facts): ImportFact[] {
  return names.size === 0 ? [] : imports.filter(({ specifier, weak }) => !weak && names.has(lastName(specifier)));
}

function importedAmong(names: ReadonlySet<string>, { sources, resolve }: Given, isTest: Test): Set<string> {
  const imported = new Set<string>();
  for (const [from, facts] of sources) {
    const close = importsNaming(names, facts);
    if (close.length === 0 || isTest(from) || /\.config$/.test(withoutExtension(from))) continue;
    for (const resolution of close.map((fact) => resolve(from, fact))) {
      if (resolution.kind === 'file') imported.add(resolution.path);
    }
  }
  return imported;
}
