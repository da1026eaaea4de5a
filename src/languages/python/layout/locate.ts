import { foldersAbove } from '../../../support/paths.js';
import { detailsOf } from '../details.js';
import type { SearchPath } from './search-path.js';
import { childOf, type Tree } from './tree.js';

export type Location =
  /** One module, or the folders that make up a namespace package. `top` is the stem of the name's first part. */
  | { kind: 'found'; stems: string[]; top: string }
  /** It would have to be in the repository. */
  | { kind: 'missing' }
  | { kind: 'sealed' }
  | { kind: 'outside' };

/** Finds a module by its dotted name, as a file spells it. `wanted` is a name that is to be taken from it. */
export type Locate = (from: string, specifier: string, wanted?: string) => Location;

export function createLocate(tree: Tree, searchPath: SearchPath): Locate {
  const isModule = (stem: string): boolean => tree.fileOf(stem) !== undefined;
  const factsOf = (stem: string): ReturnType<Tree['sources']['get']> => tree.sources.get(tree.fileOf(stem) ?? '');
  const isShared = (stem: string): boolean => detailsOf(factsOf(stem)).sharesPath === true;

  function descend(top: string, parts: readonly string[]): Location {
    const stems = parts.reduce((way, part) => [...way, childOf(way.at(-1) ?? '', part)], [top]);
    const stem = stems.at(-1) ?? top;
    if (isModule(stem) || tree.isFolder(stem)) return { kind: 'found', stems: [stem], top };
    // A plain module can make up submodules as it runs.
    const makesModules = (step: string): boolean => !tree.isPackage(step) && factsOf(step)?.openExports === true;
    return { kind: stems.some((step) => tree.isSealed(step) || makesModules(step)) ? 'sealed' : 'missing' };
  }

  function locateAbsolute(from: string, [first = '', ...rest]: string[], wanted: string | undefined): Location {
    const portions: Extract<Location, { kind: 'found' }>[] = [];
    let failure: Location = { kind: 'outside' };
    for (const top of searchPath(from, first)) {
      const location = descend(top, rest);
      if (location.kind === 'sealed') return location;
      const [stem = ''] = location.kind === 'found' ? location.stems : [];
      if (location.kind === 'found' && isModule(stem) && !isShared(stem) && portions.length === 0) return location;
      if (location.kind === 'found') portions.push(location);
      const suppliesWanted = wanted !== undefined && location.kind === 'found' && isModule(childOf(stem, wanted));
      if (suppliesWanted && !isShared(stem)) return location;
      const way = rest.map((_, index) => [top, ...rest.slice(0, index)].join('/'));
      if (location.kind === 'missing' && way.some((step) => isModule(step) && !isShared(step))) {
        failure = location;
        if (tree.isPackage(top)) break;
      }
    }
    // A module outranks a folder without `__init__.py`, wherever on the path it is.
    const regular = portions.find(({ stems }) => stems.every((stem) => isModule(stem) && !isShared(stem)));
    const [nearest] = portions;
    return regular ?? (nearest ? { ...nearest, stems: portions.flatMap(({ stems }) => stems) } : failure);
  }

  return (from, specifier, wanted) => {
    const name = specifier.replace(/^\.+/, '');
    const parts = name === '' ? [] : name.split('.');
    const level = specifier.length - name.length;
    if (level === 0) return locateAbsolute(from, parts, wanted);
    const start = foldersAbove(from)[level - 1];
    return start === undefined ? { kind: 'missing' } : descend(start, parts);
  };
}
