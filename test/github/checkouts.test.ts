import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { checkOut } from './support/checkout.js';
import { pullRequest, push } from './support/events.js';
import { runAction } from './support/runner.js';
import { CROSSED, CROSSING, HARMLESS, propose, SHOP } from './support/shop.js';
import { test } from './support/test.js';

function modules(amount, mark = '') {
  const entry = (_, index) => [`lib/m${index}.ts`, `export const m${index} = '${mark}';\n`];
  return Object.fromEntries(Array.from({ length: amount }, entry));
}

test.for([
  ['sparse', { sparse: 'docs' }],
  ['sparse with all history', { sparse: 'docs', depth: 0 }],
  ['treeless', { sparse: 'docs', filter: 'tree:0' }],
  ['blobless', { filter: 'blob:none' }],
])('a %s checkout without credentials fetches what is read, in a few batches', async ([, checkout], { github }) => {
  const manifests = Object.fromEntries(
    [...'abcdefgh'].map((name) => [`packages/${name}/package.json`, `{"name":"${name}"}`]),
  );
  const base = { ...modules(150), ...manifests, 'assets/photo.png': 'old' };
  const event = await propose(github, { ...CROSSING, ...modules(150, 'edited'), 'assets/photo.png': 'new' }, { base });
  const run = await runAction(github, event, { checkout: { ...checkout, persistCredentials: false } });
  expect(run).toMatchObject({ findings: [CROSSED], report: { analysed: { files: 153, skipped: [] } }, warnings: [] });
  expect(run.fetches.length).toBeLessThanOrEqual(6);
  expect(run.fetches.flat()).not.toContain(await github.origin.git('rev-parse', 'main:assets/photo.png'));
  expect(new Set(run.fetches.flat()).size).toBe(run.fetches.flat().length);
});

test('a checkout that has everything causes no fetch', async ({ github }) => {
  const run = await runAction(github, await propose(github, CROSSING), { checkout: { depth: 2 } });
  expect(run).toMatchObject({ findings: [CROSSED], fetches: [] });
});

test('a full clone stays full, with its refs and settings as they were', async ({ github }) => {
  const root = await github.origin.commit('main', SHOP);
  const before = await github.origin.commit('main', HARMLESS);
  await github.origin.commit('main', CROSSING, { from: root });
  const event = push(github, 'main', before, { forced: true });
  const job = await checkOut(github, event, { depth: 0 });
  const state = async () => [await job.git('for-each-ref'), readFileSync(join(job.folder, '.git/config'), 'utf8')];
  const earlier = await state();
  expect(await runAction(github, event, { job })).toMatchObject({ findings: [CROSSED], fetches: [[before]] });
  expect(await job.git('rev-parse', '--is-shallow-repository')).toBe('false');
  expect(await state()).toEqual(earlier);
});

