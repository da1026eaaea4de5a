import type { Expression } from '../../../facts/types.js';
import { firstOf, memoize } from '../../../support/collections.js';
import { UNKNOWN_MEANING, type Meaning, type SymbolRef } from '../../names.js';
import { detailsOf, isPrivate, isSpecial, OWN_MODULE } from '../details.js';
import type { Locate } from './locate.js';
import { childOf, isPackageFile, stemOf, type Tree } from './tree.js';

/** What the names of modules mean. A scope is a module's stem, or the stems of a namespace package's folders. */
export interface Modules {
  scopeOf(stems: readonly string[]): Meaning;
  imported(path: string, index: number): Meaning;
  member(scope: string, name: string): Meaning;
  /** Asks for each name in turn, as far as modules lead. */
  follow(start: Meaning, names: readonly string[]): Meaning;
  /** What a file's star imports make of a name. */
  starred(path: string, name: string): Meaning;
  /** The names that one star import brings, with their meanings. */
  broughtBy(path: string, index: number): [name: string, meaning: Meaning][];
  /** Every name that a file binds or takes by a star import. */
  namesIn(path: string): string[];
  symbolsIn(scope: string): SymbolRef[];
  /** Whether a package gives a name a meaning other than its submodule of that name. */
  rebinds(path: string, name: string): boolean;
}

const SEPARATOR = '\n';
/** A name that takes more modules than this to find is unknown, so that no chain can overflow the stack. */
const MOST_MODULES_ASKED = 500;

