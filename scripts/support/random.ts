import { createHash } from 'node:crypto';

export interface Random {
  /** A whole number from 0 up to, and without, the limit. */
  below(limit: number): number;
  shuffled<T>(values: readonly T[]): T[];
}

export function seededRandom(seed: string): Random {
  let drawn = 0;
  const next = (): number => createHash('md5').update(`${seed} ${drawn++}`).digest().readUInt32LE();
  return {
    below: (limit) => next() % limit,
    shuffled: (values) =>
      values
        .map((value) => ({ value, rank: next() }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ value }) => value),
  };
}
