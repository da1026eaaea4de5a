import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { gate } from '../support/gate.js';
import { createRepository, repositoryAt, temporaryFolder } from '../support/repository.js';
import { CYCLIC_B, json, repositoryWith, run, SOUND, tryCommit } from './support.js';

const PASSED = { status: 0, output: expect.stringMatching(/^gate: pass, [^\n]*\n$/) };
const REFUSED = { status: 1, output: expect.stringContaining('fail cycle') };

function guarded(repository = repositoryWith(SOUND)) {
  expect(gate(repository.folder, ['hook', 'install']).status).toBe(0);
  return repository;
}

test('a plain commit is judged by what is staged, not by the disk', () => {
  const repository = guarded();
  repository.write({ 'b.ts': CYCLIC_B });
  repository.git('add', 'b.ts');
  repository.write({ 'b.ts': 'export const b = 2;\n' });
  expect(tryCommit(repository)).toEqual(REFUSED);

  repository.git('add', 'b.ts');
  repository.write({ 'b.ts': CYCLIC_B });
  expect(tryCommit(repository)).toEqual(PASSED);
  expect(repository.git('show', 'HEAD:b.ts')).toBe('export const b = 2;');
});

test('commit -a is judged with the unstaged edits', () => {
  const repository = guarded();
  repository.write({ 'b.ts': CYCLIC_B });
  expect(tryCommit(repository, '-a')).toEqual(REFUSED);
  repository.git('add', 'b.ts');
  repository.write({ 'b.ts': 'export const b = 2;\n' });
  expect(tryCommit(repository, '-a')).toEqual(PASSED);
});

test('a commit of a path is judged without the other staged files', () => {
  const repository = guarded();
  repository.write({ 'b.ts': CYCLIC_B, 'a.ts': `${SOUND['a.ts']}// more\n` });
  expect(tryCommit(repository, 'b.ts')).toEqual(REFUSED);
  repository.git('add', 'b.ts');
  expect(tryCommit(repository, 'a.ts')).toEqual(PASSED);
});

test('a linked worktree is judged by its own index', () => {
  const main = guarded();
  const linked = repositoryAt(join(temporaryFolder(), 'linked'));
  main.git('worktree', 'add', '--quiet', linked.folder);
  linked.write({ 'b.ts': CYCLIC_B, 'deep/note.txt': '' });
  expect(tryCommit({ folder: join(linked.folder, 'deep') }, '-a')).toEqual(REFUSED);

  main.write({ 'b.ts': CYCLIC_B });
  main.git('add', 'b.ts');
  linked.write({ 'b.ts': 'export const b = 2;\n' });
  expect(tryCommit(linked, '-a')).toEqual(PASSED);
});

test('the first commit is judged whole', () => {
  const repository = guarded(createRepository());
  repository.write({ ...SOUND, 'b.ts': CYCLIC_B });
  repository.git('add', '.');
  expect(tryCommit(repository)).toEqual(REFUSED);
  repository.write(SOUND);
  expect(tryCommit(repository, '-a')).toEqual(PASSED);
});

test('a warning is shown in full, and lets the commit through', () => {
  const repository = guarded();
  repository.write({ 'c.ts': 'import { from from;\nexport const = ;\n' });
  repository.git('add', '.');
  expect(tryCommit(repository)).toEqual({ status: 0, output: expect.stringContaining('warn analysis-gap  c.ts') });
});

describe('the end of a merge', () => {
  function diverged(base, ours, ...theirs) {
    const repository = repositoryWith(base);
    for (const [index, files] of theirs.entries()) {
      repository.git('switch', '--quiet', '--create', `other${index}`, 'main');
      repository.commit(files);
    }
    repository.git('switch', '--quiet', 'main');
    repository.commit(ours);
    return repository;
  }
  const merge = ({ folder }, ...args) => run(folder, 'git', ['merge', '--quiet', '--no-edit', ...args]);
  const staged = (repository) => json(repository, 'check', '--staged');

  test('blames the resolution of a conflict, and not what either side had', () => {
    const theirDebt = { 'x.ts': "import './y';\n", 'y.ts': "import './x';\n" };
    const repository = guarded(
      diverged(SOUND, { 'b.ts': 'export const b = 2;\n' }, { 'b.ts': 'export const b = 3;\n', ...theirDebt }),
    );
    expect(merge(repository, 'other0').output).toContain('CONFLICT');

    repository.write({ 'b.ts': CYCLIC_B });
    const refused = tryCommit(repository, '-a');
    expect(refused).toEqual(REFUSED);
    expect(refused.output).not.toContain('x.ts');

    repository.write({ 'b.ts': 'export const b = 5;\n' });
    expect(tryCommit(repository, '-a')).toEqual(PASSED);
    expect(repository.git('show', '--no-patch', '--format=%p').split(' ')).toHaveLength(2);
  });

  test('a merge without conflicts may bring old debt, and may not close a cycle', () => {
    const base = { ...SOUND, 'x.ts': 'export {};\n', 'y.ts': 'export {};\n' };
    const repository = guarded(
      diverged(base, { 'x.ts': "import './y';\n" }, { 'b.ts': CYCLIC_B }, { 'y.ts': "import './x';\n" }),
    );
    expect(merge(repository, 'other0')).toEqual(PASSED);
    expect(merge(repository, 'other1')).toEqual(REFUSED);
  });

  const removal = { 'lib.ts': 'export const kept = 1;\n' };
  const use = { 'user.ts': "import { gone } from './lib';\nconsole.log(gone);\n" };
  const library = { 'lib.ts': 'export const kept = 1;\nexport const gone = 2;\n' };

  test.each([
    ['ours', removal, use],
    ['theirs', use, removal],
  ])('a name that %s removed and the other side began to use is broken', (_, ours, theirs) => {
    const repository = diverged(library, ours, theirs);
    merge(repository, '--no-commit', 'other0');
    expect(staged(repository).findings).toMatchObject([{ rule: 'broken-reference', path: 'user.ts', symbol: 'gone' }]);
  });

  test('what any parent of an octopus merge had broken is not new', () => {
    const repository = diverged({ ...library, ...use, ...SOUND }, { 'note.txt': '' }, { 'b.ts': CYCLIC_B }, removal);
    merge(repository, '--no-commit', 'other0', 'other1');
    expect(repository.git('diff', '--cached', '--name-only')).toBe('b.ts\nlib.ts');
    expect(staged(repository)).toMatchObject({ verdict: 'pass', findings: [], changes: [] });
  });
});
