import { REPOSITORY } from './stand-in.js';

export const NO_COMMIT = '0'.repeat(40);
const repository = { full_name: REPOSITORY, default_branch: 'main' };

/** Pull request 7, from the branch `feature` into `main`. */
export async function pullRequest({ origin }, { recordedBase = origin.tip('main'), headRepository = repository } = {}) {
  const head = { sha: origin.tip('feature'), ref: 'feature', repo: headRepository };
  const base = { sha: recordedBase, ref: 'main', repo: repository };
  return {
    name: 'pull_request',
    ref: 'refs/pull/7/merge',
    sha: await origin.mergeForTest(7, origin.tip('main'), head.sha),
    payload: { action: 'synchronize', number: 7, pull_request: { number: 7, head, base }, repository },
  };
}

export function asTarget({ origin }, event) {
  return { ...event, name: 'pull_request_target', ref: 'refs/heads/main', sha: origin.tip('main') };
}

export function push({ origin }, branch, before, flags = {}) {
  const after = origin.tip(branch);
  const ref = `refs/heads/${branch}`;
  const payload = {
    ref,
    before,
    after,
    created: before === NO_COMMIT,
    deleted: false,
    forced: false,
    repository,
    ...flags,
  };
  return { name: 'push', ref, sha: after, payload };
}

export function mergeGroup({ origin }, branch, base) {
  const [ref, sha] = [`refs/heads/${branch}`, origin.tip(branch)];
  const group = { head_sha: sha, head_ref: ref, base_sha: base, base_ref: 'refs/heads/main' };
  return { name: 'merge_group', ref, sha, payload: { action: 'checks_requested', merge_group: group, repository } };
}

export function manual({ origin }, branch, name = 'workflow_dispatch') {
  return { name, ref: `refs/heads/${branch}`, sha: origin.tip(branch), payload: {} };
}
