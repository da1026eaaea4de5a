import { chmodSync, existsSync, readdirSync, readFileSync, readlinkSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { withGateJobs, withoutGateJobs } from '../../src/hook/lefthook.js';
import { gate } from '../support/gate.js';
import { temporaryFolder } from '../support/repository.js';
import { CYCLIC_B, json, read, repositoryWith, run, SOUND, tryCommit } from './support.js';

const HOOK = '.git/hooks/pre-commit';
const hasModes = process.platform !== 'win32';
const hook = ({ folder }, action, env) => gate(folder, ['hook', action], env);

function withScripts(scripts) {
  const repository = repositoryWith(SOUND);
  repository.write(scripts);
  for (const path of Object.keys(scripts)) chmodSync(join(repository.folder, path), 0o755);
  return repository;
}

function commitCycle(repository) {
  repository.write({ 'b.ts': CYCLIC_B });
  return tryCommit(repository, '-a');
}

test('installing twice changes nothing, and uninstalling leaves nothing', () => {
  const repository = repositoryWith(SOUND);
  hook(repository, 'install');
  const script = read(repository, HOOK);
  hook(repository, 'install');
  expect(read(repository, HOOK)).toBe(script);
  expect(script).not.toMatch(/npx|dlx|bunx|npm /);

  hook(repository, 'uninstall');
  expect(readdirSync(join(repository.folder, '.git/hooks'))).toEqual([]);
  expect(read(repository, '.git/config')).not.toContain('[gate]');
  expect(hook(repository, 'uninstall')).toMatchObject({ status: 0, stdout: 'No hook of Gate is installed here.\n' });
});

test("a shell hook of the user's runs once, under its own name, and Gate judges what it stages", () => {
  const own = '#!/bin/sh\n# café\necho "own $(basename "$0")"\ncp next.txt b.ts\nexec git add b.ts';
  const repository = withScripts({ [HOOK]: own });
  hook(repository, 'install');
  repository.write({ 'next.txt': CYCLIC_B });
  const { status, output } = tryCommit(repository, '--allow-empty');
  expect(status).toBe(1);
  expect(output).toMatch(/^own pre-commit\nFAIL/);
  hook(repository, 'uninstall');
  expect(read(repository, HOOK)).toBe(own);
});

test.each([
  ['shell', '#!/bin/sh\necho refused\nfalse\n'],
  ['other', '#!/usr/bin/env node\nconsole.log("refused");\nprocess.exit(3);\n'],
])('a %s hook can still refuse a commit, and comes back as it was', (_, own) => {
  const repository = withScripts({ [HOOK]: own });
  hook(repository, 'install');
  hook(repository, 'install');
  expect(tryCommit(repository, '--allow-empty')).toEqual({ status: 1, output: 'refused\n' });
  hook(repository, 'uninstall');
  expect(read(repository, HOOK)).toBe(own);
  expect(readdirSync(join(repository.folder, '.git/hooks'))).toEqual(['pre-commit']);
});

test.runIf(hasModes)('a linked hook still runs, and its target is not edited', () => {
  const own = '#!/bin/sh\necho own\n';
  const repository = withScripts({ 'tools/check': own, '.git/hooks/other': '' });
  symlinkSync('../../tools/check', join(repository.folder, HOOK));
  hook(repository, 'install');
  expect(commitCycle(repository).output).toMatch(/^own\nFAIL/);
  expect(read(repository, 'tools/check')).toBe(own);
  hook(repository, 'uninstall');
  expect(readlinkSync(join(repository.folder, HOOK))).toBe('../../tools/check');
});

test.runIf(hasModes)('a hook that was switched off stays off', () => {
  const repository = repositoryWith(SOUND);
  repository.write({ [HOOK]: '#!/bin/sh\nexit 1\n' });
  hook(repository, 'install');
  expect(tryCommit(repository, '--allow-empty')).toEqual({ status: 0, output: 'gate: pass, no new findings\n' });
});

test.each([
  ['acts on its own name', '#!/usr/bin/env ruby\nrun File.basename($0)\n', 'own name'],
  ['has half a block', '#!/bin/sh\n# gate-hook begin\necho own\n', 'without "# gate-hook end"'],
])('a hook that %s is left alone, with the reason', (_, own, reason) => {
  const repository = withScripts({ [HOOK]: own });
  expect(hook(repository, 'install')).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
  expect(read(repository, HOOK)).toBe(own);
  expect(readdirSync(join(repository.folder, '.git/hooks'))).toEqual(['pre-commit']);
});

test("another release's block is replaced, and the lines around it stay", () => {
  const repository = withScripts({ [HOOK]: '#!/bin/sh\n# gate-hook begin 0.0\nold-gate\n# gate-hook end\necho own\n' });
  hook(repository, 'install');
  expect(commitCycle(repository).output).toMatch(/^own\nFAIL/);
});

test('core.hooksPath is followed from a subfolder, and the hook holds no path of this machine', () => {
  const repository = repositoryWith({ ...SOUND, 'deep/note.txt': '' });
  repository.git('config', 'core.hooksPath', 'our hooks');
  hook({ folder: join(repository.folder, 'deep') }, 'install');
  expect(commitCycle(repository).output).toContain('fail cycle');
  expect(read(repository, 'our hooks/pre-commit')).not.toContain(repository.git('config', 'gate.script'));
});

test('a hooks folder that all repositories share finds Gate in each', () => {
  const home = temporaryFolder();
  const env = { GIT_CONFIG_GLOBAL: join(home, 'config') };
  run(home, 'git', ['config', '--global', 'core.hooksPath', join(home, 'hooks')], env);
  expect(hook(repositoryWith(SOUND), 'install', env).stdout).toContain('all your repositories');
  const other = repositoryWith(SOUND);
  other.write({ 'b.ts': CYCLIC_B });
  expect(run(other.folder, 'git', ['commit', '-am', 'change'], env).output).toContain('fail cycle');
});

test('a hook that cannot find Gate refuses the commit', (context) => {
  const repository = repositoryWith(SOUND);
  context.skip(run(repository.folder, 'git', ['-c', 'alias.find=!command -v gate', 'find']).status === 0);
  hook(repository, 'install');
  repository.git('config', 'gate.script', 'moved/gate.js');
  expect(tryCommit(repository, '--allow-empty')).toEqual({
    status: 1,
    output: expect.stringContaining('not installed'),
  });
});

test("under husky the lines go into the project's file, not the generated folder", () => {
  const generated = '#!/bin/sh\nsh -e "$(dirname "$(dirname "$0")")/pre-commit"\n';
  const repository = withScripts({ '.husky/_/pre-commit': generated });
  repository.write({ '.husky/pre-commit': 'echo own\nexit 0\n' });
  repository.git('config', 'core.hooksPath', '.husky/_');
  hook(repository, 'install');
  expect(read(repository, '.husky/_/pre-commit')).toBe(generated);
  expect(commitCycle(repository).output).toMatch(/^own\nFAIL/);
  hook(repository, 'uninstall');
  expect(read(repository, '.husky/pre-commit')).toBe('echo own\nexit 0\n');
  expect(existsSync(join(repository.folder, '.husky/pre-merge-commit'))).toBe(false);
});

describe('lefthook', () => {
  test('gets a job whose command judges the index', () => {
    const config = '# ours\npre-commit:\n  jobs:\n    - run: lint\n';
    const repository = repositoryWith({ ...SOUND, 'lefthook.yml': config });
    expect(hook(repository, 'install').stdout).toContain('lefthook install');
    expect(json(repository, 'doctor').hook).toEqual({
      installed: true,
      active: false,
      manager: 'lefthook',
      path: 'lefthook.yml',
    });

    const [, job] = parse(read(repository, 'lefthook.yml'))['pre-commit'].jobs;
    repository.write({ [HOOK]: `#!/bin/sh\n# in place of lefthook\n${job.run}` });
    chmodSync(join(repository.folder, HOOK), 0o755);
    expect(commitCycle(repository)).toEqual({ status: 1, output: expect.stringContaining('fail cycle') });
    hook(repository, 'uninstall');
    expect(read(repository, 'lefthook.yml')).toBe(config);
  });

  const job = { name: 'gate', run: expect.stringContaining('check --staged') };
  test.each([
    ['# only a comment\n', { jobs: [job] }],
    ['pre-commit:\npre-push:\n  jobs: []\n', { jobs: [job] }],
    ['pre-commit:\n    parallel:   true # fast\n\n# next\nother: 1\n', { parallel: true, jobs: [job] }],
    [
      'pre-commit:\n  jobs:\n  - run: |\n      a\n\n  # last\n  piped: true\n',
      { jobs: [{ run: 'a\n' }, job], piped: true },
    ],
    [
      "pre-commit:\r\n  commands:\r\n    lint:\r\n      run: 'a'\r\n",
      { commands: { lint: { run: 'a' }, gate: { run: job.run } } },
    ],
  ])('%j is edited in place, and restored to the byte', (config, expected) => {
    const edited = withGateJobs(config, 'lefthook.yml');
    expect(parse(edited)['pre-commit']).toEqual(expected);
    expect(withoutGateJobs(edited, 'lefthook.yml')).toBe(config);
  });

  test('keeps a job that the user put under a key that Gate added', () => {
    const edited = `${withGateJobs('', 'lefthook.yml')}    - run: own\n`;
    expect(withoutGateJobs(edited, 'lefthook.yml')).toBe('pre-merge-commit:\n  jobs:\n    - run: own\n');
  });

  test.each([
    ['lefthook.yml', 'pre-commit: { jobs: [{ run: a }] }\n'],
    ['lefthook.toml', '[pre-commit]\n'],
  ])('%s in a form that cannot be edited in place gets instructions', (name, config) => {
    const repository = repositoryWith({ [name]: config });
    expect(hook(repository, 'install')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Add a pre-commit job'),
    });
    expect(read(repository, name)).toBe(config);
  });
});

test("the pre-commit framework's entry is a command of the package, and takes no file names", () => {
  const [definition] = parse(readFileSync('.pre-commit-hooks.yaml', 'utf8'));
  const [command, ...args] = definition.entry.split(' ');
  expect(JSON.parse(readFileSync('package.json', 'utf8')).bin).toHaveProperty(command);
  expect(definition).toMatchObject({ id: 'gate', language: 'node', pass_filenames: false, always_run: true });
  const repository = repositoryWith(SOUND);
  repository.git('rm', '--quiet', 'b.ts');
  expect(gate(repository.folder, args)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('broken-reference'),
  });
});
