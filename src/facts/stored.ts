import { keysIn, Sketched, sketchOf } from './sketch.js';
import type { Facts } from './types.js';

// A record is a head of 32-bit numbers, the lists of a sketch, a key, and the JSON of each field of the facts. It is
// padded to a multiple of four bytes, so that the numbers can be used where they lie.

const FIELDS = Object.keys({
  symbols: 0,
  imports: 0,
  exports: 0,
  references: 0,
  mentions: 0,
  signatures: 0,
  endpoints: 0,
  suppressions: 0,
  problem: 0,
  guessedUses: 0,
  details: 0,
  generated: 0,
  executable: 0,
  untyped: 0,
  runsCode: 0,
  openExports: 0,
  defaultIsModule: 0,
  wordsOfCode: 0,
} satisfies Record<Exclude<keyof Facts, 'linesOfCode'>, 0>) as (keyof Facts)[];

/** `present` and `empty` have a bit for each field. From `ends` on, the head tells in bytes where the key ends, and then each field. */
const Head = {
  length: 0,
  traits: 1,
  complexity: 2,
  linesOfCode: 3,
  present: 4,
  empty: 5,
  symbols: 6,
  keys: 7,
  ends: 8,
} as const;
const HEAD_LENGTH = Head.ends + 1 + FIELDS.length;
const UNMEASURED = -1;
const NOTHING = Object.freeze([]);

/** One run of bytes, seen in two ways. */
interface Records {
  bytes: Buffer;
  numbers: Int32Array;
}

/** Most runs need few fields of few files. Each stays bytes until it is read. */
export class StoredFacts extends Sketched {
  readonly #records: Records;
  readonly #at: number;
  readonly #present: number;
  readonly #empty: number;
  readonly linesOfCode: number | undefined;
  #values: unknown[] | undefined;

  static {
    FIELDS.forEach((field, index) =>
      Object.defineProperty(this.prototype, field, {
        get(this: StoredFacts) {
          if (!(this.#present & (1 << index))) return undefined;
          return this.#empty & (1 << index) ? NOTHING : ((this.#values ??= [])[index] ??= this.#read(index));
        },
      }),
    );
  }

  constructor(records: Records, at: number) {
    const { numbers } = records;
    const keys = at + HEAD_LENGTH + (numbers[at + Head.symbols] as number);
    super({
      traits: numbers[at + Head.traits] as number,
      complexity: numbers[at + Head.complexity] as number,
      symbols: numbers.subarray(at + HEAD_LENGTH, keys),
      keys: numbers.subarray(keys, keys + (numbers[at + Head.keys] as number)),
    });
    this.#records = records;
    this.#at = at;
    this.#present = numbers[at + Head.present] as number;
    this.#empty = numbers[at + Head.empty] as number;
    this.linesOfCode = numbers[at + Head.linesOfCode] === UNMEASURED ? undefined : numbers[at + Head.linesOfCode];
  }

  get size(): number {
    return 4 * (this.#records.numbers[this.#at + Head.length] as number);
  }

  /** The whole record. */
  get bytes(): Buffer {
    return this.#records.bytes.subarray(4 * this.#at, 4 * this.#at + this.size);
  }

  #read(index: number): unknown {
    const { bytes, numbers } = this.#records;
    const start = 4 * this.#at + (numbers[this.#at + Head.ends + index] as number);
    const end = 4 * this.#at + (numbers[this.#at + Head.ends + index + 1] as number);
    return JSON.parse(bytes.toString('utf8', start, end));
  }
}

export function encodeRecord(key: string, facts: Facts): Buffer {
  const { traits, complexity, symbols } = sketchOf(facts);
  const keys = keysIn(facts);
  const fields = FIELDS.map((field) => JSON.stringify(facts[field]) ?? '');
  const bitsOf = (wanted: string): number =>
    fields.reduce((bits, text, index) => bits | (Number(text === wanted) << index), 0);
  const texts = [key, ...fields];
  const start = 4 * (HEAD_LENGTH + symbols.length + keys.length);
  let end = start;
  const ends = texts.map((text) => (end += Buffer.byteLength(text)));
  const numbers = new Int32Array(Math.ceil(end / 4));
  const lines = facts.linesOfCode ?? UNMEASURED;
  numbers.set([
    numbers.length,
    traits,
    complexity,
    lines,
    ~bitsOf(''),
    bitsOf('[]'),
    symbols.length,
    keys.length,
    ...ends,
  ]);
  numbers.set(symbols, HEAD_LENGTH);
  numbers.set(keys, HEAD_LENGTH + symbols.length);
  const bytes = Buffer.from(numbers.buffer);
  bytes.write(texts.join(''), start);
  return bytes;
}

export function readRecords(given: Buffer, found: (key: string, facts: StoredFacts & Facts) => void): void {
  const bytes = given.byteOffset % 4 === 0 ? given : Buffer.from(new Uint8Array(given).buffer);
  const numbers = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
  const records = { bytes, numbers };
  for (let at = 0; at < numbers.length; at += numbers[at + Head.length] as number) {
    const start = at + HEAD_LENGTH + (numbers[at + Head.symbols] as number) + (numbers[at + Head.keys] as number);
    const key = bytes.toString('utf8', 4 * start, 4 * at + (numbers[at + Head.ends] as number));
    found(key, new StoredFacts(records, at) as StoredFacts & Facts);
  }
}
