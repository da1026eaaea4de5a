import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export interface Sample {
  milliseconds: number;
  megabytes: number;
}

/** Node reads that whole file of certificates at every start, which would hide what is measured. */
const { NODE_EXTRA_CA_CERTS: _certificates, ...env } = process.env;
const OPTIONS = { env, encoding: 'utf8', maxBuffer: 2 ** 30 } as const;

/** Runs a whole process under GNU time, which knows its peak memory. */
export function measure(folder: string, command: readonly string[]): Sample {
  const start = performance.now();
  const { status, stderr, error } = spawnSync('time', ['--format=\n%M', ...command], { ...OPTIONS, cwd: folder });
  const milliseconds = performance.now() - start;
  if (error) throw new Error(`The benchmark needs GNU time on the PATH (${error.message}).`);
  if (status !== 0 && status !== 1) throw new Error(`${command.join(' ')} failed: ${stderr}`);
  return { milliseconds, megabytes: Number(/\d+\s*$/.exec(stderr)?.[0]) / 1024 };
}

export function phasesOf(folder: string, [node = '', ...args]: readonly string[]): Record<string, number> {
  const probe = ['--require', join(import.meta.dirname, 'probe.cjs')];
  const { output } = spawnSync(node, [...probe, ...args], {
    ...OPTIONS,
    cwd: folder,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  return JSON.parse(String(output[3])) as Record<string, number>;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}
