import { setTimeout as sleep } from 'node:timers/promises';
import { tryGit, type GitPlace } from '../../snapshot/git.js';
import { GateError } from '../../support/errors.js';

/** The server answered, and has no such object. */
export class NotOnServer extends GateError {}

const RETRY_WAITS_MS = [1000, 3000];
const UNKNOWN_OBJECT = /not our ref|unadvertised object|couldn't find remote ref|no such remote ref/i;
const REFUSED = /could not read Username|Authentication failed|error: 40[134]|not found|Permission denied/i;
const LEAVE_NO_TRACE = ['--quiet', '--no-tags', '--no-write-fetch-head', '--no-recurse-submodules', '--no-auto-gc'];

async function askOrigin(place: GitPlace, args: readonly string[], input?: string): Promise<string> {
  for (let attempt = 0; ; attempt++) {
    const { status, stdout, stderr } = await tryGit(place, args, input);
    if (status === 0) return stdout;
    const cause = `Fetching from origin failed (${stderr.replace(/\s+/g, ' ')}).`;
    if (UNKNOWN_OBJECT.test(stderr)) throw new NotOnServer(`${cause} Is the event's own repository checked out?`);
    if (REFUSED.test(stderr)) throw new GateError(`${cause} Give the job's github-token \`contents: read\`.`);
    const wait = RETRY_WAITS_MS[attempt];
    if (wait === undefined) throw new GateError(`${cause} Run the job again, or check out with \`fetch-depth: 0\`.`);
    await sleep(wait);
  }
}

/** Fetches objects by id in one request. No ref and no file of the work tree changes. */
export async function fetchObjects(place: GitPlace, ids: readonly string[], options: readonly string[]): Promise<void> {
  if (ids.length === 0) return;
  await askOrigin(place, ['fetch', ...LEAVE_NO_TRACE, ...options, '--stdin', 'origin'], `${ids.join('\n')}\n`);
}

/** The commit of the first of these full refs that the server has. */
export async function findRemoteRef(place: GitPlace, refs: readonly string[]): Promise<string | undefined> {
  // An annotated tag's commit is listed under its name with `^{}`.
  const names = refs.flatMap((ref) => [`${ref}^{}`, ref]);
  const kinds = refs.every((ref) => /^refs\/(heads|tags)\//.test(ref)) ? ['--heads', '--tags'] : [];
  const lines = (await askOrigin(place, ['ls-remote', ...kinds, 'origin', ...names])).split('\n');
  const ids = new Map(lines.map((line) => line.split('\t')).map(([id, name]) => [name, id]));
  return names.map((name) => ids.get(name)).find(Boolean);
}
