import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const GATE = join(import.meta.dirname, '../../dist/gate.js');
const MOST_OUTPUT = 2 ** 30;

export function git(folder: string, args: readonly string[], input?: string | Buffer): Buffer {
  return execFileSync('git', args, { cwd: folder, input, maxBuffer: MOST_OUTPUT });
}

export function gateJson(folder: string, args: readonly string[]): unknown {
  const options = { cwd: folder, encoding: 'utf8', maxBuffer: MOST_OUTPUT } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [GATE, ...args, '--format', 'json'], options);
  if (status !== 0 && status !== 1) throw new Error(`gate ${args.join(' ')} could not judge: ${stderr}`);
  return JSON.parse(stdout);
}
