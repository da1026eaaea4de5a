import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { withRepository } from '../src/snapshot/repository.js';
import { commitSnapshot } from '../src/snapshot/stored.js';
import { listEndpoints, parseSamples } from './endpoints/samples.js';
import { cleanEnv, createRepository } from './support/repository.js';

const samples = parseSamples(readFileSync(new URL('endpoints/samples.txt', import.meta.url), 'utf8'));

test.each(samples)('$title', async ({ files, expected }) => {
  const { folder, commit } = createRepository();
  const head = commit(files);
  const found = await withRepository({ folder, env: cleanEnv }, async (repository) =>
    listEndpoints(await commitSnapshot(repository, head)),
  );
  expect(found).toEqual(expected);
});
