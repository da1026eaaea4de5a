import { firstOf, isRecord, stringsIn } from '../../../support/collections.js';
import { joinPath, relativeTo, withoutExtension } from '../../../support/paths.js';
import { anyPatternMatcher, globMatcher } from '../../../support/patterns.js';
import type { EntryPoint } from '../../language.js';
import { dialectOf } from '../dialects.js';
import { CONVENTIONS } from './conventions.js';
import { listOf, recordOf, type Json } from './json.js';
import { findSource, isInOutputFolder, sourcePathsOf, type Tree } from './outputs.js';
import { MAIN_FIELDS } from './package-maps.js';
import type { Package } from './packages.js';

const PUBLISHING_FIELDS = [...MAIN_FIELDS, 'exports', 'unpkg', 'jsdelivr', 'typesVersions'];
const RUNNER =
  /^(node|nodemon|tsx|ts-node(-dev|-esm)?|bun|deno|babel-node|vite-node|esno|jiti|pm2|electron|-r|--require|--import)$/;
/** Tools load a plugin by a path without extension. */
const PLUGIN = /^\.\/[\w/-]*plugins?\/[\w-]+$/;
const ENTERS_FOLDER = /^(cd|pushd|working[-_]directory|--prefix|--cwd|--dir|-C|context)$/;

export interface ManifestEntries {
  found: EntryPoint[];
  /** The manifest names build output whose source Gate cannot find, so what the package publishes is not known. */
  incomplete: boolean;
}

export function manifestEntries(owner: Package, sources: readonly string[], tree: Tree): ManifestEntries {
  const { found, incomplete } = publishedEntries(owner, sources, tree);
  return { found: [...found, ...scriptEntries(owner, tree), ...settingEntries(owner, tree)], incomplete };
}

function publishedEntries(owner: Package, sources: readonly string[], tree: Tree): ManifestEntries {
  const { manifest, folder } = owner;
  const manifestPath = manifestPathIn(folder);
  const found: EntryPoint[] = [];
  let incomplete = false;
  const add = (json: Json, field: string, kind: EntryPoint['kind']): void => {
    for (const [key, alternatives] of alternativesIn(field, json[field])) {
      const targets = [...new Set(alternatives)].map((target) => joinPath(folder, target));
      const paths = targets.flatMap((target) =>
        target.includes('*') ? matchWildcard(target, owner, sources, tree) : (findSource(target, tree) ?? []),
      );
      const isNamed = kind === 'library' && isImportable(field, key, targets);
      for (const path of paths) {
        const subpath = key.includes('*') ? `./${withoutExtension(relativeTo(folder, path))}` : key;
        const publishedAs = isNamed ? publishedNames(owner, subpath) : undefined;
        found.push({ path, kind, reason: `"${field}" in ${manifestPath}`, publishedAs });
      }
      const isBuilt = targets.some((target) => /\.[cm]?js$/.test(target) && isInOutputFolder(target, tree));
      incomplete ||= isBuilt && paths.length === 0 && (field === 'exports' || field === 'main' || field === 'bin');
    }
  };
  for (const json of [manifest, recordOf(manifest.publishConfig)]) {
    for (const field of PUBLISHING_FIELDS) add(json, field, 'library');
    add(json, 'bin', 'program');
  }
  return { found, incomplete };
}

/** No user can load the values of a wildcard that leads to declarations alone. */
function isImportable(field: string, key: string, targets: readonly string[]): boolean {
  const isOnlyDeclared = key.includes('*') && targets.every((target) => /\.d\.[cm]?ts$/.test(target));
  return (field === 'exports' || key === '.') && !isOnlyDeclared;
}

function scriptEntries({ manifest, folder }: Package, tree: Tree): EntryPoint[] {
  return Object.entries(recordOf(manifest.scripts)).flatMap(([name, command]) => {
    const reason = `script "${name}" in ${manifestPathIn(folder)}`;
    const paths = listOf(command).flatMap((text) => filesRunBy(text, [folder], tree));
    return paths.map((path): EntryPoint => {
      const [first = ''] = relativeTo(folder, path).split('/');
      const isTool = CONVENTIONS.toolFolders.includes(first) || !/^(start|dev|serve|watch)/.test(name);
      return { path, kind: isTool ? 'tool' : 'program', reason };
    });
  });
}

