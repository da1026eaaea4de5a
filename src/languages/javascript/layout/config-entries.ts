import { firstOf, stringsIn } from '../../../support/collections.js';
import { nameOf, relativeTo } from '../../../support/paths.js';
import { anyGlobMatcher, globMatcher } from '../../../support/patterns.js';
import type { EntryPoint } from '../../language.js';
import type { Literal } from '../settings.js';
import { pathsMeant, valuesOf, type Config } from './configs.js';
import { CONVENTIONS } from './conventions.js';
import { findSource } from './outputs.js';
import type { Package } from './packages.js';
import type { Given } from './setup.js';

const isBundler = anyGlobMatcher(CONVENTIONS.bundlers);

/** The files that configs give as the entries of a build. */
export function configuredEntries(given: Given): EntryPoint[] {
  const { configs } = given;
  const entriesOf = new Map(configs.map((config) => [config, valuesOf(config, 'entries')]));
  // With only some entries of a package known, calling the rest of it dead would be a guess.
  const unsure = new Set(configs.filter((config) => hasGap(entriesOf.get(config) ?? [])).map(({ owner }) => owner));
  return configs.flatMap((config) => {
    const { owner } = config;
    const texts = stringsIn(entriesOf.get(config)).filter(
      (text) => text !== '' && !text.startsWith('!') && !(nameOf(text).includes('*') && isSealed(owner)),
    );
    // Vite starts at the page in its `root`.
    const pages = nameOf(config.path).startsWith('vite.') && valuesOf(config, 'bases').length > 0 ? ['index.html'] : [];
    const paths = [...texts, ...pages].flatMap((text) => filesMeant(text, config, given));
    if (paths.length === 0) return [];
    const isStart = !unsure.has(owner) && isBundler(relativeTo(owner.folder, config.path));
    const isLibrary = 'exports' in owner.manifest || 'main' in owner.manifest;
    return paths.map((path): EntryPoint => {
      const isOwn = isStart && given.tree.packages.holding(path) === owner;
      return { path, kind: !isOwn ? 'tool' : isLibrary ? 'library' : 'program', reason: `an entry in ${config.path}` };
    });
  });
}

/** A library may build each file apart, and still let outsiders reach only its `exports`. */
function isSealed({ manifest }: Package): boolean {
  return 'exports' in manifest && !('bin' in manifest);
}

function hasGap(value: Literal): boolean {
  return value === null || (typeof value === 'object' && Object.values(value).some(hasGap));
}

/** The source files that a path or a glob in a config names. */
export function filesMeant(text: string, config: Config, { sources, tree }: Given): string[] {
  const paths = pathsMeant(text, config);
  const file = firstOf(paths, (path) => findSource(path, tree, true));
  if (file !== undefined) return [file];
  return paths
    .filter((path) => /[*{]/.test(path))
    .flatMap((glob) => {
      const prefix = glob.replace(/[*?{[(@+!].*$/, '');
      const matches = globMatcher(glob);
      return [...sources.keys()].filter((path) => path.startsWith(prefix) && matches(path));
    });
}
