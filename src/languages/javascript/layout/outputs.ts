import { firstOf } from '../../../support/collections.js';
import { folderOf, isInside, joinPath, nameOf, relativeTo } from '../../../support/paths.js';
import { CONVENTIONS } from './conventions.js';
import type { Files } from './files.js';
import type { Packages } from './packages.js';
import type { TsConfigs } from './tsconfig.js';

export interface Tree {
  files: Files;
  packages: Packages;
  tsconfigs: TsConfigs;
}

const COMPILED = /(\.d)?\.[cm]?[jt]sx?$/;
const FORMAT_FOLDER =
  /^(esm?|cjs|mjs|umd|commonjs|es\d+|fesm\d+|module|types|typings|dts|modern|legacy|node|browser|src)$/;

export function isInOutputFolder(path: string, { packages }: Tree): boolean {
  const [first = '', ...rest] = relativeTo(packages.holding(path).folder, path).split('/');
  return rest.length > 0 && CONVENTIONS.outputFolders.includes(first.replace(/^\.|[-_.].*$/g, ''));
}

/** Where the tsconfigs of its package say that the source of a built file lies. Without extension. */
function declaredSources(path: string, { packages, tsconfigs }: Tree): string[] {
  return tsconfigs.inFolder(packages.holding(path).folder).flatMap((config) => {
    const folder = folderOf(config.path);
    const roots = config.rootDir ?? [...CONVENTIONS.sourceFolders, ''].map((root) => joinPath(folder, root));
    const outDirs = config.outDirs.filter((outDir) => outDir !== folder && isInside(path, outDir));
    return outDirs.flatMap((outDir) =>
      [roots].flat().map((root) => joinPath(root, relativeTo(outDir, path).replace(COMPILED, ''))),
    );
  });
}

/** Where projects usually keep the source of a built file. Without extension. */
function usualSources(path: string, tree: Tree): string[] {
  if (!isInOutputFolder(path, tree)) return [];
  const { folder, name = '' } = tree.packages.holding(path);
  const parts = relativeTo(folder, path).replace(COMPILED, '').split('/').slice(1);
  const tails = [parts.join('/')];
  while (parts.length > 1 && FORMAT_FOLDER.test(parts[0] ?? '')) tails.push((parts.shift(), parts.join('/')));
  // A bundle is often named after its package and its format: `shop.esm-bundler.js`.
  const plain = parts.join('/').replace(/(?<=[^/])\.[^/]*$/, '');
  tails.push(plain, ...(plain === nameOf(name) || plain === nameOf(folder) ? ['index'] : []));
  const roots = [...CONVENTIONS.sourceFolders, ''].map((root) => joinPath(folder, root));
  return [...new Set(tails)].flatMap((tail) => roots.map((root) => joinPath(root, tail)));
}

/** Whether a tsconfig says that a committed file was built from a typed source. */
export function isCompiled(path: string, tree: Tree): boolean {
  if (!/\.([cm]?js|d\.[cm]?ts)$/.test(path)) return false;
  return declaredSources(path, tree).some((source) => /(?<!\.d)\.[cm]?tsx?$/.test(tree.files.probeFile(source) ?? ''));
}

/** Paths without extension, best first. */
export function sourcePathsOf(path: string, tree: Tree): string[] {
  return [...declaredSources(path, tree), ...usualSources(path, tree)];
}

/** The file that a path means: its source if it is build output, else the file itself. */
export function findSource(path: string, tree: Tree, preferScript = false): string | undefined {
  const { files } = tree;
  const probe = (candidate: string): string | undefined => files.probe(candidate, preferScript);
  const own = probe(path);
  // Build output may be committed. Then only a tsconfig's word, with a typed source, outranks it.
  if (own !== undefined && !/\.([cm]?js|d\.[cm]?ts)$/.test(own)) return own;
  const declared = firstOf(declaredSources(own ?? path, tree), probe);
  if (own !== undefined) return declared !== undefined && /\.[cm]?tsx?$/.test(declared) ? declared : own;
  const compiled = path.replace(/\.d\.([cm]?)ts$/, '.$1js');
  return declared ?? (compiled === path ? undefined : probe(compiled)) ?? firstOf(usualSources(path, tree), probe);
}
