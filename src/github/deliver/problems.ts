import { groupBy } from '../../support/collections.js';
import { messageOf } from '../../support/errors.js';
import type { Event } from '../event.js';
import { refusalOf } from './refusal.js';

/** Its message names the cause and the cure. */
export class Undeliverable extends Error {}

export interface Channel {
  name: string;
  /** The input that switches it off. */
  input: string;
  permission: string;
}

export interface Problem {
  channel: Channel;
  error: unknown;
}

const NO_CODE_SCANNING = /(Advanced|Code) Security must be enabled|Code Scanning is not enabled/i;
const LONGEST_ANSWER = 200;

/** One warning for each cause, however many channels it stopped. */
export function warningsOf(problems: readonly Problem[], event: Event): string[] {
  return [...groupBy(problems, (problem) => explain(problem, event))].map(([explanation, alike]) => {
    const names = new Intl.ListFormat('en-GB').format(alike.map(({ channel }) => channel.name));
    return `Could not deliver ${names}. ${explanation} The verdict stands, and the job summary has the findings.`;
  });
}

function explain({ channel, error }: Problem, event: Event): string {
  if (error instanceof Undeliverable) return error.message;
  const { status = 0, waitMs } = refusalOf(error) ?? {};
  const answer = messageOf(error).slice(0, LONGEST_ANSWER);
  const switchOff = `set \`${channel.input}: false\``;
  if (waitMs !== undefined) return "The token's rate limit is used up. Run the job again later.";
  if (status >= 500) return `GitHub failed or could not be reached (${answer}). Run the job again.`;
  if (status === 401) return 'GitHub does not accept the token. Give a valid github-token, or leave that input out.';
  if (NO_CODE_SCANNING.test(answer)) {
    return `Code scanning is not enabled for this repository. Enable it in the security settings, or ${switchOff}.`;
  }
  if (status !== 403 && status !== 404) return `The cause: ${answer}. If it lasts, ${switchOff}.`;
  if (event.kind === 'pull request' && event.isReadOnly) {
    return 'A pull request from a fork gets a read-only token. To deliver for forks, run Gate on `pull_request_target`.';
  }
  return `GitHub refused it (${answer}). Add \`${channel.permission}: write\` to the job's permissions, or ${switchOff}.`;
}
