import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gate } from '../support/gate.js';
import { cleanEnv, createRepository } from '../support/repository.js';

export const SOUND = {
  'a.ts': "import { b } from './b';\nexport const a = () => b;\n",
  'b.ts': 'export const b = 1;\n',
};
export const CYCLIC_B = "import { a } from './a';\nexport const b = a;\n";

export function repositoryWith(files) {
  const repository = createRepository();
  repository.commit(files);
  return repository;
}

/** Runs a program that may fail. A hook's output reaches git's stderr. */
export function run(folder, program, args, env = {}) {
  const options = { cwd: folder, env: { ...cleanEnv, ...env }, encoding: 'utf8' };
  const { status, stdout, stderr } = spawnSync(program, args, options);
  return { status, output: stdout + stderr };
}

export function tryCommit({ folder }, ...args) {
  return run(folder, 'git', ['commit', '--quiet', '--message', 'change', ...args]);
}

export function json({ folder }, ...args) {
  const { stdout, stderr } = gate(folder, [...args, '--format', 'json']);
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout);
}

export function read({ folder }, path) {
  return readFileSync(join(folder, path), 'utf8');
}

/** Files that do nothing but import others, from `{ path: [imported paths] }`. */
export function importing(imports) {
  const sourceOf = (path, targets) => {
    const toRoot = '../'.repeat(path.split('/').length - 1) || './';
    return `${targets.map((target) => `import '${toRoot}${target}';\n`).join('')}export {};\n`;
  };
  return Object.fromEntries(Object.entries(imports).map(([path, targets]) => [path, sourceOf(path, targets)]));
}
