import { TOP_LEVEL, type SymbolFact } from '../../../facts/types.js';
import { append, groupBy, memoize, once } from '../../../support/collections.js';
import type { SymbolRef } from '../../names.js';
import { ANY_TYPE, isExported, type Shape } from '../details.js';
import type { GoFile, Packages } from './packages.js';
import type { Scopes } from './scopes.js';

/** A symbol with what is known of it. There is one object for each, so that they can be keys. */
export interface Declared extends SymbolRef {
  file: GoFile;
  fact: SymbolFact;
}

export interface TypeSystem {
  all: readonly Declared[];
  at(symbol: SymbolRef | undefined): Declared | undefined;
  /** All declarations of the same name in its package, itself too. */
  twinsOf(symbol: Declared): Declared[];
  holderOf(method: Declared): Declared | undefined;
  /** The type's own methods and those that it gets by embedding, by `methodKey`. */
  methodsOf(type: Declared): ReadonlyMap<string, Declared[]>;
  implementedBy(type: Declared): Declared[];
}

/** Unexported names of two packages are different names. */
function methodKey({ fact: { name }, file }: Declared): string {
  return isExported(name) ? name : `${file.package.key} ${name}`;
}

function haveSameShape(a: Declared, b: Declared): boolean {
  const shapeOf = ({ file, index }: Declared): Shape => file.details.shapes[index] ?? [[], []];
  const fit = (some: string[], others: string[]): boolean =>
    some.length === others.length &&
    some.every((type, at) => type === others[at] || type === ANY_TYPE || others[at] === ANY_TYPE);
  const [[parameters, results], [otherParameters, otherResults]] = [shapeOf(a), shapeOf(b)];
  return fit(parameters, otherParameters) && fit(results, otherResults);
}

export function createTypeSystem({ files }: Packages, scopes: Scopes): TypeSystem {
  const byFile = new Map(
    [...files].map(([path, file]) => [path, file.facts.symbols.map((fact, index) => ({ path, index, file, fact }))]),
  );
  const all = [...byFile.values()].flat();
  const at: TypeSystem['at'] = (symbol) => symbol && byFile.get(symbol.path)?.[symbol.index];
  const basesOf = ({ path, fact }: Declared): Declared[] =>
    (fact.bases ?? []).flatMap((base) => at(scopes.symbolNamedBy(path, base)) ?? []);

  const byRole = memoize((named: readonly SymbolRef[]) =>
    groupBy(
      named.flatMap((symbol) => at(symbol) ?? []),
      ({ file }) => file.role,
    ),
  );
  function twinsOf(symbol: Declared): Declared[] {
    const { name, qualifier, parent, implicit } = symbol.fact;
    // A folder may hold any number of scripts, each with a `main` that nothing calls.
    if (parent !== TOP_LEVEL || implicit || (name === 'main' && !qualifier)) return [symbol];
    const named = scopes.declarationsOf(symbol.file.package, qualifier ? `${qualifier}.${name}` : name);
    return byRole(named).get(symbol.file.role) ?? [symbol];
  }

  const holderOf = memoize(({ path, fact: { qualifier, parent } }: Declared): Declared | undefined => {
    if (qualifier === undefined) return at({ path, index: parent });
    const named = at(scopes.symbolNamedBy(path, ['name', TOP_LEVEL, qualifier]));
    const holder = named?.fact.kind === 'type' ? (basesOf(named)[0] ?? named) : named;
    return holder?.fact.kind === 'class' || holder?.fact.kind === 'type' ? holder : undefined;
  });
  const ownMethods = once(() =>
    groupBy(
      all.filter(({ fact }) => fact.kind === 'method'),
      holderOf,
    ),
  );

  const methodsOf = memoize((start: Declared) => {
    const types = new Set([start]);
    for (const type of types) for (const other of [...twinsOf(type), ...basesOf(type)]) types.add(other);
    return groupBy(
      [...types].flatMap((type) => ownMethods().get(type) ?? []),
      methodKey,
    );
  });

  /** Each interface is filed under its rarest method, so that a type is compared with few. */
  const interfacesByMethod = once(() => {
    const namesakes = groupBy([...ownMethods().values()].flat(), methodKey);
    const frequency = (key: string): number => namesakes.get(key)?.length ?? 0;
    const filed = new Map<string, Declared[]>();
    for (const contract of all.filter(({ fact }) => fact.kind === 'interface')) {
      const [rarest] = [...methodsOf(contract).keys()].sort((a, b) => frequency(a) - frequency(b));
      if (rarest !== undefined) append(filed, rarest, contract);
    }
    return filed;
  });

  function implementedBy(type: Declared): Declared[] {
    if (type.fact.kind !== 'class') return [];
    const methods = methodsOf(type);
    const isMet = ([key, demands]: [string, Declared[]]): boolean =>
      methods.get(key)?.some((method) => demands.some((demand) => haveSameShape(method, demand))) === true;
    const candidates = [...methods.keys()].flatMap((key) => interfacesByMethod().get(key) ?? []);
    return candidates.filter((contract) => [...methodsOf(contract)].every(isMet));
  }

  return { all, at, twinsOf, holderOf, methodsOf, implementedBy };
}
