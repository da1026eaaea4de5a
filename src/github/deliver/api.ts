import type { getOctokit } from '@actions/github';
import type { Job } from '../job.js';
import { Undeliverable } from './problems.js';
import { retrier, type Retry } from './retry.js';

export interface Api {
  octokit: ReturnType<typeof getOctokit>;
  repository: Job['repository'];
  retry: Retry;
}

const REQUEST_TIMEOUT_MS = 30_000;

export async function connect({ repository }: Job, token: string): Promise<Api> {
  if (!token) throw new Undeliverable("The input github-token is empty. Remove it, so that the job's token is used.");
  const { getOctokit } = await import('@actions/github');
  const octokit = getOctokit(token, { userAgent: `gate/${GATE_VERSION}` });
  octokit.hook.before('request', (options) => {
    options.request = { ...options.request, signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS) };
  });
  return { octokit, repository, retry: retrier() };
}
