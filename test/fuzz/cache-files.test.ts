import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diskCache } from '../../src/facts/cache.js';
import { encodeRecord } from '../../src/facts/stored.js';
import { emptyFacts } from '../../src/facts/types.js';
import { temporaryFolder } from '../support/repository.js';
import { seeded } from '../support/seeded.js';

const text = fc.string({ unit: fc.constantFrom('\t', '\n', '\r', '\0', '"', '\\', '}', 'é', '\u2028', '\ud800', 'a') });
const facts = fc.tuple(text, text).map(([details, mention]) => ({
  ...emptyFacts(),
  details,
  mentions: [{ from: -1, texts: [mention] }],
}));
const encoded = (one) => encodeRecord('', one);
const contents = fc.record({ blobs: fc.array(facts, { minLength: 1 }), graph: fc.uint8Array() });
const damages = fc.record({ at: fc.nat(), removed: fc.oneof(fc.nat(3), fc.constant(Infinity)), put: fc.uint8Array() });

test('a cache gives back what it was given, and after any damage to a file nothing of that file', () => {
  const folder = temporaryFolder();
  const property = fc.property(contents, damages, ({ blobs, graph }, { at, removed, put }) => {
    rmSync(folder, { recursive: true, force: true });
    const writing = diskCache(folder);
    blobs.forEach((one, index) => writing.set(`${index} ts`, one));
    writing.save();
    writing.graphs.put('name', () => Buffer.from(graph));
    const readBack = () => {
      const cache = diskCache(folder);
      const found = blobs.flatMap((_, index) => cache.get(`${index} ts`) ?? []);
      return [found.map(encoded), cache.graphs.take('name')];
    };
    expect(readBack()).toEqual([blobs.map(encoded), Buffer.from(graph)]);

    for (const file of readdirSync(folder).map((name) => join(folder, name))) {
      const bytes = readFileSync(file);
      const start = at % bytes.length;
      const damaged = Buffer.concat([bytes.subarray(0, start), put, bytes.subarray(start + removed)]);
      fc.pre(!damaged.equals(bytes));
      writeFileSync(file, damaged);
    }
    expect(readBack()).toEqual([[], undefined]);
    expect(readdirSync(folder)).toEqual([]);
  });
  fc.assert(property, seeded(150));
});
