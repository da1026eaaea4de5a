import { describe, expect } from 'vitest';
import { asTarget, manual, mergeGroup, NO_COMMIT, pullRequest, push } from './support/events.js';
import { runAction } from './support/runner.js';
import { CROSSED, CROSSING, HARMLESS, OLD, propose, SHOP, upward } from './support/shop.js';
import { test } from './support/test.js';

const uploaded = ({ uploads }) => uploads.map(({ ref, commit_sha }) => [ref, commit_sha]);
const checked = ({ checkRuns }) => checkRuns.map(({ head_sha, conclusion }) => [head_sha, conclusion]);

/** `feature` crosses a boundary, and since it forked, so has `main`. */
async function diverge({ origin }, padding = 0) {
  const fork = await origin.commit('main', SHOP);
  const head = await origin.commit('feature', CROSSING, { from: fork, padding });
  const tip = await origin.commit('main', upward('by-others'), { padding });
  return { fork, head, tip };
}

describe.concurrent('pull_request', () => {
  test("compares the merge commit with its first parent, not with the event's older base", async ({ github }) => {
    const { fork, head, tip } = await diverge(github);
    const event = await pullRequest(github, { recordedBase: fork });
    const run = await runAction(github, event);
    expect(run).toMatchObject({ status: 1, findings: [CROSSED], report: { base: tip, head: event.sha }, warnings: [] });
    expect(run.outputs).toMatchObject({ verdict: 'fail', failures: '1', warnings: '0', notes: '0', fixed: '0' });
    expect(run.fetches.map((ids) => ids.toSorted())).toEqual([[tip, head].sort()]);
    expect(checked(github)).toEqual([[head, 'failure']]);
    expect(uploaded(github)).toEqual([['refs/pull/7/merge', event.sha]]);
    expect(github.comments).toMatchObject([{ issue: 7 }]);
  });

  test('compares a checked-out head with the merge base, however far back it is', async ({ github }) => {
    const { fork, head } = await diverge(github, 40);
    const run = await runAction(github, await pullRequest(github), { checkout: { ref: '', sha: head } });
    expect(run).toMatchObject({ findings: [CROSSED], report: { base: fork, head } });
    expect(uploaded(github)).toEqual([['refs/pull/7/head', head]]);
  });

  test("does not take a head that merged the base branch for GitHub's merge", async ({ github }) => {
    const { fork, tip } = await diverge(github);
    const head = await github.origin.commit('feature', upward('by-others'), { merging: tip });
    const event = await pullRequest(github, { recordedBase: fork });
    const run = await runAction(github, event, { checkout: { ref: '', sha: head } });
    expect(run).toMatchObject({ findings: [CROSSED], report: { base: tip, head } });
  });

  test('is not misled by an older common commit that a shallow history shows first', async ({ github }) => {
    const { origin } = github;
    const root = await origin.commit('main', SHOP);
    const fork = await origin.commit('main', upward('by-others'));
    const head = await origin.commit('feature', CROSSING, { from: fork });
    const shortcut = await origin.commit('side', {}, { from: root });
    await origin.commit('main', {}, { padding: 40, merging: shortcut });
    const run = await runAction(github, await pullRequest(github), { checkout: { ref: '', sha: head } });
    expect(run).toMatchObject({ findings: [CROSSED], report: { base: fork } });
  });

  test('fails when the base branch is checked out by mistake', async ({ github }) => {
    const event = await propose(github, HARMLESS);
    const run = await runAction(github, event, {
      checkout: { ref: 'refs/heads/main', sha: github.origin.tip('main') },
    });
    expect(run).toMatchObject({ status: 1, errors: [expect.stringMatching(/the same commit.*remove `ref`/)] });
  });
});

describe.concurrent('pull_request_target', () => {
  test("fetches a fork's pull request as data, and leaves the work tree alone", async ({ github }) => {
    const { fork, head, tip } = await diverge(github);
    const event = asTarget(github, await pullRequest(github, { headRepository: { full_name: 'fork/shop' } }));
    await github.origin.git('update-ref', '-d', 'refs/heads/feature');
    const run = await runAction(github, event, { checkout: { persistCredentials: false } });
    expect(run).toMatchObject({ status: 1, findings: [CROSSED], report: { base: fork, head } });
    expect(await run.job.git('status', '--porcelain')).toBe('');
    expect(await run.job.git('rev-parse', 'HEAD')).toBe(tip);
    expect(checked(github)).toEqual([[head, 'failure']]);
    expect(uploaded(github)).toEqual([['refs/pull/7/head', head]]);
    expect(github.comments).toHaveLength(1);
  });

  test('still judges a pull request that has been merged since', async ({ github }) => {
    const { fork, head } = await diverge(github);
    const event = await pullRequest(github);
    await github.origin.commit('main', CROSSING, { merging: head });
    const run = await runAction(github, asTarget(github, event));
    expect(run).toMatchObject({ findings: [CROSSED], report: { base: fork, head } });
  });
});

describe.concurrent('merge queue', () => {
  const QUEUE = 'gh-readonly-queue/main/pr-7';

  test.for([
    ['merge_group', mergeGroup],
    ['push', push],
  ])('its %s is judged against its parent, with no upload or comment', async ([, make], { github }) => {
    const base = await github.origin.commit('main', SHOP);
    const head = await github.origin.commit(QUEUE, CROSSING, { from: base, padding: 2 });
    const run = await runAction(github, make(github, QUEUE, base));
    expect(run).toMatchObject({ status: 1, findings: [CROSSED], report: { base, head }, warnings: [] });
    expect(checked(github)).toEqual([[head, 'failure']]);
    expect([...github.uploads, ...github.comments]).toEqual([]);
  });
});

