import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { tryGit, type Environment, type GitPlace } from '../../snapshot/git.js';
import { GateError } from '../../support/errors.js';
import type { Inputs } from '../inputs.js';
import type { Job } from '../job.js';
import { basicCredential } from '../token.js';

// Settings reach git through its environment, so that the token is in no file and on no command line.

type Setting = [key: string, value: string];

/** Where the checkout is, and an environment in which git can fetch into it. */
export async function checkoutPlace(job: Job, inputs: Inputs, env: Environment): Promise<GitPlace> {
  const folder = resolve(job.workspace, inputs.workingDirectory);
  if (!existsSync(folder)) {
    throw new GateError(`The working-directory ${folder} does not exist. Name a folder of the checkout.`);
  }
  const real = realpathSync.native(folder);
  const place = withSettings({ folder: real, env: { ...env, GIT_TERMINAL_PROMPT: '0', GCM_INTERACTIVE: 'never' } }, [
    // In a container job another user owns the checkout.
    ['safe.directory', rootAbove(real).replaceAll('\\', '/')],
    ['http.lowSpeedLimit', '1'],
    ['http.lowSpeedTime', '300'],
  ]);
  // GitHub refuses a request with two Authorization headers.
  const persisted = await tryGit(place, ['config', '--get-urlmatch', 'http.extraheader', job.repositoryUrl]);
  if (!inputs.token || persisted.stdout.trim()) return place;
  const server = `${new URL(job.serverUrl).origin}/`;
  return withSettings(place, [[`http.${server}.extraheader`, `AUTHORIZATION: basic ${basicCredential(inputs.token)}`]]);
}

function rootAbove(start: string): string {
  for (let folder = start; ; folder = dirname(folder)) {
    if (existsSync(join(folder, '.git'))) return folder;
    if (dirname(folder) === folder) {
      throw new GateError(
        `${start} is not in a git checkout. Run actions/checkout first, with git installed, and give its path as working-directory.`,
      );
    }
  }
}

export function withSettings({ folder, env }: GitPlace, settings: readonly Setting[]): GitPlace {
  const first = Number(env.GIT_CONFIG_COUNT ?? 0);
  const added = settings.flatMap(([key, value], index): Setting[] => [
    [`GIT_CONFIG_KEY_${first + index}`, key],
    [`GIT_CONFIG_VALUE_${first + index}`, value],
  ]);
  return { folder, env: { ...env, ...Object.fromEntries(added), GIT_CONFIG_COUNT: String(first + settings.length) } };
}