test('a checkout in a subfolder that another user owns works, as in a container job', async ({ github }) => {
  const base = { 'src/strict.yml': 'boundaries: [{ name: none, from: src/db, forbid: src/ui, severity: warn }]\n' };
  const run = await runAction(github, await propose(github, CROSSING, { base }), {
    checkout: { path: 'code' },
    inputs: { 'working-directory': 'code/src', config: 'strict.yml' },
    env: { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' },
  });
  expect(run).toMatchObject({ status: 0, findings: [CROSSED], outputs: { verdict: 'warn' } });
});

test('without a checkout, the error says to make one', async ({ github }) => {
  const event = await propose(github, HARMLESS);
  const job = await checkOut(github, event);
  rmSync(join(job.folder, '.git'), { recursive: true });
  expect(await runAction(github, event, { job })).toMatchObject({
    status: 1,
    errors: [expect.stringContaining('actions/checkout')],
  });
});

test('a token that cannot fetch fails the job and names the permission', async ({ github }) => {
  const options = { checkout: { persistCredentials: false }, inputs: { 'github-token': 'another-token' } };
  const run = await runAction(github, await propose(github, HARMLESS), options);
  expect(run).toMatchObject({ status: 1, errors: [expect.stringContaining('`contents: read`')] });
  expect(run.warnings).toEqual([expect.stringContaining('does not accept the token')]);
});

test('a fetch that meets a server error is repeated', async ({ github }) => {
  const event = await propose(github, HARMLESS);
  const job = await checkOut(github, event);
  github.fail('git', { status: 502 }, { times: 1 });
  expect(await runAction(github, event, { job })).toMatchObject({ status: 0, warnings: [] });
});

test.for([
  ['source file', HARMLESS],
  ['rules file of the base', { 'gate.yml': 'rules: { boundary: off }\n' }],
])('a %s that cannot be fetched is no pass', async ([name, change], { github }) => {
  const event = await propose(github, change);
  const partial = name === 'source file' ? { sparse: 'docs' } : { filter: 'blob:none' };
  const job = await checkOut(github, event, { ...partial, depth: 2 });
  github.fail('git', { status: 403 });
  expect(await runAction(github, event, { job })).toMatchObject({ status: 1, outputs: { verdict: 'error' } });
});

test("annotations and links use the pull request's lines and paths, and SARIF those of the merge", async ({
  github,
}) => {
  const body = Array.from({ length: 12 }, (_, index) => `export const n${index} = ${index};\n`).join('');
  const crossing = `${body}import '../ui/view';\n`;
  const fork = await github.origin.commit('main', { ...SHOP, 'src/db/a.ts': body, 'src/db/old.ts': `// b\n${body}` });
  const change = { 'src/db/a.ts': crossing, 'src/db/old.ts': `// b\n${crossing}` };
  const head = await github.origin.commit('feature', change, { from: fork });
  await github.origin.commit('main', {
    'src/db/a.ts': `\n\n\n${body}`,
    'src/db/old.ts': null,
    'src/db/new.ts': `// b\n${body}`,
  });
  await runAction(github, await pullRequest(github), { checkout: { sparse: 'docs', persistCredentials: false } });

  const annotated = github.checkRuns[0].annotations.map(({ path, start_line }) => `${path}:${start_line}`);
  expect(annotated).toEqual(['src/db/a.ts:13', 'src/db/old.ts:14']);
  expect(github.comments[0].body).toContain(
    `[\`src/db/a.ts:13\`](${github.url}/acme/shop/blob/${head}/src/db/a.ts#L13)`,
  );
  const places = github.uploads[0].sarif.runs[0].results.map(
    ({ locations: [{ physicalLocation }] }) => physicalLocation,
  );
  expect(places.map(({ artifactLocation, region }) => `${artifactLocation.uri}:${region.startLine}`)).toEqual([
    'src/db/a.ts:16',
    'src/db/new.ts:14',
    'src/db/legacy.ts:1',
  ]);
});

const cacheService = ({ url }) => ({
  // @actions/cache speaks the protocol of github.com to hosts of this name. Nothing is sent to it.
  GITHUB_SERVER_URL: 'http://github.localhost',
  ACTIONS_CACHE_SERVICE_V2: 'true',
  ACTIONS_RESULTS_URL: url,
  ACTIONS_RUNTIME_TOKEN: 'runtime',
});

test('a large repository saves its facts, and the next run neither parses nor fetches those files', async ({
  github,
}) => {
  const event = await propose(github, CROSSING, { base: modules(500) });
  const options = { env: cacheService(github), checkout: { sparse: 'docs' } };
  const cold = await runAction(github, event, options);
  expect([...github.archives.keys()]).toEqual([expect.stringMatching(`^gate-facts-.*${event.sha}$`)]);

  await github.origin.commit('feature', { 'README.md': 'Shop' });
  const warm = await runAction(github, await pullRequest(github), options);
  expect(warm).toMatchObject({ findings: cold.findings, warnings: [] });
  expect(warm.fetches.flat().length).toBeLessThan(10);
  expect(github.archives.size).toBe(1);
});

test.for([
  ['a small repository', 10, {}],
  ['cache: false', 500, { cache: 'false' }],
])('%s does not use the cache service', async ([, size, inputs], { github }) => {
  const event = await propose(github, HARMLESS, { base: modules(size) });
  expect(await runAction(github, event, { env: cacheService(github), inputs })).toMatchObject({ status: 0 });
  expect(github.calls).not.toContain('cache');
});

test('a cache service that refuses leaves the verdict alone', async ({ github }) => {
  github.fail('cache', { status: 429, body: { msg: 'Too many requests' } });
  const event = await propose(github, HARMLESS, { base: modules(500) });
  expect(await runAction(github, event, { env: cacheService(github) })).toMatchObject({ status: 0, errors: [] });
  expect(github.calls).toContain('cache');
});
