import * as v from 'valibot';
import { GateError } from '../support/errors.js';

export interface PullRequest {
  kind: 'pull request';
  number: number;
  head: string;
  baseBranch: string;
  /** The base branch's tip at some time. It may be older than what the pull request was merged with. */
  recordedBase: string;
  /** The workflow runs on the base's code, and the pull request is not checked out. */
  isTarget: boolean;
  /** It comes from a fork, and no `permissions:` can give its token write access. */
  isReadOnly: boolean;
}

export interface Push {
  kind: 'push';
  /** Absent for a new branch or tag. */
  before: string | undefined;
  isForced: boolean;
  defaultBranch: string;
}

export type Event =
  PullRequest | Push | { kind: 'merge group'; base: string; head: string } | { kind: 'deletion' } | { kind: 'other' };

const commit = v.pipe(v.string(), v.regex(/^([\da-f]{40}|[\da-f]{64})$/));
const flag = v.optional(v.boolean(), false);
const side = v.object({ sha: commit, ref: v.string(), repo: v.nullish(v.object({ full_name: v.string() })) });
const PULL_REQUEST = v.object({ pull_request: v.object({ number: v.number(), head: side, base: side }) });
const MERGE_GROUP = v.object({ merge_group: v.object({ base_sha: commit, head_sha: commit }) });
const PUSH = v.object({
  before: commit,
  after: commit,
  created: flag,
  deleted: flag,
  forced: flag,
  repository: v.object({ default_branch: v.string() }),
});
const NO_COMMIT = /^0+$/;

export function parseEvent(name: string, payload: unknown): Event {
  const read = <Schema extends v.GenericSchema>(schema: Schema): v.InferOutput<Schema> => {
    const { success, output, issues } = v.safeParse(schema, payload);
    if (success) return output;
    throw new GateError(`The payload of this ${name} event has no valid ${v.getDotPath(issues[0]) ?? 'content'}.`);
  };
  if (name.startsWith('pull_request')) {
    const { number, head, base } = read(PULL_REQUEST).pull_request;
    const isTarget = name === 'pull_request_target';
    const isReadOnly = !isTarget && head.repo?.full_name !== base.repo?.full_name;
    const commits = { head: head.sha, baseBranch: base.ref, recordedBase: base.sha };
    return { kind: 'pull request', number, ...commits, isTarget, isReadOnly };
  }
  if (name === 'merge_group') {
    const group = read(MERGE_GROUP).merge_group;
    return { kind: 'merge group', base: group.base_sha, head: group.head_sha };
  }
  if (name !== 'push') return { kind: 'other' };
  const { before, after, created, deleted, forced, repository } = read(PUSH);
  if (deleted || NO_COMMIT.test(after)) return { kind: 'deletion' };
  const isNew = created || NO_COMMIT.test(before);
  return {
    kind: 'push',
    before: isNew ? undefined : before,
    isForced: forced,
    defaultBranch: repository.default_branch,
  };
}
