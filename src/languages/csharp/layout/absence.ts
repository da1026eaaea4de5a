import { firstOf, memoize } from '../../../support/collections.js';
import { UNKNOWN_MEANING, type Meaning, type SymbolRef } from '../../names.js';
import { PROGRAM_CLASS } from '../details.js';
import { joinDotted } from '../dotted.js';
import type { Catalogue } from './catalogue.js';
import type { Generated } from './generated.js';
import { KNOWN_TYPES, type Outside } from './outside.js';
import type { Directive, Sight } from './sight.js';

/**
 * Nearly every file imports a namespace from outside, which might hold any name. But if the base imported it too and
 * took the name from another using, it does not: the name would have been ambiguous. Only the base can tell, so the
 * scope of an absent name says where the head looked and what it had from outside.
 */
interface Search {
  path: string;
  /** Full names of namespaces and types. */
  places: string[];
  /** Imported namespaces of unknown content. */
  unknowns: string[];
  /** What may have begun to supply the name, if the base lacks it: packages, their versions, target frameworks. */
  suppliers: string[];
  arities?: readonly number[];
}

export interface Absence {
  ofFreeName(path: string, block: number, name: string, isType: boolean): Meaning;
  ofMember(path: string, namespace: string, name: string): Meaning;
  /** Answers for this snapshot what another searched for in vain. Undefined for any other scope. */
  recall(scope: string, name: string): Meaning | undefined;
}

export function createAbsence(catalogue: Catalogue, sight: Sight, outside: Outside, generated: Generated): Absence {
  const { anyTypeUnder, named, detailsAt } = catalogue;
  const mayBeDeclaredUnseen = namesDeclaredUnseen(catalogue, generated);
  const searches = memoize((scope: string) => JSON.parse(scope) as Search);

  const suppliersOf = (path: string, unknowns: readonly string[]): string[] => [
    ...outside.packagesOf(path),
    ...outside.targetsOf(path),
    ...(unknowns.length > 0 ? outside.versionsOf(path) : []),
  ];

  function absent(name: string, search: Pick<Search, 'path' | 'places' | 'unknowns'>): Meaning {
    const { path } = search;
    // A project may be referred to in ways that Gate does not read.
    const isOutOfSight = search.places.some((place) => named(joinDotted(place, name)).length > 0);
    if (isOutOfSight || mayBeDeclaredUnseen.has(name)) return UNKNOWN_MEANING;
    const places = search.places.filter((place) => !outside.mayFill(path, place));
    const whole: Search = {
      ...search,
      places,
      suppliers: suppliersOf(path, search.unknowns),
      arities: sight.aritiesOf(path, name),
    };
    return { kind: 'absent', searched: [{ scope: JSON.stringify(whole), name }] };
  }

  const isUnknown = (path: string, { kind, fullName, type }: Directive): boolean =>
    kind === 'static'
      ? !type
      : !KNOWN_TYPES.has(fullName) && (!anyTypeUnder(path, fullName) || outside.mayFill(path, fullName));

  function hadAllOf({ path, unknowns, suppliers }: Search): boolean {
    const { blocks } = detailsAt(path);
    const imported = blocks.flatMap((_, block) => sight.levelsOf(path, block)).flatMap(({ directives }) => directives);
    const had = new Set([...imported.map(({ fullName }) => fullName), ...suppliersOf(path, unknowns)]);
    const wasOwn = (namespace: string): boolean => anyTypeUnder(path, namespace) !== undefined;
    return suppliers.every((name) => had.has(name)) && unknowns.every((name) => had.has(name) || wasOwn(name));
  }

  return {
    ofMember: (path, namespace, name) => absent(name, { path, places: [namespace], unknowns: [] }),
    ofFreeName(path, block, name, isType) {
      const levels = sight.levelsOf(path, block);
      const wildcards = levels.flatMap(({ directives }) => directives).filter(({ kind }) => kind !== 'alias');
      const unknowns = wildcards.filter((directive) => isUnknown(path, directive));
      if (!isType && unknowns.some(({ kind }) => kind === 'static')) return UNKNOWN_MEANING;
      if (!sight.aritiesOf(path, name)) {
        const places = wildcards.flatMap(({ type }) => type?.fullName ?? []);
        return absent(name, { path, places, unknowns: [] });
      }
      if (wildcards.some(({ fullName }) => KNOWN_TYPES.get(fullName)?.has(name))) return UNKNOWN_MEANING;
      // A type of an enclosing namespace hides its namesakes without any ambiguity.
      const places = [
        ...(unknowns.length > 0 ? [] : levels.map(({ namespace }) => namespace)),
        ...wildcards.map(({ fullName }) => fullName),
      ];
      return absent(name, { path, places, unknowns: unknowns.map(({ fullName }) => fullName) });
    },
    recall(scope, name) {
      if (!scope.startsWith('{')) return undefined;
      const search = searches(scope);
      const symbol = repeatSearch(catalogue, search, name);
      return symbol && hadAllOf(search) ? { kind: 'symbol', symbol } : UNKNOWN_MEANING;
    },
  };
}

function namesDeclaredUnseen({ sources }: Catalogue, generated: Generated): Set<string> {
  return new Set([
    ...([...sources.values()].some(({ runsCode }) => runsCode) ? [PROGRAM_CLASS] : []),
    ...generated.names,
    ...[...sources.values()].flatMap(({ problem, guessedUses = [] }) => (problem?.fatal ? guessedUses : [])),
  ]);
}

function repeatSearch(catalogue: Catalogue, { path, places, arities }: Search, name: string): SymbolRef | undefined {
  const { find, anyTypeUnder, partsOf, membersOf } = catalogue;
  return firstOf(places, (place) => {
    const holder = find(path, place);
    const members = holder ? partsOf(holder).flatMap(membersOf) : [];
    const fullName = joinDotted(place, name);
    return (
      members.find((member) => member.symbol.name === name) ??
      find(path, fullName, arities) ??
      (places.length === 1 ? anyTypeUnder(path, fullName) : undefined)
    );
  });
}
