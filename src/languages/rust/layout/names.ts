import { firstOf, uniqueBy } from '../../../support/collections.js';
import { UNKNOWN_MEANING, type Meaning, type NamePlace, type Names, type SymbolRef } from '../../names.js';
import { importsOf, SPACES, type Path, type Space } from '../details.js';
import { readQuestion, type Doubt } from '../questions.js';
import { dependencyOn } from './dependencies.js';
import { createGuesses } from './guesses.js';
import type { Macros } from './macros.js';
import type { Sources } from './modules.js';
import type { Resolver, Viewpoint } from './resolver.js';
import { distinct, isByMacro, isFound, keyOf, symbolsIn, UNKNOWN, type Target } from './targets.js';
import type { Tree } from './tree.js';

type Sought = Space | 'through' | 'any';

/** The text of a scope is one of these, as JSON. */
type Scope =
  /** A qualifier where it is written, and how the name after it is sought. */
  | { kind: 'written'; place: NamePlace; path: Path; sought: Sought; isImport?: boolean; isBesideGuess?: boolean }
  /** A path from a module: where a name was missed, in terms that another snapshot understands. */
  | { kind: 'searched'; module: string; path: Path; sought: Sought }
  /** All that one name may mean. */
  | { kind: 'either'; symbols: SymbolRef[] };

/** A helper of tests may be a module of hundreds of crates, and means much the same in each. */
const MOST_CRATES_ASKED = 8;

const scopeText = (scope: Scope): string => JSON.stringify(scope);
const asScope = (scope: Scope): Meaning => ({ kind: 'scope', scope: scopeText(scope) });
const spacesFor = (sought: Sought): readonly Space[] =>
  sought === 'any' ? SPACES : [sought === 'through' ? 'type' : sought];

