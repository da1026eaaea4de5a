import type { Expression } from '../../../facts/types.js';
import type { Scopes } from './scopes.js';
import type { Declared, TypeSystem } from './types.js';

function expressionsOf({ fact: { type, returns, bases = [], fields = [] } }: Declared): Expression[] {
  return [type, returns, ...bases, ...fields.map(([, held]) => held)].filter((expression) => expression !== undefined);
}

/**
 * Methods of the types that a name holds or returns on some platforms only. The graph follows one platform's
 * declaration, so it cannot tell which of them a use means.
 */
export function platformMethods(types: TypeSystem, scopes: Scopes): Set<Declared> {
  const namedBy = (symbol: Declared): Declared[] =>
    expressionsOf(symbol).flatMap((expression) => types.at(scopes.symbolNamedBy(symbol.path, expression)) ?? []);
  const varying = new Set<Declared>();
  for (const symbol of types.all) {
    const twins = types.twinsOf(symbol);
    if (twins.length < 2 || twins[0] !== symbol) continue;
    const named = twins.map((twin) => new Set(namedBy(twin).map((type) => types.twinsOf(type)[0] ?? type)));
    for (const type of named.flatMap((own) => [...own])) if (!named.every((own) => own.has(type))) varying.add(type);
  }
  // A value may be written as a call of the function that makes it.
  for (const symbol of varying) if (symbol.fact.kind !== 'class') for (const type of namedBy(symbol)) varying.add(type);
  return new Set([...varying].flatMap((type) => [...types.methodsOf(type).values()].flat()));
}
