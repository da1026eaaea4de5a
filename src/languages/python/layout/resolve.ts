import type { ImportFact } from '../../../facts/types.js';
import { firstOf, memoize } from '../../../support/collections.js';
import { folderOf, foldersAbove, isInside, nameOf } from '../../../support/paths.js';
import type { Layout, Resolution } from '../../language.js';
import { prefixesOf } from '../../shared/symbol-index.js';
import { OWN_MODULE } from '../details.js';
import { STANDARD_MODULES } from '../conventions.js';
import { createUndeclared } from './declarations.js';
import type { Locate } from './locate.js';
import type { Modules } from './modules.js';
import type { Projects } from './projects.js';
import { childOf, stemOf, type Tree } from './tree.js';

const OPAQUE: Resolution = { kind: 'opaque' };
/** A name that this many folders hold says nothing of which is meant. */
const MOST_GUESSES = 20;

export function createResolve(tree: Tree, projects: Projects, locate: Locate, modules: Modules): Layout['resolve'] {
  const undeclaredIn = createUndeclared(tree, projects);

  function fileAt(path: string, from: string, top: string): Resolution {
    const onTheWay = foldersAbove(stemOf(path)).filter((folder) => isInside(folder, top) && !isInside(from, folder));
    return { kind: 'file', path, parents: onTheWay.reverse().flatMap((folder) => tree.fileOf(folder) ?? []) };
  }

  /** Modules that the name would mean if their folder were put on the search path at run time. */
  const modulesSpelled = memoize((dotted: string): string[] => {
    const [first = '', ...rest] = dotted.split('.');
    const paths = tree.stemsNamed(first).flatMap((top) => tree.fileOf([top, ...rest].join('/')) ?? []);
    return paths.length > MOST_GUESSES ? [] : paths;
  });

  function outside(from: string, { specifier, names }: ImportFact): Resolution {
    const [name = ''] = specifier.split('.');
    const dotted = [specifier, ...names.map((one) => one.name)].join('.');
    const standard = STANDARD_MODULES.has(name);
    const declared = standard || projects.mayBeDeclared(name);
    const isReachable = (path: string, spelled: string): boolean => {
      const root = foldersAbove(stemOf(path))[spelled.split('.').length - 1] ?? '';
      return path !== from && (!tree.isPackage(root) || (root === folderOf(from) && tree.holdsScript(root)));
    };
    const guesses = [...new Set(standard || projects.isDeclared(name) ? [] : [specifier, dotted])].flatMap((spelled) =>
      modulesSpelled(spelled).filter((path) => isReachable(path, spelled)),
    );
    const undeclared = standard || guesses.length > 0 ? undefined : undeclaredIn(from, name);
    const spellings = prefixesOf(dotted, '.');
    return { kind: 'package', name, spellings, standard, declared, guesses, ...(undeclared && { undeclared }) };
  }

  /** `a.b.c*` and `.*`: every module of a package whose name starts so. */
  function everyMatch(from: string, glob: string): Resolution {
    const [, holder = '', start = ''] = /^(.*\.)?([^.]*)\*$/s.exec(glob) ?? [];
    const location = locate(from, /^\.+$/.test(holder) ? holder : holder.slice(0, -1) || start);
    const stems = location.kind === 'found' ? location.stems : [];
    const [path, ...variants] = stems.flatMap((stem) =>
      holder === ''
        ? (tree.fileOf(stem) ?? [])
        : tree.filesUnder(stem).filter((file) => file.startsWith(childOf(stem, start))),
    );
    return path === undefined ? OPAQUE : { kind: 'file', path, variants };
  }

  return (from, request) => {
    const { specifier, glob } = request;
    if (specifier === OWN_MODULE) return OPAQUE;
    if (glob) return everyMatch(from, specifier);
    const name = request.names[0]?.name;
    const location = locate(from, specifier, name);
    if (location.kind === 'sealed') return OPAQUE;
    if (location.kind === 'missing') return { kind: 'unresolved' };
    if (location.kind === 'outside') return outside(from, request);
    const { stems, top } = location;
    const holder = firstOf(stems, tree.fileOf);
    const children = name === undefined ? [] : stems.map((stem) => childOf(stem, name));
    const submodule = firstOf(children, tree.fileOf);
    const isRebound = holder !== undefined && holder !== from && name !== undefined && modules.rebinds(holder, name);
    if (submodule !== undefined && !isRebound) return fileAt(submodule, from, top);
    if (!isRebound && children.some((stem) => tree.isFolder(stem) || tree.isSealed(stem))) return OPAQUE;
    if (holder !== undefined) return holder === from && name === undefined ? OPAQUE : fileAt(holder, from, top);
    // Anything installed may add to a namespace package, or merely share the name of a folder.
    if (specifier.startsWith('.')) return name === undefined ? OPAQUE : { kind: 'unresolved' };
    const isInPackage = stems.some((stem) =>
      foldersAbove(stem).some((one) => isInside(one, top) && tree.isPackage(one)),
    );
    if (name === undefined) return specifier === nameOf(top) ? outside(from, request) : OPAQUE;
    return isInPackage ? { kind: 'unresolved' } : outside(from, request);
  };
}
