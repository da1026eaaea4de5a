import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { gateJson } from './support/gate.js';
import { cleanEnv, createRepository, importTrees, repositoryAt, temporaryFolder } from './support/repository.js';

const SOURCES = {
  'src/a.ts': (n) => `export const a = () => ${n};\n`,
  'b.py': (n) => `def b():\n    return ${n}\n`,
  'c.go': (n) => `package c\n\nfunc C() int { return ${n} }\n`,
  'D.java': (n) => `class D { int d() { return ${n}; } }\n`,
  'E.cs': (n) => `class E { int F() { return ${n}; } }\n`,
  'src/lib.rs': (n) => `pub fn f() -> u32 { ${n} }\n`,
};
const A = 'src/a.ts';
const times = (amount, step) => Array(amount).fill(step);
const content = (path, n) => SOURCES[path]?.(n) ?? `${path} ${n}\n`;

/** Each step is a commit: the paths that it edits, or a function that alters the tree. Twenty idle ones come first. */
function withHistory(steps) {
  const repository = createRepository();
  const tree = {};
  const trees = [...times(20, ['idle.txt']), ...steps].map((step, n) => {
    if (typeof step === 'function') step(tree);
    else for (const path of step) tree[path] = content(path, n);
    return { ...tree };
  });
  importTrees(repository, trees);
  repository.git('reset', '--quiet', '--hard');
  return { ...repository, tree };
}

function cloneOf({ folder, git }, ...options) {
  const clone = temporaryFolder();
  git('config', 'uploadpack.allowFilter', 'true');
  git('clone', '--quiet', ...options, pathToFileURL(folder).href, clone);
  return repositoryAt(clone);
}

function check({ folder }, args = [], env = {}) {
  const { findings, analysed } = gateJson(folder, args, env);
  const own = findings.filter(({ rule }) => rule === 'co-change');
  return {
    missed: own.map(({ path, evidence }) => `${path} ${evidence[0].path}`).sort(),
    messages: own.map(({ message }) => message),
    caveats: analysed.notChecked.filter(({ rule }) => rule === 'co-change').map(({ reason }) => reason),
  };
}

const edit = (...paths) => Object.fromEntries(paths.map((path) => [path, content(path, 999)]));

test('a missing partner is noted in each language, and one that changes too is not', () => {
  const paths = Object.keys(SOURCES);
  const repository = withHistory(paths.flatMap((path) => times(5, [path, `${path}.md`])));
  repository.write(edit(...paths));
  expect(check(repository)).toMatchObject({ missed: paths.map((path) => `${path} ${path}.md`).sort(), caveats: [] });
  repository.write(edit(...paths.map((path) => `${path}.md`)));
  expect(check(repository).missed).toEqual([]);
});

test('no partner is rare, gone, written by a tool, or met only in huge commits', () => {
  const routine = ['package-lock.json', 'go.sum', 'CHANGELOG.md', 'dist/a.css', 'ignored.txt', 'gone.txt', 'usual.txt'];
  const sweep = Array.from({ length: 30 }, (_, n) => `swept${n}.txt`);
  const repository = withHistory([
    ...times(5, [A, ...routine, 'sometimes.txt']),
    ...times(3, [A, ...routine]),
    [A],
    ...times(6, [A, 'b.py', ...sweep]),
    ...times(4, ['c.go', 'young.txt']),
    (tree) => delete tree['gone.txt'],
  ]);
  repository.write({ ...edit(A, 'b.py', 'c.go'), 'gate.yml': 'ignore: ignored.txt\n' });
  expect(check(repository).messages).toEqual([
    'usual.txt changed in 8 of the last 9 commits to src/a.ts, but not in this change.',
  ]);
});

test('moving, renaming and reformatting raise nothing, and an edit to top-level code does', () => {
  const repository = withHistory(times(5, [A, 'b.py', 'c.go', 'notes.md']));
  const { tree } = repository;
  repository.write({
    [A]: null,
    'lib/a.ts': tree[A],
    'b.py': tree['b.py'].replace('b()', 'better()'),
    'c.go': tree['c.go'].replace('{ ', '{\n\t// Why.\n\t'),
  });
  expect(check(repository).missed).toEqual([]);
  repository.write({ 'b.py': `${tree['b.py']}\nb()\n` });
  expect(check(repository).missed).toContain('b.py notes.md');
});

test("history follows a move, and the user's settings and odd names change nothing", () => {
  const odd = ':odd ü name.md';
  const repository = withHistory([
    ...times(5, [A, 'old.md']),
    (tree) => {
      tree[odd] = tree['old.md'];
      delete tree['old.md'];
    },
  ]);
  const settings = 'diff.renames=copies diff.orderFile=absent log.showSignature=true color.ui=always format.pretty=raw';
  for (const setting of settings.split(' ')) repository.git('config', ...setting.split('='));
  repository.write(edit(A));
  expect(check(repository).missed).toEqual([`${A} ${odd}`]);
});

test('a shallow clone says so once if source changed, and finds the partner when it is deepened', () => {
  const clone = cloneOf(withHistory(times(6, [A, 'b.py', 'notes.md'])), '--depth=7');
  clone.write(edit('idle.txt'));
  expect(check(clone)).toMatchObject({ missed: [], caveats: [] });
  clone.write(edit(A, 'b.py'));
  expect(check(clone)).toMatchObject({ missed: [], caveats: [expect.stringContaining('this clone has 6')] });
  clone.git('fetch', '--quiet', '--unshallow');
  expect(check(clone)).toMatchObject({ missed: ['b.py notes.md'], caveats: [] });
});

test.each([
  ['blob:none', [`${A} notes.md`], 0],
  ['tree:0', [], 1],
])('a clone with the filter %s fetches nothing for its history', (filter, missed, caveats) => {
  const clone = cloneOf(withHistory(times(5, [A, 'notes.md'])), `--filter=${filter}`);
  const objects = clone.git('count-objects', '-v');
  clone.write(edit(A));
  expect(check(clone)).toMatchObject({ missed, caveats: { length: caveats } });
  expect(clone.git('count-objects', '-v')).toBe(objects);
});

test.skipIf(process.platform === 'win32')('a warm run reads no commit, and a later base only the new ones', () => {
  const repository = withHistory(times(5, [A, 'notes.md']));
  const bin = temporaryFolder();
  const [log, real] = [join(bin, 'log'), execFileSync('sh', ['-c', 'command -v git'], { encoding: 'utf8' }).trim()];
  const spy = `case $1 in diff-tree) tee -a "${log}" | "${real}" "$@";; rev-list) echo list >>"${log}"; exec "${real}" "$@";; *) exec "${real}" "$@";; esac`;
  writeFileSync(join(bin, 'git'), `#!/bin/sh\n${spy}\n`);
  chmodSync(join(bin, 'git'), 0o755);
  const spied = () => {
    writeFileSync(log, '');
    const result = check(repository, [], { PATH: bin + delimiter + cleanEnv.PATH });
    return { result, asked: readFileSync(log, 'utf8').match(/\w+/g) ?? [] };
  };
  repository.write(edit(A));
  const cold = spied();
  expect(cold.asked).toHaveLength(1 + 24);
  expect(spied()).toEqual({ result: cold.result, asked: [] });
  const added = repository.commit({});
  repository.write({ [A]: content(A, 1000) });
  expect(spied()).toEqual({ result: check(repository, ['--no-cache']), asked: ['list', added] });
  expect(check(repository).messages).toEqual([expect.stringContaining('5 of the last 6')]);
});
