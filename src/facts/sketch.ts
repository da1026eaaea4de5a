import { Digest } from '../support/hash.js';
import { TYPE_KINDS, type Expression, type Facts, type SymbolFact } from './types.js';

/** What a pass over all files needs of each, so that it reads the facts of few. */
export interface Sketch {
  /** The `Trait`s of the file, and of all its symbols. */
  traits: number;
  /** The highest of its symbols, by either metric. */
  complexity: number;
  /** For each symbol, its `Trait`s, and above those one more than the index of its parent. */
  symbols: Int32Array;
  /** The keys of the names that it spells and of its functions' shapes. Only stored facts have them. */
  keys: Int32Array | undefined;
}

export const Trait = {
  symbol: 1,
  test: 2,
  private: 4,
  class: 8,
  global: 16,
  /** It is public or has decorators. */
  marked: 32,
  /** A type with bases. */
  derived: 64,
  parent: 128,
  /** Of a file: it exports more than its own symbols. */
  passesOn: 256,
  /** Of a file: it has an import that is bare or weak. */
  loadsBlindly: 512,
} as const;

export const SYMBOL_TRAIT_BITS = 8;
/** Looking for more takes longer than decoding. */
const MOST_KEYS_SOUGHT = 100;

/** Stored facts come with their sketch. */
export abstract class Sketched {
  constructor(readonly sketch: Sketch) {}
}

const sketches = new WeakMap<Facts, Sketch>();

export function sketchOf(facts: Facts): Sketch {
  if (facts instanceof Sketched) return facts.sketch;
  const sketch = sketches.get(facts) ?? draw(facts);
  sketches.set(facts, sketch);
  return sketch;
}

function draw({ symbols, imports, exports }: Facts): Sketch {
  const rows = new Int32Array(symbols.length);
  let [traits, complexity] = [0, 0];
  symbols.forEach((symbol, index) => {
    const own = traitsOf(symbol);
    (rows[index] as number) |= ((symbol.parent + 1) << SYMBOL_TRAIT_BITS) | own;
    if (symbol.parent >= 0) (rows[symbol.parent] as number) |= Trait.parent;
    if (symbol.complexity) complexity = Math.max(complexity, symbol.complexity[0], symbol.complexity[1]);
    traits |= own;
  });
  if (exports.some(({ value }) => value[0] !== 'symbol')) traits |= Trait.passesOn;
  if (imports.some(({ bare, weak }) => bare === true || weak === true)) traits |= Trait.loadsBlindly;
  return { traits, complexity, symbols: rows, keys: undefined };
}

function traitsOf(symbol: SymbolFact): number {
  return (
    Trait.symbol |
    (symbol.test ? Trait.test : 0) |
    (symbol.private ? Trait.private : 0) |
    (symbol.kind === 'class' ? Trait.class : 0) |
    (symbol.global ? Trait.global : 0) |
    (symbol.public || symbol.decorators ? Trait.marked : 0) |
    (symbol.bases && TYPE_KINDS.has(symbol.kind) ? Trait.derived : 0)
  );
}

export function keyOf(nameOrShape: string | number): number {
  return (typeof nameOrShape === 'number' ? nameOrShape : new Digest().addText(nameOrShape).value()) | 0;
}

export function keysIn({ symbols, imports, exports, references, guessedUses }: Facts): number[] {
  const held = new Set<string | number>(guessedUses);
  const addSteps = (expression: Expression | undefined): void => {
    for (let step = 2; expression && step < expression.length; step++) held.add(expression[step] as string);
  };
  for (const { name, shape, type, returns, bases = [], fields = [], table = [] } of symbols) {
    held.add(name);
    if (shape) held.add(shape[0]);
    [type, returns, ...bases].forEach(addSteps);
    for (const [, value] of [...fields, ...table]) addSteps(value);
  }
  for (const { names } of imports) for (const { name } of names) held.add(name);
  for (const { value } of exports) addSteps(value);
  for (const { target } of references) addSteps(target);
  return [...held].map(keyOf);
}

/** Whether a file may spell one of the names, or have a function of one of the shapes. It errs towards yes. */
export function mayHold({ keys }: Sketch, wanted: readonly number[]): boolean {
  return keys === undefined || wanted.length > MOST_KEYS_SOUGHT || wanted.some((key) => keys.includes(key));
}
