import { describe, expect } from 'vitest';
import { runAction } from './support/runner.js';
import { CROSSING, crossings, HARMLESS, propose } from './support/shop.js';
import { test } from './support/test.js';

const WRITES = ['checks/create', 'issues/create-comment', 'code-scanning/upload-sarif'];
const refusal = (status, message, headers) => ({ status, headers, body: { message } });
const FORBIDDEN = refusal(403, 'Resource not accessible by integration');
const BAD_GATEWAY = refusal(502, 'Server Error');
const callsOf = ({ calls }, operation) => calls.filter((call) => call === operation).length;

/** Refuses every write of a failing pull request, and gives the warnings. */
async function warningsWhenRefused(github, answer, options) {
  for (const operation of WRITES) github.fail(operation, answer);
  const run = await runAction(github, await propose(github, CROSSING, options));
  expect(run).toMatchObject({ status: 1, outputs: { verdict: 'fail' }, annotations: ['error src/db/orders.ts:1'] });
  expect(run.summary).toContain('src/db/orders.ts:1');
  return run.warnings;
}

describe.concurrent('findings still show, and a warning names the cure', () => {
  test.for([[{ full_name: 'fork/shop' }], [null]])('for the fork %j', async ([headRepository], { github }) => {
    expect(await warningsWhenRefused(github, FORBIDDEN, { headRepository })).toEqual([
      expect.stringMatching(/the check run, the comment and the SARIF upload.*fork.*pull_request_target/),
    ]);
  });

  test('for each missing permission', async ({ github }) => {
    const cures = ['checks', 'pull-requests', 'security-events'].map((name) =>
      expect.stringContaining(`\`${name}: write\``),
    );
    expect(await warningsWhenRefused(github, FORBIDDEN)).toEqual(cures);
    expect(WRITES.map((operation) => callsOf(github, operation))).toEqual([1, 1, 1]);
  });

  test('for an outage, without repeating a token that the server echoes', async ({ github }) => {
    const warnings = await warningsWhenRefused(github, refusal(503, `No service for ${github.token}`));
    expect(warnings).toEqual([expect.stringMatching(/No service for \*\*\*.*Run the job again/)]);
    expect(WRITES.map((operation) => callsOf(github, operation))).toEqual([3, 3, 3]);
  });

  test('for a rate limit that lasts too long to wait for', async ({ github }) => {
    const headers = { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '99999999999' };
    const warnings = await warningsWhenRefused(github, refusal(403, 'API rate limit exceeded', headers));
    expect(warnings).toEqual([expect.stringMatching(/rate limit.*again later/)]);
  });
});

describe.concurrent('a pass stays a pass', () => {
  test.for([
    [
      'without code scanning',
      'upload-sarif',
      refusal(403, 'Advanced Security must be enabled'),
      /Enable it.*`sarif: false`/,
    ],
    ['when the upload is not found', 'upload-sarif', refusal(404, 'Not Found'), /security-events: write/],
    [
      'when processing fails',
      'get-sarif',
      { body: { processing_status: 'failed', errors: ['bad region'] } },
      /bad region/,
    ],
  ])('%s', async ([, operation, answer, cure], { github }) => {
    github.fail(`code-scanning/${operation}`, answer);
    const run = await runAction(github, await propose(github, HARMLESS));
    expect(run).toMatchObject({ status: 0, errors: [], warnings: [expect.stringMatching(cure)] });
    expect(github.checkRuns).toMatchObject([{ conclusion: 'success' }]);
  });

  test('when processing outlasts the wait', async ({ github }) => {
    github.fail('code-scanning/get-sarif', refusal(404, 'Not Found'), { times: 1 });
    github.fail('code-scanning/get-sarif', { body: { processing_status: 'pending' } });
    const run = await runAction(github, await propose(github, HARMLESS));
    expect(run).toMatchObject({ status: 0, warnings: [], log: expect.stringContaining('not yet confirmed') });
    expect(callsOf(github, 'code-scanning/get-sarif')).toBe(4);
  });

  test('without a token', async ({ github }) => {
    const run = await runAction(github, await propose(github, HARMLESS), { inputs: { 'github-token': '' } });
    expect(run).toMatchObject({ status: 0, warnings: [expect.stringContaining('github-token is empty')] });
  });
});

describe.concurrent('nothing is doubled or lost', () => {
  test.for([
    ['a server error', BAD_GATEWAY, false],
    ['a server error after the write took effect', BAD_GATEWAY, true],
    ['a connection that drops after the write took effect', { hangsUp: true }, true],
    ['a short rate limit', refusal(429, 'You have exceeded a secondary rate limit', { 'retry-after': '1' }), false],
  ])('by %s', async ([, answer, takesEffect], { github }) => {
    for (const operation of [...WRITES, 'checks/update']) github.fail(operation, answer, { times: 1, takesEffect });
    const run = await runAction(github, await propose(github, crossings(110)));
    expect(run).toMatchObject({ status: 1, warnings: [], annotations: [] });
    expect(github.comments).toHaveLength(1);
    expect(github.checkRuns.map(({ annotations }) => annotations.map(({ path }) => path))).toEqual([
      run.report.findings.map(({ path }) => path),
    ]);
    expect(github.uploads.at(-1).sarif.runs[0].results).toHaveLength(111);
  });

  test('when the check run takes only its first batches', async ({ github }) => {
    github.fail('checks/update', BAD_GATEWAY, { skip: 1 });
    const run = await runAction(github, await propose(github, crossings(103)));
    expect(github.checkRuns).toMatchObject([
      { status: 'completed', conclusion: 'failure', annotations: { length: 100 } },
    ]);
    expect(run.annotations).toEqual(run.report.findings.slice(100).map(({ path }) => `error ${path}:1`));
    expect(run.warnings).toHaveLength(1);
  });

  test.for(['issues/list-comments', 'graphql'])(
    'when %s fails, and the old comment cannot be told',
    async (operation, { github }) => {
      github.login = 'my-app[bot]';
      github.comments.push({ id: 1, user: { login: github.login }, body: '<!-- gate-report: gate -->\n' });
      github.fail(operation, BAD_GATEWAY);
      const run = await runAction(github, await propose(github, CROSSING));
      expect(run.warnings).toEqual([expect.stringContaining('Could not deliver the comment.')]);
      expect(github.comments).toHaveLength(1);
    },
  );
});
