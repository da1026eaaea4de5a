import { readdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { ignoringFailure, readSealed, writeSealed } from './sealed.js';

/** Keeps the few results of one kind that were used last. */
export interface Shelf {
  /** The last used first. */
  names(): string[];
  take(name: string): Buffer | undefined;
  put(name: string, make: () => Buffer): void;
}

export const NO_SHELF: Shelf = { names: () => [], take: () => undefined, put: () => undefined };

export function shelfIn(folder: string, suffix: string, capacity: number): Shelf {
  const fileOf = (name: string): string => join(folder, name + suffix);
  const names = (): string[] =>
    (ignoringFailure(() => readdirSync(folder)) ?? [])
      .filter((entry) => entry.endsWith(suffix))
      .map((entry) => ({ entry, used: ignoringFailure(() => statSync(join(folder, entry)).mtimeMs) ?? 0 }))
      .sort((a, b) => b.used - a.used)
      .map(({ entry }) => entry.slice(0, -suffix.length));
  return {
    names,
    take(name) {
      const body = readSealed(fileOf(name));
      if (body) ignoringFailure(() => utimesSync(fileOf(name), new Date(), new Date()));
      return body;
    },
    put: (name, make) =>
      ignoringFailure(() => {
        writeSealed(fileOf(name), make());
        for (const old of names().slice(capacity)) rmSync(fileOf(old), { force: true });
      }),
  };
}
