import { readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import type { Environment } from '../snapshot/git.js';
import { GateError, messageOf } from '../support/errors.js';
import { parseEvent, type Event } from './event.js';

/** What the runner tells a step. */
export interface Job {
  event: Event;
  sha: string;
  ref: string;
  repository: { owner: string; repo: string };
  serverUrl: string;
  repositoryUrl: string;
  runUrl: string | undefined;
  graphqlUrl: string | undefined;
  workspace: string;
  temporaryFolder: string;
}

export async function readJob(env: Environment): Promise<Job> {
  const required = (name: string): string => {
    const value = env[name];
    if (value) return value;
    throw new GateError(`${name} is not set. Run the Action in a workflow, or use the gate command.`);
  };
  const name = required('GITHUB_REPOSITORY');
  const [owner = '', repo = ''] = name.split('/');
  const serverUrl = (env.GITHUB_SERVER_URL || 'https://github.com').replace(/\/+$/, '');
  const repositoryUrl = `${serverUrl}/${name}`;
  return {
    event: parseEvent(required('GITHUB_EVENT_NAME'), await readPayload(required('GITHUB_EVENT_PATH'))),
    sha: required('GITHUB_SHA'),
    ref: env.GITHUB_REF ?? '',
    repository: { owner, repo },
    serverUrl,
    repositoryUrl,
    runUrl: env.GITHUB_RUN_ID ? `${repositoryUrl}/actions/runs/${env.GITHUB_RUN_ID}` : undefined,
    graphqlUrl: env.GITHUB_GRAPHQL_URL,
    workspace: env.GITHUB_WORKSPACE || process.cwd(),
    temporaryFolder: env.RUNNER_TEMP || tmpdir(),
  };
}

async function readPayload(file: string): Promise<unknown> {
  try {
    return JSON.parse(await readFile(file, 'utf8'));
  } catch (error) {
    throw new GateError(`The event's payload in ${file} cannot be read (${messageOf(error)}).`);
  }
}

/** The commit that the event is about, and that a required check has to stand on. */
export function eventCommit({ event, sha }: Job): string {
  return 'head' in event ? event.head : sha;
}

/** A merge queue's branch is deleted as soon as its checks end. */
export function isInMergeQueue({ event, ref }: Job): boolean {
  return event.kind === 'merge group' || ref.startsWith('refs/heads/gh-readonly-queue/');
}