/** Tools keep their settings in the manifest too: `jest.setupFiles`, `prisma.seed`. */
function settingEntries({ manifest, folder }: Package, tree: Tree): EntryPoint[] {
  const settings = Object.entries(manifest).filter(
    ([key, value]) => isRecord(value) && !/^(imports|exports|scripts)$|ependencies/.test(key),
  );
  return settings.flatMap(([key, value]) => {
    const reason = `"${key}" in ${manifestPathIn(folder)}`;
    const paths = stringsIn(value).flatMap((text) => filesRunBy(text, [folder], tree));
    return paths.map((path): EntryPoint => ({ path, kind: 'tool', reason }));
  });
}

function manifestPathIn(folder: string): string {
  return joinPath(folder, 'package.json');
}

export function publishedNames({ manifest, folder }: Package, subpath: string): string[] | undefined {
  const name = typeof manifest.name === 'string' ? manifest.name : manifestPathIn(folder);
  return manifest.private === true ? undefined : [name + subpath.slice(1)];
}

/** Groups a field's targets by their key: those of one group are builds of the same source. */
function alternativesIn(field: string, value: unknown): [key: string, targets: string[]][] {
  const isMap = isRecord(value) && (field !== 'exports' || Object.keys(value).some((key) => key.startsWith('.')));
  return isMap ? Object.entries(value).map(([key, inner]) => [key, stringsIn(inner)]) : [['.', stringsIn(value)]];
}

function matchWildcard(
  target: string,
  { folder, manifest }: Package,
  sources: readonly string[],
  tree: Tree,
): string[] {
  const matching = (pattern: string): string[] => {
    const matches = globMatcher(pattern.replaceAll('*', '{*,*/**/*}'));
    const isMatch = (path: string): boolean => [path, withoutExtension(path)].some(matches);
    return sources.filter(isMatch);
  };
  const packed = anyPatternMatcher(listOf(manifest.files).filter((glob) => !glob.startsWith('!')));
  const isPacked = (path: string): boolean =>
    !manifest.files || manifest.private === true || packed(relativeTo(folder, path));
  const built = firstOf(sourcePathsOf(target, tree), (pattern) => {
    const paths = pattern.includes('*') ? matching(pattern) : [];
    return paths.length > 0 ? paths : undefined;
  });
  return [...matching(target).filter(isPacked), ...(built ?? [])];
}

/** The source files that a command line or a settings file names, taken from the first folder that has them. */
export function filesRunBy(text: string, folders: readonly string[], tree: Tree): string[] {
  const words = text.replaceAll('<rootDir>/', '').split(/[\s"'`=,;&|()[\]{}<>:\\]+/);
  const entered = words.filter((_, index) => ENTERS_FOLDER.test(words[index - 1] ?? ''));
  const others = [...new Set(entered)].flatMap((name) => folders.map((folder) => joinPath(folder, name)));
  const find = (folder: string, word: string): string | undefined =>
    firstOf(spellingsOf(word), (path) => findSource(joinPath(folder, path), tree, true));
  let isRunning = false;
  return words.flatMap((word) => {
    const isRun = (isRunning && /^[\w.][\w./-]*$/.test(word)) || PLUGIN.test(word);
    isRunning = RUNNER.test(word) || (isRunning && /^(-|watch$|run$|start$)/.test(word));
    if (word.includes('*') || (!isRun && dialectOf(word) === undefined)) return [];
    return [firstOf(folders, (folder) => find(folder, word)), ...others.map((folder) => find(folder, word))].flatMap(
      (path) => path ?? [],
    );
  });
}

/** A path in a container, or after a variable, starts with folders that the repository does not have. */
function spellingsOf(word: string): string[] {
  const parts = word.split('/');
  return /^[/$]/.test(word) ? parts.slice(1).map((_, index) => parts.slice(index + 1).join('/')) : [word];
}