export function createNames(
  sources: Sources,
  tree: Tree,
  resolver: Resolver,
  macros: Macros,
): Pick<Names, 'lookup' | 'member' | 'imported' | 'everythingIn'> {
  const guesses = createGuesses(sources, tree, resolver);

  function ask({ path, owner }: NamePlace, question: (from: Viewpoint) => readonly Target[]): Target[] {
    const modules = tree.modulesAround(path, owner).slice(0, MOST_CRATES_ASKED);
    const targets = modules.flatMap((module) => question({ module, uses: module.localUses.get(`${path}\0${owner}`) }));
    return distinct(targets.filter(({ kind }) => kind !== 'absent' || !modules[0]?.stray));
  }

  /** What a macro brings in may be any item of that name. */
  function widened(place: NamePlace, path: Path, targets: readonly Target[]): readonly Target[] {
    if (!targets.some(isByMacro) || targets.some(isFound)) return targets;
    return [...targets, ...ask(place, ({ module }) => guesses.anywhere(module, path.at(-1) ?? ''))];
  }

  function meaningOf(targets: readonly Target[], sought: Sought): Meaning {
    const present = targets.filter(({ kind }) => kind !== 'absent');
    const [only, another] = present;
    if (only?.kind === 'symbol' && !another) return { kind: 'symbol', symbol: only.symbol };
    if (only?.kind === 'member' && !another) return { kind: 'member', type: only.symbol, name: only.name };
    const symbols = present.flatMap((target) => ('symbol' in target ? target.symbol : []));
    if (symbols.length > 0) return asScope({ kind: 'either', symbols: uniqueBy(symbols, keyOf) });
    const searched = targets.flatMap((target) => {
      if (target.kind !== 'absent') return [];
      const scope = scopeText({ kind: 'searched', module: target.module.id, path: target.path.slice(0, -1), sought });
      return { scope, name: target.path.at(-1) ?? '' };
    });
    return only || searched.length === 0 ? UNKNOWN_MEANING : { kind: 'absent', searched };
  }

  /** Adds the dependency that one of the targets makes. */
  function relying(meaning: Meaning, targets: readonly Target[], { path, owner }: NamePlace): Meaning {
    const [module] = tree.modulesAround(path, owner);
    const isTest = sources.get(path)?.symbols[owner]?.test === true;
    const reliance = firstOf(targets, (target) => {
      const on = module && target.kind !== 'absent' ? dependencyOn(target, module, isTest) : undefined;
      return on && { on, line: target.glob?.path === path ? target.glob.fact.line : undefined };
    });
    return { ...meaning, reliance };
  }

  /** A plain name has the dependency of its import, unless that is a glob. */
  function whole(place: NamePlace, path: Path, targets: readonly Target[], sought: Sought): Meaning {
    const relied = targets.filter(({ glob, kind }) => path.length > 1 || (glob && kind !== 'unknown'));
    return relying(meaningOf(widened(place, path, targets), sought), relied, place);
  }

  function lookup(place: NamePlace, name: string): Meaning {
    const { asking, path, doubts } = readQuestion(name);
    if (doubts) return unlessDoubted(place, path, asking as Sought, doubts);
    const resolved = (space: Space): Target[] => ask(place, (from) => resolver.resolve(from, path, space));
    switch (asking) {
      case undefined: {
        const space = place.isType ? 'type' : 'value';
        // A constant may stand among type arguments.
        const targets = resolved(space);
        const constants = place.isType && !targets.some(isFound) ? resolved('value').filter(isFound) : [];
        return whole(place, path, constants.length > 0 ? constants : targets, place.isType ? 'through' : space);
      }
      case 'guess':
        return whole(
          place,
          path,
          ask(place, (from) => guesses.anyMeaning(from, path)),
          'any',
        );
      case 'invoked':
        return whole(
          place,
          path,
          ask(place, (from) => guesses.macro(from, path)),
          'macro',
        );
      case 'anywhere':
        return meaningOf(
          ask(place, ({ module }) => guesses.anywhere(module, path[0] ?? '')),
          'any',
        );
      default:
        return qualifier({ kind: 'written', place, path, sought: asking });
    }
  }

  function qualifier(scope: Scope & { kind: 'written' }): Meaning {
    const { place, path } = scope;
    const targets = path.length > 0 ? ask(place, (from) => resolver.resolve(from, path, 'type')) : [];
    return targets.length === 1 && targets[0]?.kind === 'symbol' ? meaningOf(targets, 'type') : asScope(scope);
  }

  function unlessDoubted(place: NamePlace, path: Path, sought: Sought, doubts: readonly Doubt[]): Meaning {
    const [module] = tree.modulesAround(place.path, place.owner);
    if (!module || !doubts.every((doubt) => macros.clears(module, doubt, path[0] ?? ''))) return UNKNOWN_MEANING;
    return qualifier({ kind: 'written', place, path: path.slice(0, -1), sought, isBesideGuess: true });
  }

  function member(text: string, name: string): Meaning {
    const scope = JSON.parse(text) as Scope;
    if (scope.kind === 'either') return UNKNOWN_MEANING;
    const path = [...scope.path, name];
    if (scope.kind === 'searched') return declarationOf(scope.module, path, scope.sought);
    const { place, sought, isImport, isBesideGuess } = scope;
    if (sought === 'macro')
      return meaningOf(
        ask(place, (from) => macroOrAbsence(from, name)),
        sought,
      );
    const resolved = (spaces: readonly Space[]): Target[] =>
      ask(place, (from) => spaces.flatMap((space) => resolver.resolve({ ...from, isImport }, path, space)));
    const own = resolved(spacesFor(sought));
    const constants = sought === 'type' && !own.some(isFound) ? resolved(['value']).filter(isFound) : [];
    const targets = constants.length > 0 ? constants : own;
    // A variant that is imported, or a member of one of several types, which is then used by its name.
    if (targets.some(({ kind }) => kind === 'member')) return UNKNOWN_MEANING;
    if (isImport || isBesideGuess) return meaningOf(targets, sought);
    const isEnd = ({ kind, supplier }: Target): boolean =>
      sought !== 'through' || kind === 'symbol' || (kind === 'outside' && supplier !== undefined);
    return relying(meaningOf(widened(place, path, targets), sought), targets.filter(isEnd), place);
  }

  function macroOrAbsence(from: Viewpoint, name: string): readonly Target[] {
    const found = guesses.macro(from, [name]);
    if (found.length > 0) return found;
    const scoped = resolver.resolve(from, [name], 'macro');
    return scoped[0]?.kind === 'absent' && guesses.mayHaveMacro(from.module, name) ? [UNKNOWN] : scoped;
  }

  /** What this snapshot has where another missed a name. */
  function declarationOf(id: string, path: Path, sought: Sought): Meaning {
    const targets = tree
      .withId(id)
      .flatMap((module) =>
        sought === 'macro'
          ? guesses.macro({ module }, path)
          : spacesFor(sought).flatMap((space) => resolver.resolve({ module, seesAll: true }, path, space)),
      );
    const [symbol] = symbolsIn(targets);
    if (symbol) return { kind: 'symbol', symbol };
    // A path through a module that is gone is reported for the name at its end.
    const module = firstOf(targets, (target) =>
      target.kind === 'module' && sought === 'any' ? target.module : undefined,
    );
    if (!module) return UNKNOWN_MEANING;
    if (module.facts.within !== '')
      return { kind: 'symbol', symbol: { path: module.path, index: module.facts.symbol } };
    return { kind: 'scope', scope: scopeText({ kind: 'either', symbols: [] }), path: module.path };
  }

  return {
    lookup,
    member,
    imported(file, index) {
      const fact = importsOf(sources.get(file))[index];
      if (!fact) return UNKNOWN_MEANING;
      const place = { path: file, owner: fact.from, isType: false };
      return asScope({ kind: 'written', place, path: fact.path.slice(0, -1), sought: 'any', isImport: true });
    },
    everythingIn(text) {
      const scope = JSON.parse(text) as Scope;
      return scope.kind === 'either' ? scope.symbols : [];
    },
  };
}
