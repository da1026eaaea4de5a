import { setTimeout as sleep } from 'node:timers/promises';
import { refusalOf } from './refusal.js';

/**
 * Sends a request again after a server error or a short rate limit. A write may have taken effect although its answer
 * was an error, so one that must not happen twice brings `findResult`, which is asked before it is repeated.
 */
export type Retry = <Result>(
  send: () => Promise<Result>,
  findResult?: () => Promise<Result | undefined>,
) => Promise<Result>;

const SERVER_ERROR_WAITS_MS = [1000, 2000];
/** For all requests together. A rate limit can last an hour, and a required check should not. */
const PATIENCE_MS = 90_000;

// Octokit's retry plugin repeats a write blindly, which doubles comments and annotations.
export function retrier(): Retry {
  let patience = PATIENCE_MS;
  return async (send, findResult) => {
    for (let attempt = 0; ; attempt++) {
      try {
        return await send();
      } catch (error) {
        const { status = 0, waitMs } = refusalOf(error) ?? {};
        const backOff = SERVER_ERROR_WAITS_MS[attempt];
        const wait = status >= 500 ? backOff : waitMs;
        const willRepeat = backOff !== undefined && wait !== undefined && wait <= patience;
        if (willRepeat) {
          patience -= wait;
          await sleep(wait);
        }
        const result = status >= 500 ? await findResult?.() : undefined;
        if (result !== undefined) return result;
        if (!willRepeat) throw error;
      }
    }
  };
}
