import { isRecord } from '../../support/collections.js';

/** A request that did not succeed. Octokit gives status 500 to one that got no answer. */
export interface Refusal {
  status: number;
  message: string;
  /** For a rate limit: how long GitHub asks to be left alone. */
  waitMs: number | undefined;
}

const DEFAULT_RATE_LIMIT_WAIT_MS = 60_000;

export function refusalOf(thrown: unknown): Refusal | undefined {
  if (!(thrown instanceof Error) || !('status' in thrown) || typeof thrown.status !== 'number') return undefined;
  const { status, message } = thrown;
  const response = 'response' in thrown && isRecord(thrown.response) ? thrown.response : {};
  const headers = isRecord(response.headers) ? response.headers : {};
  return { status, message, waitMs: status === 403 || status === 429 ? waitOf(status, message, headers) : undefined };
}

function waitOf(status: number, message: string, headers: Record<string, unknown>): number | undefined {
  const retryAfter = Number(headers['retry-after']);
  if (retryAfter >= 0) return retryAfter * 1000;
  const reset = headers['x-ratelimit-remaining'] === '0' ? Number(headers['x-ratelimit-reset']) : NaN;
  if (reset >= 0) return Math.max(0, reset * 1000 - Date.now()) + 1000;
  return status === 429 || /rate limit/i.test(message) ? DEFAULT_RATE_LIMIT_WAIT_MS : undefined;
}
