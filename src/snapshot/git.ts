import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { decodeNames } from '../support/encodings.js';
import { GateError } from '../support/errors.js';

export interface GitResult {
  status: number;
  stdout: string;
  stderr: string;
}

export type Environment = Readonly<Record<string, string | undefined>>;

/** Where and how git runs. The environment is passed on whole: a hook's `GIT_INDEX_FILE` names what is committed. */
export interface GitPlace {
  folder: string;
  env: Environment;
}

export function spawnGit({ folder, env }: GitPlace, args: readonly string[]): ChildProcessWithoutNullStreams {
  const child = spawn('git', args, { cwd: folder, env: { ...env, GIT_OPTIONAL_LOCKS: '0', LC_ALL: 'C' } });
  // A git that ends early closes its input; its exit status tells why.
  child.stdin.on('error', () => undefined);
  return child;
}

export function tryGit(place: GitPlace, args: readonly string[], input?: string): Promise<GitResult> {
  return new Promise((resolve, reject) => {
    const child = spawnGit(place, args);
    const stdout: Buffer[] = [];
    const stderr: Buffer[] = [];
    child.stdout.on('data', (chunk: Buffer) => stdout.push(chunk));
    child.stderr.on('data', (chunk: Buffer) => stderr.push(chunk));
    child.on('error', (error) =>
      reject(new GateError(`Could not run git in ${place.folder} (${error.message}). Is git on the PATH?`)),
    );
    child.on('close', (status, signal) => {
      // Callers take a failure for an answer, such as "no such commit". A git that was killed gave none.
      if (status === null) return reject(new GateError(`git ${args[0]} was ended by ${signal}. Run gate again.`));
      resolve({ status, stdout: decodeNames(Buffer.concat(stdout)), stderr: Buffer.concat(stderr).toString().trim() });
    });
    if (input === undefined) child.stdin.destroy();
    else child.stdin.end(input);
  });
}

export async function git(place: GitPlace, args: readonly string[], input?: string): Promise<string> {
  const { status, stdout, stderr } = await tryGit(place, args, input);
  if (status !== 0) throw new GateError(`git ${args[0]} failed: ${stderr || 'it ended without a message'}`);
  return stdout;
}

/** The records of a command that was given `-z`. */
export async function gitRecords(place: GitPlace, args: readonly string[]): Promise<string[]> {
  return (await git(place, args)).split('\0').filter(Boolean);
}
