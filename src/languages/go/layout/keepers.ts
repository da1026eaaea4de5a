import type { Expression } from '../../../facts/types.js';
import { append } from '../../../support/collections.js';
import { isExported } from '../details.js';
import { CONVENTIONS, STANDARD_INTERFACES } from './conventions.js';
import type { Package } from './packages.js';
import type { Scopes } from './scopes.js';
import type { Declared, TypeSystem } from './types.js';

const CALLED_BY_NAME = new Set(CONVENTIONS.calledByName);

/**
 * Methods of the types that a name holds or returns on some platforms only. The graph follows one platform's
 * declaration, so it cannot tell which of them a use means.
 */
export function platformMethods(types: TypeSystem, scopes: Scopes): Set<Declared> {
  const expressionsOf = ({ fact }: Declared): Expression[] =>
    [fact.type, fact.returns, ...(fact.bases ?? []), ...(fact.fields ?? []).map(([, type]) => type)].filter(
      (expression) => expression !== undefined,
    );
  const typesIn = (symbol: Declared): Declared[] =>
    expressionsOf(symbol).flatMap((expression) => types.at(scopes.symbolNamedBy(symbol.path, expression)) ?? []);
  const varying = new Set<Declared>();
  for (const twins of types.all.map((symbol) => [symbol, ...types.twinsOf(symbol)] as const)) {
    if (twins.length < 3 || twins[0] !== twins[1]) continue;
    const named = twins.map(typesIn);
    const isEverywhere = (type: Declared): boolean =>
      named.every((own) => own.some((other) => types.twinsOf(type).includes(other)));
    for (const type of named.flat()) if (!isEverywhere(type)) varying.add(type);
  }
  // A value may be written as a call of the function that makes it.
  for (const symbol of varying) if (symbol.fact.kind !== 'class') for (const type of typesIn(symbol)) varying.add(type);
  return new Set([...varying].flatMap((type) => [...types.methodsOf(type).values()].flat()));
}

/** For each symbol that is needed without being named, the symbols that need it. */
export function findKeepers(
  types: TypeSystem,
  scopes: Scopes,
  meetsOutsiders: (owner: Package) => boolean,
  onSomePlatforms: ReadonlySet<Declared>,
): Map<Declared, Declared[]> {
  const keepers = new Map<Declared, Declared[]>();
  const keep = (kept: Declared | undefined, keeper: Declared | undefined): void => {
    if (kept && keeper) append(keepers, kept, keeper);
  };
  for (const method of onSomePlatforms) keep(method, types.holderOf(method));
  for (const type of types.all.filter(({ fact }) => fact.kind === 'class')) {
    const methods = types.methodsOf(type);
    const names = meetsOutsiders(type.file.package) ? [...methods.keys()] : standardMethodsAmong(methods);
    for (const method of names.flatMap((name) => methods.get(name) ?? [])) {
      if (isExported(method.fact.name)) keep(method, type);
    }
  }
  // The values of an enumeration live together and with their type: deleting one would renumber the rest.
  for (const { path, details } of new Set(types.all.map(({ file }) => file))) {
    for (const members of details.enumerations.map((indexes) => indexes.map((index) => types.at({ path, index })))) {
      members.forEach((member, position) => {
        keep(member, members.at(position - 1));
        const type = member?.fact.type && types.at(scopes.symbolNamedBy(path, member.fact.type));
        if (type?.fact.kind === 'class' && type.file.package === member?.file.package) keep(member, type);
      });
    }
  }
  return keepers;
}

function standardMethodsAmong(methods: ReadonlyMap<string, unknown>): string[] {
  const met = STANDARD_INTERFACES.filter(({ required }) => required.every((name) => methods.has(name)));
  return [
    ...[...methods.keys()].filter((name) => CALLED_BY_NAME.has(name)),
    ...met.flatMap(({ required, optional }) => [...required, ...optional]),
  ];
}
