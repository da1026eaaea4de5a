import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { gate } from '../support/gate.js';
import { createRepository } from '../support/repository.js';
import { importing, json, read, repositoryWith } from './support.js';

const WORKFLOW = '.github/workflows/gate.yml';
const LAYERED = {
  'src/ui/page.ts': ['src/features/cart/cart.ts', 'src/features/user/user.ts'],
  'src/features/cart/cart.ts': ['src/db/query.ts', 'src/db/pool.ts'],
  'src/features/user/user.ts': ['src/db/query.ts'],
  'src/db/query.ts': [],
  'src/db/pool.ts': [],
  'src/db/query.test.ts': ['src/ui/page.ts'],
};

const proposalFor = (files) => parse(json(repositoryWith(files), 'init', '--dry-run').files[0].content).boundaries;

test('writes the layers and independent parts that the code keeps, and they then hold', () => {
  const repository = repositoryWith(importing(LAYERED));
  repository.git('branch', '--move', 'trunk');
  expect(gate(join(repository.folder, 'src'), ['init']).stdout).toContain('fill in OWNER');
  expect(parse(read(repository, 'gate.yml')).boundaries).toEqual([
    { name: 'layers', layers: ['src/ui', 'src/features', 'src/db'] },
    { name: 'features-stay-apart', independent: 'src/features/*' },
  ]);
  expect(parse(read(repository, WORKFLOW))).toMatchObject({
    on: { pull_request: null, merge_group: null, push: { branches: ['trunk'] } },
    permissions: { contents: 'read', checks: 'write', 'pull-requests': 'write', 'security-events': 'write' },
    jobs: { gate: { steps: [{ uses: 'actions/checkout@v7' }, { uses: 'OWNER/gate@v1' }] } },
  });
  expect(json(repository, 'check', '--all').findings).toEqual([]);

  repository.write(importing({ 'src/db/new.ts': ['src/ui/page.ts'] }));
  expect(json(repository, 'check').findings).toMatchObject([{ rule: 'boundary', path: 'src/db/new.ts' }]);
});

test('counts a stray import, and excepts its file so that the rules pass', () => {
  const repository = repositoryWith(importing({ ...LAYERED, 'src/db/audit.ts': ['src/features/user/user.ts'] }));
  expect(json(repository, 'init').contracts[0]).toEqual({ name: 'layers', importsAgainst: 1 });
  expect(read(repository, 'gate.yml')).toContain('# 1 import goes against it');
  expect(parse(read(repository, 'gate.yml')).boundaries[0].except).toEqual(['src/db/audit.ts']);
  expect(json(repository, 'check', '--all').findings).toEqual([]);
});

test('folders that need each other share a layer', () => {
  const files = importing({ 'app/a.ts': ['x/a.ts'], 'x/a.ts': ['y/a.ts'], 'y/a.ts': [], 'y/b.ts': ['x/a.ts'] });
  expect(proposalFor(files)).toEqual([{ name: 'layers', layers: ['app', ['x', 'y']] }]);
});

test('in a workspace the parts are packages, with a folder of applications on top', () => {
  const sources = importing({
    'apps/web/index.ts': ['libs/red/index.ts'],
    'apps/tool/index.ts': ['libs/core/index.ts'],
    'libs/red/index.ts': ['libs/core/index.ts'],
    'libs/blue/index.ts': ['libs/core/index.ts'],
    'libs/core/index.ts': [],
  });
  const manifests = Object.keys(sources).map((path) => [
    path.replace('index.ts', 'package.json'),
    JSON.stringify({ name: path.split('/')[1] }),
  ]);
  expect(proposalFor({ ...sources, ...Object.fromEntries(manifests) })).toEqual([
    { name: 'layers', layers: ['apps', ['libs/blue', 'libs/red'], 'libs/core'] },
    { name: 'layer-2-stays-apart', independent: ['libs/blue', 'libs/red'] },
  ]);
});

test('odd folder names stay names', () => {
  const repository = repositoryWith(
    importing({ '!top/a.ts': ['[id], b/a.ts'], '[id], b/a.ts': ['true/a.ts'], 'true/a.ts': [] }),
  );
  gate(repository.folder, ['init']);
  expect(parse(read(repository, 'gate.yml')).boundaries[0].layers).toEqual(['./!top', '[id], b', 'true']);
  expect(json(repository, 'check', '--all').findings).toEqual([]);
});

test('an empty repository gets rules that pass', () => {
  const repository = createRepository();
  expect(gate(repository.folder, ['init']).stdout).toContain('no boundaries yet');
  expect(json(repository, 'check').verdict).toBe('pass');
});

test('writes nothing with --dry-run, and replaces a file only with --force', () => {
  const repository = repositoryWith({ ...importing(LAYERED), '.github/gate.yml': 'broken: [' });
  expect(gate(repository.folder, ['init', '--dry-run', '--force']).stdout).toMatch(/- src\/ui\n[^]*actions\/checkout/);
  expect(repository.git('status', '--short')).toBe('');

  expect(gate(repository.folder, ['init']).stdout).toContain('Kept .github/gate.yml');
  expect(read(repository, '.github/gate.yml')).toBe('broken: [');
  repository.write({ [WORKFLOW]: 'ours' });
  gate(repository.folder, ['init']);
  expect(read(repository, WORKFLOW)).toBe('ours');

  gate(repository.folder, ['init', '--force']);
  expect(read(repository, '.github/gate.yml')).toContain('src/ui');
  expect(existsSync(join(repository.folder, 'gate.yml'))).toBe(false);
});
