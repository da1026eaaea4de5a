import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { diskCache } from '../src/facts/cache.js';
import { emptyFacts } from '../src/facts/types.js';
import { temporaryFolder } from './support/repository.js';

function store(folder, key, facts = emptyFacts()) {
  const cache = diskCache(folder);
  cache.set(key, facts);
  cache.save();
}

test('segments are merged and nothing in them is lost', () => {
  const folder = temporaryFolder();
  const keys = Array.from({ length: 40 }, (_, index) => `blob${index} ts`);
  for (const key of keys) store(folder, key);
  const cache = diskCache(folder);
  expect(readdirSync(folder).length).toBeLessThanOrEqual(32);
  expect(keys.filter((key) => !cache.get(key))).toEqual([]);
});

test('facts that runs no longer use make way for new ones', () => {
  const folder = temporaryFolder();
  const megabytes = (amount) => ({ ...emptyFacts(), details: 'x'.repeat(amount * 2 ** 20) });
  for (let index = 0; index < 14; index++) store(folder, `blob${index} ts`, megabytes(2));
  const size = readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
  expect(size).toBeLessThan(23 * 2 ** 20);
  expect(diskCache(folder).get('blob13 ts')).toBeDefined();
});

test('a cache that cannot be written still serves its run', () => {
  const blocked = join(temporaryFolder(), 'a file');
  writeFileSync(blocked, '');
  const cache = diskCache(join(blocked, 'cache'));
  cache.set('blob ts', emptyFacts());
  cache.save();
  expect(cache.get('blob ts')).toEqual(emptyFacts());
});
