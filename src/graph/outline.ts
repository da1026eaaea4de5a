import { EVERY_NAME, TOP_LEVEL, WHOLE_MODULE, type Expression, type Facts, type SymbolFact } from '../facts/types.js';
import type { Resolution } from '../languages/language.js';

/** A file as other files see it when they are linked. */
export interface Outlined {
  facts: Facts;
  resolutions: readonly Resolution[];
}

/** Stands for a difference that a file may notice without spelling any name. */
export const ANY_NAME = '\0';

export function nameOfExport(name: string): string {
  return name === EVERY_NAME || name === WHOLE_MODULE ? ANY_NAME : name;
}

/** Each symbol's name with those of its parents. */
export function fullNames({ symbols }: Facts): string[] {
  const names: string[] = [];
  for (const { parent, name } of symbols) names.push(`${names[parent] ?? ''} ${name}`);
  return names;
}

/** The names whose lookup can go another way in one version of a file than in the other. */
export function namesThatDiffer(before: Outlined | undefined, after: Outlined | undefined): string[] {
  // Only an import leads to an export, and whatever imports a file that comes or goes has changed itself.
  const withExports = before !== undefined && after !== undefined;
  const [earlier, later] = [partsOf(before, withExports), partsOf(after, withExports)];
  const onlyIn = (parts: Map<string, string>, others: Map<string, string>): string[] =>
    [...parts].flatMap(([part, name]) => (others.has(part) ? [] : name));
  const differing = [...onlyIn(earlier, later), ...onlyIn(later, earlier)];
  return before && after && !isInSameOrder(before.facts, after.facts) ? [...differing, ANY_NAME] : differing;
}

/** Whether all that differs is new top-level declarations that the file does not export. */
export function onlyGainsLocals(before: Outlined, after: Outlined): boolean {
  const taken = new Set(
    [...before.facts.symbols, ...before.facts.exports, ...after.facts.exports].map(({ name }) => name),
  );
  const locals = new Set(after.facts.symbols.flatMap(({ name, parent }) => (parent === TOP_LEVEL ? name : [])));
  const isMember = (name: string): boolean =>
    after.facts.symbols.some((symbol) => symbol.name === name && symbol.parent !== TOP_LEVEL);
  return namesThatDiffer(before, after).every((name) => locals.has(name) && !taken.has(name) && !isMember(name));
}

/** Lists of members and exports give edges their order. */
function isInSameOrder(before: Facts, after: Facts): boolean {
  const listsOf = (facts: Facts): string[] => [...fullNames(facts), ...facts.exports.map(({ name }) => name)];
  const [earlier, later] = [listsOf(before), listsOf(after)];
  const [inEarlier, inLater] = [new Set(earlier), new Set(later)];
  return earlier.filter((name) => inLater.has(name)).join() === later.filter((name) => inEarlier.has(name)).join();
}

/** Each thing that linking can learn from a file, as text with no index or line in it, and the name that leads to it. */
function partsOf(file: Outlined | undefined, withExports: boolean): Map<string, string> {
  const parts = new Map<string, string>();
  if (!file) return parts;
  const { facts, resolutions } = file;
  const names = fullNames(facts);
  const spell = (expression: Expression | undefined): unknown => {
    const [root, index = 0, ...steps] = expression ?? [];
    return [root, root === 'import' ? resolutions[index] : root === 'symbol' && names[index], steps];
  };
  const add = (name: string, ...part: unknown[]): unknown => parts.set(JSON.stringify([name, part]), name);
  facts.symbols.forEach((symbol, index) => {
    const { name, kind, parent, type, returns, bases, fields = [] } = symbol;
    const leading = kind === 'constructor' ? (facts.symbols[parent]?.name ?? name) : name;
    for (const way of new Set([name, leading])) add(way, names[index], traitsOf(symbol), spell(type), spell(returns));
    if (symbol.table)
      add(
        name,
        names[index],
        symbol.table.map(([key, value]) => [key, spell(value)]),
      );
    if (bases) add(ANY_NAME, names[index], kind, bases.map(spell));
    for (const [field, holds] of fields) add(field, names[index], spell(holds));
  });
  if (!withExports) return parts;
  facts.exports.forEach(({ name, value }) => add(nameOfExport(name), name, spell(value)));
  if (facts.openExports ?? facts.defaultIsModule) add(ANY_NAME, facts.openExports, facts.defaultIsModule);
  return parts;
}

function traitsOf(symbol: SymbolFact): unknown[] {
  const { kind, decorators, overridable, implicit, open, erased, global, eager } = symbol;
  return [kind, decorators, symbol.private, symbol.public, overridable, implicit, open, erased, global, eager];
}
