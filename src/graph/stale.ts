import { keyOf, mayHold } from '../facts/sketch.js';
import type { Expression, Facts } from '../facts/types.js';
import { ANY_NAME, nameOfExport } from './outline.js';
import type { SourceFile } from './types.js';

/** Past these, looking for the files to link again takes longer than linking all. */
const MOST_NAMES = 100;
const MOST_ROUNDS = 6;

export interface Spread {
  /** Files whose own declarations or exports now mean something else. */
  carriers: ReadonlySet<SourceFile>;
  spellers: ReadonlySet<SourceFile>;
}

/**
 * Follows changed names through the types and exports that pass them on under other names. Undefined when any file may
 * be affected.
 */
export function spreadOf(changed: readonly string[], files: readonly SourceFile[]): Spread | undefined {
  const names = new Set(changed);
  const carriers = new Set<SourceFile>();
  let suspects: readonly SourceFile[] = [];
  for (let round = 0, known = 0; names.size > known; round++) {
    if (round === MOST_ROUNDS || names.size > MOST_NAMES || names.has(ANY_NAME)) return undefined;
    known = names.size;
    const keys = [...names].map(keyOf);
    suspects = files.filter(({ sketch }) => mayHold(sketch, keys));
    for (const file of suspects) if (passOn(file.facts, names)) carriers.add(file);
  }
  return { carriers, spellers: new Set(suspects.filter(({ facts }) => spells(facts, names))) };
}

/** Adds the names under which a file passes any of them on. True if it does. */
function passOn({ symbols, exports }: Facts, names: Set<string>): boolean {
  let passes = false;
  const check = (name: string, expression: Expression | undefined): void => {
    if (!expression) return;
    let isChanged = expression[0] === 'symbol' && names.has(symbols[expression[1]]?.name ?? '');
    for (let step = 2; step < expression.length; step++) isChanged ||= names.has(expression[step] as string);
    if (isChanged) names.add(name);
    passes ||= isChanged;
  };
  for (const { name, type, returns, bases, fields, table } of symbols) {
    check(name, type);
    check(name, returns);
    bases?.forEach((base) => check(ANY_NAME, base));
    table?.forEach((entry) => check(name, entry[1]));
    fields?.forEach((field) => check(field[0], field[1]));
  }
  for (const { name, value } of exports) check(nameOfExport(name), value);
  return passes;
}

function spells(facts: Facts, names: ReadonlySet<string>): boolean {
  const isNamed = ({ name }: { name: string }): boolean => names.has(name);
  return (
    facts.symbols.some(isNamed) ||
    facts.imports.some((fact) => fact.names.some(isNamed)) ||
    facts.guessedUses?.some((word) => names.has(word)) === true ||
    facts.references.some(({ target }) => target.some((step) => names.has(step as string)))
  );
}
