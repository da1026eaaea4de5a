import { spawn } from 'node:child_process';
import { cleanEnv } from '../../support/repository.js';

/** No proxy comes between a test and its own server. */
export const localEnv = Object.fromEntries(Object.entries(cleanEnv).filter(([name]) => !/_proxy$/i.test(name)));

/** Runs a program without blocking, since the server that it talks to lives in this process. */
export function run(program, args, { cwd, env = localEnv, input = '' }) {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { cwd, env });
    const [stdout, stderr] = [[], []];
    child.stdout.on('data', (chunk) => stdout.push(chunk));
    child.stderr.on('data', (chunk) => stderr.push(chunk));
    child.on('error', reject);
    child.on('close', (status) =>
      resolve({ status, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr).toString() }),
    );
    child.stdin.on('error', () => undefined).end(input);
  });
}

export async function git(cwd, args, input) {
  const { status, stdout, stderr } = await run('git', args, { cwd, input });
  if (status !== 0) throw new Error(`git ${args.join(' ')}: ${stderr}`);
  return stdout.toString().trim();
}
