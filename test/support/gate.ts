import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { judge, openCache } from '../../src/judge/judge.js';
import { openRange } from '../../src/snapshot/range.js';
import { withRepository } from '../../src/snapshot/repository.js';
import { cleanEnv, createRepository, importTrees } from './repository.js';

export const GATE = resolve('dist/gate.js');

/** Runs the built command. */
export function gate(folder, args = [], env = {}) {
  const options = { cwd: folder, env: { ...cleanEnv, ...env }, encoding: 'utf8', maxBuffer: 1e9 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [GATE, ...args], options);
  // A slow machine makes a run long enough to show its progress.
  return {
    status,
    stdout,
    stderr: stderr.replace(/^gate: (reading the repository|parsing, .*|replaying .*|linking and judging)\n/gm, ''),
  };
}

/** Runs `gate check` and returns its JSON report. */
export function gateJson(folder, args = [], env = {}) {
  const { stdout, stderr } = gate(folder, ['check', '--format', 'json', ...args], env);
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** Commits two trees to a real repository and judges the second in this process. Without a base, judges all of it. */
export function judgeTrees(base, head) {
  const repository = createRepository();
  importTrees(repository, [base ?? {}, head]);
  return withRepository({ folder: repository.folder, env: cleanEnv }, async (opened) => {
    const range = await openRange(opened, base ? { base: 'HEAD~1', head: 'HEAD' } : { all: true, head: 'HEAD' });
    return judge(opened, range, { cache: openCache(opened, false), withExisting: true });
  });
}

/** A finding as the case files write it. */
export function brief({ severity, rule, path, line, symbol }) {
  return `${severity} ${rule} ${path}:${line}${symbol ? ` ${symbol}` : ''}`;
}
