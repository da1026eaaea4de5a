import type { Snapshot } from '../../../snapshot/types.js';
import { firstOf, memoize } from '../../../support/collections.js';
import { folderOf, foldersAbove, joinPath, relativeTo } from '../../../support/paths.js';
import type { Resolution } from '../../language.js';
import { CONVENTIONS } from './conventions.js';
import type { Manifest } from './manifests.js';
import type { Modules } from './modules.js';
import type { GoFile, Package, Packages } from './packages.js';

/** What an import leads to. */
export interface Target {
  resolution: Resolution;
  package?: Package;
}

export interface Resolver {
  resolve(from: string, specifier: string): Target;
  /** By import index. */
  targetsOf(file: GoFile): Target[];
}

const UNRESOLVED: Target = { resolution: { kind: 'unresolved' } };

export function createResolver(snapshot: Snapshot, modules: Modules, { importable }: Packages): Resolver {
  const links = [...snapshot.entries].filter(([, { kind }]) => kind !== 'file').map(([path]) => path);
  const unseen = new Set(links.map((path) => (path.endsWith('.go') ? folderOf(path) : path)));
  const byImportPath = new Map([...importable].map(([folder, found]) => [modules.importPathOf(folder), found]));

  function inFolder(folder: string, spellings?: string[]): Target | undefined {
    const found = importable.get(folder);
    const [path, ...variants] = found?.built.map((file) => file.path) ?? [];
    if (path) return { package: found, resolution: { kind: 'file', path, variants, folder: folder || '.', spellings } };
    // A submodule or a symbolic link may hold it.
    const isUnseen = [folder, ...foldersAbove(folder).slice(0, -1)].some((place) => unseen.has(place));
    return isUnseen ? { resolution: { kind: 'opaque' } } : undefined;
  }

  /** A package of the repository whose folder ends the path: its published version, or one without a go.mod. */
  function guessesFor(specifier: string): string[] | undefined {
    const tails = specifier.split('/').map((_, index, elements) => elements.slice(index).join('/'));
    const byTail = firstOf(tails, (tail) => (modules.around(tail)?.modulePath ? undefined : importable.get(tail)));
    return (byImportPath.get(specifier) ?? byTail)?.built.map(({ path }) => path);
  }

  function outside(name: string, declared: boolean): Target {
    const standard = !declared && !/^[^/]*\./.test(name);
    return { resolution: { kind: 'package', name, spellings: [name], standard, declared, guesses: guessesFor(name) } };
  }

  /** The longest module path that has the package supplies it. */
  function throughModules(specifier: string, from: Manifest | undefined): Target {
    let pointsInside = false;
    for (const modulePath of [specifier, ...foldersAbove(specifier)]) {
      const origin = modules.originOf(modulePath, from);
      if (origin === 'published') return outside(specifier, true);
      if (!origin) continue;
      const folder = joinPath(origin.folder, relativeTo(modulePath, specifier));
      const found = inFolder(folder, origin.folder === from?.folder ? undefined : [specifier]);
      if (found) return found;
      pointsInside ||= modulePath !== '' && !CONVENTIONS.standardRoots.includes(modulePath);
    }
    return pointsInside ? UNRESOLVED : outside(specifier, false);
  }

  const targetsIn = memoize((from: Manifest | undefined) =>
    memoize((specifier: string) => throughModules(specifier, from)),
  );
  const resolve: Resolver['resolve'] = (from, specifier) =>
    /^\.\.?(\/|$)/.test(specifier)
      ? (inFolder(joinPath(folderOf(from), specifier)) ?? UNRESOLVED)
      : targetsIn(modules.around(folderOf(from)))(specifier);
  return {
    resolve,
    targetsOf: memoize(({ path, facts }) => facts.imports.map(({ specifier }) => resolve(path, specifier))),
  };
}
