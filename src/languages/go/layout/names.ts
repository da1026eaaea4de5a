import { Use } from '../../../facts/types.js';
import { groupBy, once } from '../../../support/collections.js';
import { UNKNOWN_MEANING, type Meaning, type Names, type SymbolRef } from '../../names.js';
import { keptAsEnumerated, keptByTests, keptForOutsiders, type Keeping } from './keepers.js';
import type { Package, Packages } from './packages.js';
import { platformMethods } from './platforms.js';
import type { Scopes } from './scopes.js';
import type { Declared, TypeSystem } from './types.js';

export function createNames(
  { files, byKey }: Packages,
  scopes: Scopes,
  types: TypeSystem,
  meetsOutsiders: (owner: Package) => boolean,
): Names {
  const onSomePlatforms = once(() => platformMethods(types, scopes));
  const keepings = once(() => {
    const all = [
      ...[...onSomePlatforms()].map((method): Keeping => [method, types.holderOf(method)]),
      ...keptForOutsiders(types, meetsOutsiders),
      ...[...files.values()].flatMap((file) => keptAsEnumerated(file, types, scopes)),
      ...[...byKey.values()].flatMap((owner) => keptByTests(owner, types, scopes)),
    ];
    return groupBy(all, ([kept]) => kept);
  });
  const platformNames = once(() => new Set([...onSomePlatforms()].map(({ fact }) => fact.name)));
  const unreadWords = once(
    () => new Set([...files.values()].flatMap(({ facts }) => (facts.problem?.fatal && facts.guessedUses) || [])),
  );
  const related =
    (ask: (symbol: Declared) => SymbolRef[] | undefined) =>
    (symbol: SymbolRef): SymbolRef[] => {
      const declared = types.at(symbol);
      return (declared && ask(declared)) ?? [];
    };
  const mayBeDeclaredUnseen = (name: string): boolean => platformNames().has(name) || unreadWords().has(name);

  return {
    lookup({ path }, name) {
      const file = files.get(path);
      return file ? scopes.lookup(file, name) : UNKNOWN_MEANING;
    },
    member: scopes.member,
    consults: ({ use, target }) => (use & Use.exposes) !== 0 || ((use & Use.through) !== 0 && target.length === 3),
    // Only the layout knows what an imported package is called, so its name is a free name.
    imported: () => UNKNOWN_MEANING,
    // A method may be another platform's, or be declared in code that Gate cannot see.
    extensions({ path }, name): Meaning[] {
      const owner = files.get(path)?.package;
      return mayBeDeclaredUnseen(name) || (owner && scopes.isOpen(owner)) ? [UNKNOWN_MEANING] : [];
    },
    holderOf(symbol) {
      const method = types.at(symbol);
      return method && types.holderOf(method);
    },
    twinsOf: related(types.twinsOf),
    implementedBy: related(types.implementedBy),
    keepersOf: related((symbol) =>
      keepings()
        .get(symbol)
        ?.flatMap(([, keeper]) => keeper ?? []),
    ),
  };
}