describe.concurrent('push', () => {
  test('judges all pushed commits, and old debt does not block', async ({ github }) => {
    const base = await github.origin.commit('main', SHOP);
    const head = await github.origin.commit('main', HARMLESS, { padding: 3 });
    const run = await runAction(github, push(github, 'main', base));
    expect(run).toMatchObject({ status: 0, findings: [], report: { base, head, existing: 1 }, fetches: [[base]] });
    expect(checked(github)).toEqual([[head, 'success']]);
    expect(uploaded(github)).toEqual([['refs/heads/main', head]]);
  });

  test('compares a new branch with where it left the default branch', async ({ github }) => {
    const { fork } = await diverge(github);
    const run = await runAction(github, push(github, 'feature', NO_COMMIT));
    expect(run).toMatchObject({ findings: [CROSSED], report: { base: fork } });
  });

  test('passes a new tag with no commit of its own', async ({ github }) => {
    const sha = await github.origin.commit('main', SHOP);
    const run = await runAction(github, { ...push(github, 'main', NO_COMMIT), ref: 'refs/tags/v1' });
    expect(run).toMatchObject({ status: 0, findings: [] });
    expect(uploaded(github)).toEqual([['refs/tags/v1', sha]]);
  });

  test("judges all of a repository's first push", async ({ github }) => {
    await github.origin.commit('main', SHOP);
    expect(await runAction(github, push(github, 'main', NO_COMMIT))).toMatchObject({
      findings: [OLD],
      report: { base: null },
    });
  });

  test('judges all of a new branch that shares no history with the default branch', async ({ github }) => {
    await github.origin.commit('main', HARMLESS, { padding: 1200 });
    await github.origin.commit('orphan', SHOP);
    const run = await runAction(github, push(github, 'orphan', NO_COMMIT));
    expect(run).toMatchObject({ findings: [OLD], report: { base: null } });
  });

  test('does not blame a rebased branch for what the default branch did', async ({ github }) => {
    const { head: before, tip } = await diverge(github);
    await github.origin.commit('feature', CROSSING, { from: tip });
    const run = await runAction(github, push(github, 'feature', before, { forced: true }));
    expect(run).toMatchObject({ findings: [CROSSED], report: { base: tip } });
  });

  test('judges the rewritten commits of a force push to the default branch', async ({ github }) => {
    const root = await github.origin.commit('main', SHOP);
    const before = await github.origin.commit('main', CROSSING);
    await github.origin.commit('main', { ...CROSSING, ...HARMLESS }, { from: root });
    const run = await runAction(github, push(github, 'main', before, { forced: true }));
    expect(run).toMatchObject({ findings: [CROSSED], report: { base: root } });
  });

  test('cannot judge such a force push once the old commit is gone', async ({ github }) => {
    await github.origin.commit('main', SHOP);
    const run = await runAction(github, push(github, 'main', 'a'.repeat(40), { forced: true }));
    expect(run).toMatchObject({ status: 1, errors: [expect.stringMatching(/no longer has.*input base/)] });
  });

  test('passes a deletion, and says nothing about the default branch', async ({ github }) => {
    const before = await github.origin.commit('main', SHOP);
    const run = await runAction(github, push(github, 'main', before, { after: NO_COMMIT, deleted: true }));
    expect(run).toMatchObject({
      status: 0,
      outputs: { verdict: 'pass' },
      log: expect.stringContaining('nothing to judge'),
    });
    expect(github.calls.filter((call) => call !== 'git')).toEqual([]);
  });
});

describe.concurrent('manual and scheduled runs', () => {
  test.for(['workflow_dispatch', 'schedule'])('%s judges the whole tree', async (name, { github }) => {
    const head = await github.origin.commit('main', SHOP);
    const run = await runAction(github, manual(github, 'main', name));
    expect(run).toMatchObject({ status: 1, findings: [OLD], report: { base: null, head }, fetches: [] });
    expect(uploaded(github)).toEqual([['refs/heads/main', head]]);
  });

  test.for(['origin/main', 'v1', 'HEAD~3', 'short id', 'full id'])(
    'the input base may be %s',
    async (form, { github }) => {
      const { fork } = await diverge(github, 2);
      await github.origin.git('tag', '--annotate', '--message=v1', 'v1', fork);
      const base = { 'short id': fork.slice(0, 9), 'full id': fork }[form] ?? form;
      const run = await runAction(github, manual(github, 'feature'), { inputs: { base } });
      expect(run).toMatchObject({ findings: [CROSSED], report: { base: fork } });
    },
  );

  test.for([
    ['main', /the same commit.*name an earlier commit/],
    ['--upload-pack=nothing', /names no commit/],
  ])('the base %s fails the job', async ([base, message], { github }) => {
    await github.origin.commit('main', SHOP);
    const run = await runAction(github, manual(github, 'main'), { inputs: { base } });
    expect(run).toMatchObject({ status: 1, outputs: { verdict: 'error' }, errors: [expect.stringMatching(message)] });
  });

  test('uploads nothing for a ref other than the one that is checked out', async ({ github }) => {
    const { head } = await diverge(github);
    await runAction(github, manual(github, 'main'), { checkout: { ref: 'refs/heads/feature', sha: head } });
    expect(checked(github)).toEqual([[head, 'failure']]);
    expect(github.uploads).toEqual([]);
  });
});