export function createModules(tree: Tree, locate: Locate): Modules {
  const { sources } = tree;
  const globalsOf = memoize((path: string) => new Map(detailsOf(sources.get(path)).globals));
  const listedBy = memoize((path: string) => new Set(detailsOf(sources.get(path)).listed?.names));
  const scopeOf: Modules['scopeOf'] = (stems) => ({
    kind: 'scope',
    scope: stems.join(SEPARATOR),
    path: firstOf(stems, tree.fileOf),
  });

  function imported(path: string, index: number): Meaning {
    const facts = sources.get(path);
    const { specifier = '', names = [], glob } = facts?.imports[index] ?? {};
    if (specifier === OWN_MODULE) return scopeOf([stemOf(path)]);
    const location = glob ? undefined : locate(path, specifier, names[0]?.name);
    if (!detailsOf(facts).bindsTop.includes(index)) {
      return location?.kind === 'found' ? scopeOf(location.stems) : UNKNOWN_MEANING;
    }
    const top = locate(path, specifier.replace(/\..*/, ''));
    const stems = [...(location?.kind === 'found' ? [location.top] : []), ...(top.kind === 'found' ? top.stems : [])];
    return stems.length > 0 ? scopeOf([...new Set(stems)]) : UNKNOWN_MEANING;
  }

  const starsOf = memoize((path: string): Meaning[] =>
    detailsOf(sources.get(path))
      .stars.toReversed()
      .map((index) => imported(path, index)),
  );

  function passesOn(path: string, name: string): boolean {
    const { listed } = detailsOf(sources.get(path));
    return listed ? listed.partial || listedBy(path).has(name) : !isPrivate(name);
  }

  /** Undefined when the file does not bind the name. `seen` holds the files that were asked, since stars may loop. */
  function bound(path: string, name: string, seen: Set<string>): Meaning | undefined {
    const key = `${path}${SEPARATOR}${name}`;
    if (seen.has(key)) return undefined;
    if (seen.add(key).size > MOST_MODULES_ASKED) return UNKNOWN_MEANING;
    const value = globalsOf(path).get(name);
    return value ? valueOf(path, name, value, seen) : throughStars(path, name, seen);
  }

  function valueOf(
    path: string,
    name: string,
    [root, index, taken]: Expression,
    seen: Set<string>,
  ): Meaning | undefined {
    if (root === 'symbol') return { kind: 'symbol', symbol: { path, index } };
    const source = root === 'import' ? imported(path, index) : UNKNOWN_MEANING;
    if (taken === undefined || source.kind !== 'scope') return source;
    if (source.path === path && taken === name) return undefined;
    const meaning = find(source.scope, taken, seen);
    // An import that leads nowhere is reported where it is written, so to its users the name is still there.
    return meaning.kind === 'absent' ? UNKNOWN_MEANING : meaning;
  }

  function throughStars(path: string, name: string, seen: Set<string>): Meaning | undefined {
    const meanings = starsOf(path).map((star) => {
      if (star.kind !== 'scope' || star.path === undefined) return UNKNOWN_MEANING;
      const facts = sources.get(star.path);
      if (!passesOn(star.path, name)) return facts?.problem ? UNKNOWN_MEANING : undefined;
      const meaning = find(star.scope, name, seen);
      return meaning.kind === 'absent' ? undefined : meaning;
    });
    return meanings.find((meaning) => meaning && meaning.kind !== 'unknown') ?? meanings.find(Boolean);
  }

  function find(scope: string, name: string, seen: Set<string>): Meaning {
    const stems = scope.split(SEPARATOR);
    const path = firstOf(stems, tree.fileOf);
    const own = path === undefined ? undefined : bound(path, name, seen);
    const isStated = path !== undefined && globalsOf(path).has(name);
    if (own && (own.kind !== 'unknown' || isStated)) return own;
    const children = stems.map((stem) => childOf(stem, name));
    const submodules = children.filter((stem) => tree.fileOf(stem) !== undefined || tree.isFolder(stem));
    if (submodules.length > 0) return scopeOf(submodules);
    const facts = sources.get(path ?? '');
    const isMadeUp = facts?.openExports === true || detailsOf(facts).served?.includes(name) === true;
    const isOpen = own !== undefined || isSpecial(name) || isMadeUp || children.some(tree.isSealed);
    return isOpen ? UNKNOWN_MEANING : { kind: 'absent', searched: stems.map((stem) => ({ scope: stem, name })) };
  }
  const member: Modules['member'] = (scope, name) => find(scope, name, new Set());

  function follow(start: Meaning, names: readonly string[]): Meaning {
    return names.reduce((meaning, name): Meaning => {
      if (meaning.kind === 'symbol') return { kind: 'member', type: meaning.symbol, name };
      return meaning.kind === 'scope'
        ? member(meaning.scope, name)
        : meaning.kind === 'member'
          ? meaning
          : UNKNOWN_MEANING;
    }, start);
  }

  function starred(path: string, name: string): Meaning {
    const meaning = throughStars(path, name, new Set([`${path}${SEPARATOR}${name}`]));
    const lacking = starsOf(path).map((star) => follow(star, [name]));
    return (
      meaning ?? { kind: 'absent', searched: lacking.flatMap((one) => (one.kind === 'absent' ? one.searched : [])) }
    );
  }

  const namesIn = memoize((start: string): string[] => {
    const paths = new Set([start]);
    for (const path of paths)
      for (const star of starsOf(path)) if (star.kind === 'scope' && star.path) paths.add(star.path);
    return [...new Set([...paths].flatMap((path) => [...globalsOf(path).keys(), ...listedBy(path)]))];
  });

  const broughtBy: Modules['broughtBy'] = (path, index) => {
    const star = imported(path, index);
    const source = star.kind === 'scope' ? star.path : undefined;
    const names = source === undefined ? [] : namesIn(source).filter((name) => passesOn(source, name));
    return names.map((name) => [name, follow(star, [name])]);
  };

  const symbolsIn = memoize((start: string): SymbolRef[] => {
    const scopes = new Set([start]);
    const symbols: SymbolRef[] = [];
    for (const scope of scopes) {
      const path = firstOf(scope.split(SEPARATOR), tree.fileOf);
      for (const meaning of path === undefined ? [] : namesIn(path).map((name) => member(scope, name))) {
        if (meaning.kind === 'symbol') symbols.push(meaning.symbol);
        // The modules that a package imports are part of it. Those that a plain module imports are its tools.
        if (meaning.kind === 'scope' && isPackageFile(path ?? '')) scopes.add(meaning.scope);
      }
    }
    return symbols;
  });

  function rebinds(path: string, name: string): boolean {
    const meaning = globalsOf(path).has(name) ? bound(path, name, new Set()) : undefined;
    return meaning !== undefined && !(meaning.kind === 'scope' && meaning.scope === childOf(stemOf(path), name));
  }

  return { scopeOf, imported, member, follow, starred, broughtBy, namesIn, symbolsIn, rebinds };
}
