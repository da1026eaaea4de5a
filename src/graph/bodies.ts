import type { Facts } from '../facts/types.js';
import type { Names } from '../languages/names.js';

/** Whether two versions of a file differ only inside bodies and in layout, so that no other file can tell them apart. */
export function differOnlyInBodies(one: Facts | undefined, other: Facts | undefined, names: Names): boolean {
  if (one === other) return true;
  return one !== undefined && other !== undefined && outsideOf(one, names) === outsideOf(other, names);
}

function outsideOf(facts: Facts, { consults }: Names): string {
  const { details, exports, problem, guessedUses, generated, executable, runsCode, openExports } = facts;
  const symbols = facts.symbols.map(({ line, span, code, signature, complexity, shape, ...seen }) => seen);
  const imports = facts.imports.map(({ line, names, ...seen }) => [seen, names.map(({ name }) => name)]);
  const consulted = consults && new Set(facts.references.filter(consults).map(({ target }) => target.join()));
  const flags = [problem, guessedUses, generated, executable, runsCode, openExports];
  return JSON.stringify([symbols, imports, exports, details, flags, [...(consulted ?? [])]]);
}
