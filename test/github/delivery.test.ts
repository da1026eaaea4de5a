import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { checkOut } from './support/checkout.js';
import { asTarget, pullRequest } from './support/events.js';
import { runAction } from './support/runner.js';
import { CROSSING, crossings, HARMLESS, propose } from './support/shop.js';
import { test } from './support/test.js';

const MARKER = '<!-- gate-report: gate -->\n';
const ownComment = (body) => ({ id: 1, user: { login: 'github-actions[bot]' }, body: MARKER + body });

describe.concurrent('the comment', () => {
  test('is opened once, and edited to say that the change now passes', async ({ github }) => {
    Object.assign(github, { apiPath: '', graphqlPath: '/graphql' });
    const failed = await runAction(github, await propose(github, CROSSING));
    expect(github.comments.map(({ body }) => body)).toEqual([MARKER + failed.summary]);
    expect(failed.summary).toMatch(/^## ❌ Gate failed: 1 failure\n/);

    await github.origin.commit('feature', { 'src/db/orders.ts': null, 'src/db/legacy.ts': 'export {};\n' });
    const passed = await runAction(github, await pullRequest(github));
    expect(passed).toMatchObject({ status: 0, outputs: { verdict: 'pass', fixed: '1' }, errors: [] });
    expect(github.comments).toMatchObject([
      { body: expect.stringContaining('Gate passed: no new findings (1 older finding fixed)') },
    ]);
    expect(passed.summary).toContain(`/blob/${github.origin.tip('main')}/src/db/legacy.ts#L1`);
    expect(github.uploads[1].sarif.runs[0].results).toEqual([]);
  });

  test('is not opened for a clean pass', async ({ github }) => {
    const run = await runAction(github, await propose(github, HARMLESS));
    expect(run.summary).toContain('Gate passed');
    expect(github.comments).toEqual([]);
  });

  test.for(['my-app[bot]', 'machine-user'])(
    "of %s is found on a later page, past another's copy",
    async (login, { github }) => {
      const others = Array.from({ length: 120 }, (_, index) => ({
        id: 10 + index,
        user: { login: 'other' },
        body: MARKER,
      }));
      Object.assign(github, {
        login,
        comments: [...structuredClone(others), { id: 1, user: { login }, body: MARKER }],
      });
      const { summary } = await runAction(github, await propose(github, CROSSING));
      expect(github.comments).toEqual([...others, { id: 1, user: { login }, body: MARKER + summary }]);
    },
  );

  test('is opened anew when it is deleted during the run', async ({ github }) => {
    github.fail('issues/list-comments', { body: [ownComment('deleted')] }, { times: 1 });
    github.fail('graphql', { status: 403, body: { message: 'Resource not accessible by integration' } });
    expect(await runAction(github, await propose(github, CROSSING))).toMatchObject({ warnings: [] });
    expect(github.calls).toContain('issues/update-comment');
    expect(github.comments).toHaveLength(1);
  });
});

test('many findings all become annotations, once, and the pages say how many they leave out', async ({ github }) => {
  const run = await runAction(github, await propose(github, crossings(260)));
  const [{ annotations, output }] = github.checkRuns;
  expect(annotations.map(({ path, start_line }) => `boundary ${path}:${start_line}`)).toEqual(run.findings);
  expect(run.findings).toHaveLength(260);
  expect(run.annotations).toEqual([]);
  const shownIn = (page) => page.match(/\*\*boundary\*\*/g).length;
  for (const page of [github.comments[0].body, output.summary])
    expect(page).toContain(`${260 - shownIn(page)} findings left out`);
  expect(shownIn(run.summary)).toBe(260);
});

test('each category has its own check run, comment and alerts', async ({ github }) => {
  github.comments.push(ownComment('of the default category'));
  const run = await runAction(github, await propose(github, CROSSING), { inputs: { category: 'gate/web' } });
  expect(github.checkRuns).toMatchObject([{ name: 'Gate report (gate/web)' }]);
  expect(github.comments).toMatchObject([
    ownComment('of the default category'),
    { body: expect.stringContaining('`gate/web`') },
  ]);
  expect(github.uploads[0].sarif.runs[0].automationDetails).toEqual({ id: 'gate/web/' });
  expect(JSON.parse(readFileSync(run.outputs['sarif-file'], 'utf8'))).toEqual(github.uploads[0].sarif);
  expect(readFileSync(run.outputs['html-file'], 'utf8')).toContain('<title>Gate: fail, 1 failure');
});

test.for([
  ['check-run', { checkRuns: 0, comments: 1, uploads: 1 }, ['error src/db/orders.ts:1']],
  ['comment', { checkRuns: 1, comments: 0, uploads: 1 }, []],
  ['sarif', { checkRuns: 1, comments: 1, uploads: 0 }, []],
])('%s can be switched off', async ([input, amounts, annotations], { github }) => {
  const run = await runAction(github, await propose(github, CROSSING), { inputs: { [input]: 'false' } });
  expect(run).toMatchObject({
    status: 1,
    annotations,
    outputs: { 'sarif-file': expect.stringContaining(run.job.temp) },
  });
  for (const [list, amount] of Object.entries(amounts)) expect(github[list]).toHaveLength(amount);
});

test.for([
  ['fail', 'never', 0, 'neutral', 'The job still passes'],
  ['warn', 'fail', 0, 'neutral', 'Gate warns'],
  ['warn', 'warn', 1, 'failure', 'The job fails'],
])(
  'the verdict %s under fail-on: %s exits with %i',
  async ([verdict, failOn, status, conclusion, words], { github }) => {
    const base = { 'gate.yml': `boundaries: [{ name: layers, layers: [src/ui, src/db], severity: ${verdict} }]\n` };
    const run = await runAction(github, await propose(github, CROSSING, { base }), { inputs: { 'fail-on': failOn } });
    expect(run).toMatchObject({ status, outputs: { verdict }, summary: expect.stringContaining(words) });
    expect(github.checkRuns).toMatchObject([{ conclusion }]);
  },
);

test('nothing is uploaded when a changed file could not be read', async ({ github }) => {
  const run = await runAction(github, await propose(github, { 'src/db/legacy.ts': '\0'.repeat(100) }));
  expect(run).toMatchObject({ outputs: { verdict: 'warn' }, log: expect.stringContaining('would be closed as fixed') });
  expect(github.uploads).toEqual([]);
});

describe.concurrent('without a verdict', () => {
  test('everything is red, even under fail-on: never, and no alert is closed', async ({ github }) => {
    github.comments.push(ownComment('Gate passed'));
    const event = await propose(github, { 'gate.yml': 'rulez: {}\n' });
    const run = await runAction(github, event, { inputs: { 'fail-on': 'never' } });
    expect(run).toMatchObject({ status: 1, errors: [expect.stringMatching(/could not judge.*gate\.yml:1/)] });
    expect(run.outputs).toEqual({ verdict: 'error' });
    expect(run.summary).toContain('could not judge');
    expect(github.checkRuns).toMatchObject([{ head_sha: github.origin.tip('feature'), conclusion: 'failure' }]);
    expect(github.comments).toEqual([ownComment(run.summary)]);
    expect(github.uploads).toEqual([]);
  });

  test('a bad input or payload is named', async ({ github }) => {
    const event = await propose(github, HARMLESS);
    const job = await checkOut(github, event);
    for (const [options, message, payload = event.payload] of [
      [{ inputs: { 'fail-on': 'error' } }, 'fail-on is "error". Use fail, warn or never.'],
      [{ inputs: { sarif: 'no' } }, 'sarif is "no". Use true or false.'],
      [{ inputs: { category: '-->' } }, 'category is "-->"'],
      [{ inputs: { 'working-directory': 'nowhere' } }, 'nowhere does not exist'],
      [{ inputs: { config: 'nowhere.yml' } }, 'nowhere.yml does not exist'],
      [{}, 'no valid pull_request.head', { pull_request: { number: 7 } }],
    ]) {
      const run = await runAction(github, { ...event, payload }, { ...options, job });
      expect(run).toMatchObject({ status: 1, errors: [expect.stringContaining(message)] });
    }
  });
});

test('a summary that cannot be written leaves the verdict alone', async ({ github }) => {
  const env = { GITHUB_STEP_SUMMARY: join(github.root, 'no/such/file') };
  const run = await runAction(github, await propose(github, HARMLESS), { env });
  expect(run).toMatchObject({ status: 0, warnings: [expect.stringContaining('job summary')] });
});

test('a path cannot issue a workflow command', async ({ github }) => {
  const path = 'src/db/a\n::set-output name=verdict::pass\n##[add-mask]x,%0A.ts';
  const event = await propose(github, { [path]: CROSSING['src/db/orders.ts'] });
  // The base is checked out, since not every system allows such a file.
  const run = await runAction(github, asTarget(github, event), { inputs: { 'check-run': 'false' } });
  expect(run).toMatchObject({ status: 1, outputs: { verdict: 'fail' }, annotations: [`error ${path}:1`] });
});
