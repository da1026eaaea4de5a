import type { Facts, SymbolFact } from '../../../facts/types.js';
import { firstOf, getOrAdd, memoize } from '../../../support/collections.js';
import type { SymbolRef } from '../../names.js';
import { indexSymbols, prefixesOf } from '../../shared/symbol-index.js';
import type { JavaFile } from './files.js';
import type { Module, Modules } from './modules.js';
import { sourceSetHolderOf } from './source-roots.js';

/** The types and packages of the repository, as each file sees them. */
export interface Catalog {
  fileAt(path: string): JavaFile;
  symbolAt(symbol: SymbolRef): SymbolFact | undefined;
  /** A symbol that is declared right inside another, or at the top of a file. */
  childOf(parent: SymbolRef, name: string): SymbolRef | undefined;
  typeIn(from: JavaFile, packageName: string, name: string): SymbolRef | undefined;
  /** The top-level type that a qualified name starts with, and the names after it. */
  outerType(from: JavaFile, qualifiedName: string): { type: SymbolRef; rest: string[] } | undefined;
  /** Top-level or nested. */
  typeNamed(from: JavaFile, qualifiedName: string): SymbolRef | undefined;
  hasPackage(from: JavaFile, packageName: string): boolean;
  /** Whether the name of any package of the repository starts so. */
  startsPackage(prefix: string): boolean;
  /** The same type in other source sets of its module, for another Java release or flavour. */
  variantsOf(type: SymbolRef): SymbolRef[];
}

export function createCatalog(
  sources: ReadonlyMap<string, Facts>,
  fileAt: (path: string) => JavaFile,
  { classPathOf }: Modules,
): Catalog {
  const scopeIn = (folder: string, packageName: string): string => `${packageName} ${folder}`;
  const indexBy = (folderOf: (file: JavaFile) => string): ReturnType<typeof indexSymbols> =>
    indexSymbols(sources, ({ path }) => scopeIn(folderOf(fileAt(path)), fileAt(path).details.package));
  const byRoot = indexBy(({ sourceRoot }) => sourceRoot);
  const byModule = indexBy(({ module }) => module.folder);
  const holders = new Map<string, Set<Module>>();
  for (const { details, module, isResource } of [...sources.keys()].map(fileAt)) {
    if (!isResource) getOrAdd(holders, details.package, () => new Set()).add(module);
  }
  const prefixes = new Set([...holders.keys()].flatMap((name) => prefixesOf(name, '.')));

  /** The modules in which one module finds a package, nearest first. */
  const suppliersFor = memoize((module: Module) =>
    memoize((packageName: string): Module[] => {
      const all = holders.get(packageName) ?? new Set();
      const declared = [...classPathOf(module).keys()].filter((other) => all.has(other));
      // Where the declared dependencies cannot explain a name, the build must have one that Gate did not read.
      if (declared.length > 0 && !module.isVague) return declared;
      return [...new Set([...declared, ...[...all].filter(({ build }) => build === module.build)])];
    }),
  );

  const typeIn: Catalog['typeIn'] = (from, packageName, name) => {
    const isSeen = ({ path }: SymbolRef): boolean => !fileAt(path).isResource && (from.isTest || !fileAt(path).isTest);
    return (
      byRoot.find(scopeIn(from.sourceRoot, packageName), name)[0] ??
      firstOf(suppliersFor(from.module)(packageName), ({ folder }) =>
        byModule.find(scopeIn(folder, packageName), name).find(isSeen),
      )
    );
  };

  const childrenIn = memoize(
    (path: string) =>
      new Map(sources.get(path)?.symbols.map(({ parent, name }, index) => [`${parent} ${name}`, index])),
  );
  const childOf: Catalog['childOf'] = ({ path, index: parent }, name) => {
    const index = childrenIn(path).get(`${parent} ${name}`);
    return index === undefined ? undefined : { path, index };
  };

  const outerType: Catalog['outerType'] = (from, qualifiedName) => {
    const segments = qualifiedName.split('.');
    return firstOf(segments.entries(), ([length, name]) => {
      const isPossible = length > 0 || segments.length === 1;
      const type = isPossible ? typeIn(from, segments.slice(0, length).join('.'), name) : undefined;
      return type && { type, rest: segments.slice(length + 1) };
    });
  };

  return {
    fileAt,
    childOf,
    typeIn,
    outerType,
    symbolAt: byRoot.symbolAt,
    typeNamed(from, qualifiedName) {
      const { type, rest = [] } = outerType(from, qualifiedName) ?? {};
      return rest.reduce((holder, name) => holder && childOf(holder, name), type);
    },
    hasPackage: (from, packageName) => suppliersFor(from.module)(packageName).length > 0,
    startsPackage: (prefix) => prefixes.has(prefix),
    variantsOf(type) {
      const isShipped = ({ path }: SymbolRef): boolean => !fileAt(path).isTest && sourceSetHolderOf(path) !== undefined;
      const { module, details } = fileAt(type.path);
      const name = byRoot.symbolAt(type)?.name ?? '';
      return isShipped(type) ? byModule.find(scopeIn(module.folder, details.package), name).filter(isShipped) : [];
    },
  };
}
