import { startsAtFreeName, TOP_LEVEL, type ImportFact } from '../../../facts/types.js';
import { groupBy, firstOf, memoize } from '../../../support/collections.js';
import type { Resolution } from '../../language.js';
import { UNKNOWN_MEANING, type Meaning, type Reliance, type SymbolRef } from '../../names.js';
import { WILDCARD, type Binding } from '../details.js';
import { isCapitalised, packageLength, packageOfKey, qualified, withoutFieldMark } from '../spelling.js';
import type { Catalog } from './catalog.js';
import type { JavaFile } from './files.js';
import { jdkTypesIn } from './jdk.js';
import { outsidePackage, packageOf, type Ownership } from './outside.js';
import type { UnreadTypes } from './unread-types.js';

/** All that is known of where types come from. */
export interface World extends Catalog, Ownership {
  mayBeUnread: UnreadTypes;
}

export interface Wildcard extends Binding {
  line: number | undefined;
  /** The type of the repository whose members it imports. */
  type: SymbolRef | undefined;
  /** Gate cannot list its names. */
  isUnlisted: boolean;
}

export interface Imports {
  named(file: JavaFile, name: string): readonly Binding[];
  wildcards(file: JavaFile): readonly Wildcard[];
  /** What the file itself, its imports or its package make of a simple type name. No inherited member is seen. */
  simpleType(file: JavaFile, name: string): Meaning | undefined;
  resolve(from: string, request: ImportFact): Resolution;
}

const OPAQUE: Resolution = { kind: 'opaque' };

export function relianceOn({ path }: SymbolRef, line?: number): Reliance {
  return { on: { kind: 'file', path }, line };
}

export function createImports(world: World): Imports {
  const byName = memoize(({ details }: JavaFile) => groupBy(details.bindings, ({ name }) => name));
  const named: Imports['named'] = (file, name) => byName(file).get(name) ?? [];
  const wildcards = memoize((file: JavaFile) =>
    named(file, WILDCARD).map((binding): Wildcard => {
      const { holder, index } = binding;
      const type = world.typeNamed(file, holder);
      const isListed = type !== undefined || world.hasPackage(file, holder) || jdkTypesIn(holder) !== undefined;
      return { ...binding, type, line: file.facts?.imports[index]?.line, isUnlisted: !isListed };
    }),
  );

  const isPublic = ({ path, index }: SymbolRef): boolean => world.fileAt(path).details.publicTypes.includes(index);

  function inPackage(file: JavaFile, packageName: string, name: string, line?: number): Meaning | undefined {
    const symbol = world.typeIn(file, packageName, name);
    const isSeen = symbol && (packageName === file.details.package || isPublic(symbol));
    if (isSeen) return { kind: 'symbol', symbol, reliance: relianceOn(symbol, line) };
    if (!jdkTypesIn(packageName)?.has(name)) return undefined;
    return { kind: 'unknown', reliance: { on: outsidePackage(qualified(packageName, name)), line } };
  }

  const simpleType: Imports['simpleType'] = (file, name) => {
    const own = world.childOf({ path: file.path, index: TOP_LEVEL }, name);
    if (own) return { kind: 'symbol', symbol: own };
    const imported = named(file, name).find(({ isStatic }) => !isStatic);
    if (imported) {
      const symbol = world.typeNamed(file, qualified(imported.holder, name));
      return symbol ? { kind: 'symbol', symbol } : UNKNOWN_MEANING;
    }
    return (
      inPackage(file, file.details.package, name) ??
      firstOf(wildcards(file), ({ holder, line }) => inPackage(file, holder, name, line)) ??
      inPackage(file, 'java.lang', name)
    );
  };

  /** The free names of a file that only an unlisted wildcard, or inheritance, can supply. */
  const strayNames = memoize((file: JavaFile): string[] => {
    const { symbols = [], references = [] } = file.facts ?? {};
    const declared = new Set(symbols.flatMap(({ name, fields = [] }) => [name, ...fields.map(([field]) => field)]));
    const used = new Set(references.flatMap(({ target }) => (startsAtFreeName(target) ? (target[2] ?? []) : [])));
    return [...used]
      .filter((name) => !declared.has(name) && packageOfKey(name) === undefined)
      .map(withoutFieldMark)
      .filter((name) => named(file, name).length === 0 && !simpleType(file, name));
  });

  function resolveWildcard(file: JavaFile, specifier: string): Resolution {
    const wildcard = wildcards(file).find(({ holder }) => qualified(holder, WILDCARD) === specifier);
    if (!wildcard?.isUnlisted) return OPAQUE;
    const isUsed = strayNames(file).some((name) => wildcard.isStatic || isCapitalised(name));
    return isUsed && !isMissing(file, specifier) ? outsidePackage(specifier) : OPAQUE;
  }

  function isMissing(file: JavaFile, specifier: string): boolean {
    return world.isOwn(file, packageOf(specifier)) && !world.mayBeOutside(file, packageOf(specifier));
  }

  function resolve(from: string, { specifier, weak }: ImportFact): Resolution {
    const file = world.fileAt(from);
    if (specifier.endsWith(WILDCARD)) return resolveWildcard(file, specifier);
    const outer = world.outerType(file, specifier);
    if (outer) return { kind: 'file', path: outer.type.path };
    if (weak || world.startsPackage(specifier)) return OPAQUE;
    const segments = specifier.split('.');
    const [type = '', member] = segments.slice(packageLength(segments));
    const isUnread = world.mayBeUnread(file, type);
    if (isUnread && world.isOwn(file, packageOf(specifier))) return OPAQUE;
    // The import of its outer type answers for that of a member.
    if (isMissing(file, specifier)) return member === undefined ? { kind: 'unresolved' } : OPAQUE;
    const declared = isUnread || member !== undefined || world.mayBeOutside(file, packageOf(specifier));
    return { ...outsidePackage(specifier), declared };
  }

  return { named, wildcards, simpleType, resolve };
}
