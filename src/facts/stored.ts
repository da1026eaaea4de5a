import type { Facts } from './types.js';

type Bulk = Pick<Facts, 'references' | 'mentions' | 'signatures'>;

/** Most of a file's facts are its references, which few runs need. They stay bytes until one does. */
class StoredFacts {
  readonly #bytes: Buffer;
  #bulk: Bulk | undefined;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  get references(): Bulk['references'] {
    return this.#parsed().references;
  }

  get mentions(): Bulk['mentions'] {
    return this.#parsed().mentions;
  }

  get signatures(): Bulk['signatures'] {
    return this.#parsed().signatures;
  }

  mayHold(text: string): boolean {
    return this.#bytes.includes(text);
  }

  #parsed(): Bulk {
    return (this.#bulk ??= JSON.parse(this.#bytes.toString()) as Bulk);
  }
}

/** One line without its end: two JSON objects with a tab between. */
export function encodeFacts(facts: Facts): string {
  const { references, mentions, signatures, ...outline } = facts;
  return `${JSON.stringify(outline)}\t${JSON.stringify({ references, mentions, signatures })}`;
}

export function decodeFacts(bytes: Buffer): Facts {
  const tab = bytes.indexOf(9);
  const outline = JSON.parse(bytes.toString('utf8', 0, tab)) as Omit<Facts, keyof Bulk>;
  return Object.assign(new StoredFacts(bytes.subarray(tab + 1)), outline);
}

/** Whether a reference may spell one of the names. It may err towards yes. */
export function mayReferTo(facts: Facts, names: ReadonlySet<string>): boolean {
  if (facts instanceof StoredFacts) return [...names].some((name) => facts.mayHold(JSON.stringify(name)));
  return facts.references.some(({ target }) => target.some((step) => names.has(step as string)));
}
