import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { brief, GATE, gate, judgeTrees } from './support/gate.js';
import { preloading } from './support/preload.js';
import { cleanEnv, createRepository, importTrees } from './support/repository.js';

const TIMEOUT_MS = 240_000;

/** Judges a change with the built command, under a cap on its memory and its time. */
function judgeCapped(base, head, { env = {}, megabytes = 400 } = {}) {
  const repository = createRepository();
  importTrees(repository, [base, head]);
  const args = [`--max-old-space-size=${megabytes}`, GATE, '--base=HEAD~1', '--head=HEAD', '--format=json'];
  const options = { cwd: repository.folder, env: { ...cleanEnv, ...env }, timeout: TIMEOUT_MS, maxBuffer: 1e9 };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  expect(status, String(stderr)).toBeOneOf([0, 1]);
  return JSON.parse(stdout);
}

const skippedIn = ({ analysed }) => analysed.skipped.map(({ path, reason }) => `${path}: ${reason}`);
const placesOf = ({ findings }, wanted) => findings.filter(({ rule }) => rule === wanted).map(({ path }) => path);
const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

/** By extension: a file around an expression, and a file with one private function that nothing calls. */
const SOURCES = {
  cs: [(value) => `class A { int x = ${value}; }`, 'class B { private void Unused() {} }'],
  go: [(value) => `package p\nvar X = ${value}\n`, 'package p\nfunc unused() {}\n'],
  java: [(value) => `class A { int x = ${value}; }`, 'class B { private void unused() {} }'],
  py: [(value) => `x = ${value}\n`, 'def _unused(): pass\n'],
  rs: [(value) => `const X: i32 = ${value};`, 'fn unused() {}'],
  ts: [(value) => `export const x = ${value};`, 'export {};\nfunction unused() {}'],
};

/** For each language, a file with the expression, and an ordinary one that is parsed after it. */
function filesAround(value, extensions = Object.keys(SOURCES)) {
  const entries = extensions.flatMap((extension) => [
    [`${extension}/a/A.${extension}`, SOURCES[extension][0](value)],
    [`${extension}/b/B.${extension}`, SOURCES[extension][1]],
  ]);
  return Object.fromEntries(entries);
}

function expectOnlyLost(report, reason, extensions = Object.keys(SOURCES)) {
  const lost = extensions.map((extension) => `${extension}/a/A.${extension}`);
  expect(skippedIn(report)).toEqual(lost.map((path) => `${path}: ${reason}`));
  expect(placesOf(report, 'analysis-gap')).toEqual(lost);
  expect(report.changes.map(({ path }) => path)).toEqual(
    expect.arrayContaining(extensions.map((extension) => `${extension}/b/B.${extension}`)),
  );
}

/** Plants a stall in the extraction of any text that holds STALL. Deadlines come four times as soon. */
function stallingOnMark(stall, { isMachineBusy }) {
  return preloading(`
    const { Script } = require('vm'), run = Script.prototype.runInThisContext, { indexOf } = String.prototype;
    let isTimed = false;
    process.cpuUsage = () => ({ user: ${isMachineBusy ? 0 : 1e9}, system: 0 });
    Script.prototype.runInThisContext = function (options) {
      isTimed = options?.timeout !== undefined;
      try { return run.call(this, isTimed ? { timeout: Math.ceil(options.timeout / 4) } : options); } finally { isTimed = false; }
    };
    String.prototype.indexOf = function (...args) {
      if (isTimed && this.includes('STALL')) ${stall};
      return indexOf.apply(this, args);
    };`);
}

describe('one file', { timeout: TIMEOUT_MS }, () => {
  test('that is nested too deeply costs that file only, in every language', () => {
    const report = judgeCapped({}, filesAround(`${'('.repeat(200_000)}1${')'.repeat(200_000)}`));
    expectOnlyLost(report, 'it is nested too deeply or too dense to parse');
  });

  test('that is too deep only for the main thread is read, as a worker would read it', () => {
    expect(skippedIn(judgeCapped({}, filesAround(`${'1 + '.repeat(4900)}1`)))).toEqual([]);
  });

  test('on which the extractor stalls costs that file only, on the main thread and on a worker', () => {
    const extensions = ['py', 'ts'];
    const env = stallingOnMark('for (;;)', { isMachineBusy: false });
    expectOnlyLost(
      judgeCapped({}, filesAround('"STALL"', extensions), { env }),
      'it takes too long to parse',
      extensions,
    );
  });

  test('that is slow only because the machine is busy gets a second try', () => {
    const env = stallingOnMark('while (require("worker_threads").isMainThread)', { isMachineBusy: true });
    expect(skippedIn(judgeCapped({}, filesAround('"STALL"', ['py']), { env }))).toEqual([]);
  });

  test('that takes more memory than there is costs that file only', () => {
    const report = judgeCapped({}, filesAround(`[${'1,'.repeat(400_000)}]`, ['py']), { megabytes: 48 });
    expectOnlyLost(report, 'it takes too much memory to parse', ['py']);
  });

  test('that is too large or does not parse is reported when it is added, and each time that it is edited', async () => {
    const treeWith = (edit) => ({
      'large.py': `${edit}\n${' '.repeat(4 * 2 ** 20)}`,
      'large.test.ts': `${' '.repeat(4 * 2 ** 20)}${edit}`,
      ...Object.fromEntries(Object.keys(SOURCES).map((extension) => [`broken.${extension}`, `${edit} ) class { (`])),
    });
    for (const base of [{}, treeWith('first')]) {
      const { findings } = await judgeTrees(base, treeWith('second'));
      const paths = Object.keys(treeWith('')).sort();
      expect(findings.map(brief)).toEqual(paths.map((path) => `warn analysis-gap ${path}:1`));
    }
  });
});

describe('a hostile project is judged', { timeout: TIMEOUT_MS }, () => {
  const CYCLE = { 'x.ts': 'import "./y";', 'y.ts': 'import "./x";' };

  test('with patterns that would backtrack without end, wherever they stand', () => {
    const globs = [`${'*a'.repeat(30)}b`, `${'{a,a}'.repeat(60)}b`, '+(a|?a|b)b', `${'**/a/'.repeat(20)}b`];
    const [long, deep] = ['a'.repeat(120), 'a/'.repeat(60)];
    const head = {
      ...CYCLE,
      'gate.yml': `ignore: ${JSON.stringify(globs)}`,
      '.gitattributes': [...globs, '*'.repeat(70_000) + 'b'].map((glob) => `${glob} linguist-generated`).join('\n'),
      '.gitignore': globs.join('\n'),
      'package.json': JSON.stringify({ workspaces: globs, files: globs }),
      'tsconfig.json': JSON.stringify({ include: globs }),
      'loader.ts': globs.map((glob) => `import.meta.glob('./${glob}');`).join('\n'),
      [`${long}/package.json`]: '{}',
      [`${long}.ts`]: '',
      [`${deep}new.ts`]: '',
    };
    const report = judgeCapped({ [`${deep}old.txt`]: 'old', [`${long}.txt`]: 'old' }, head);
    expect(placesOf(report, 'cycle')).toHaveLength(1);
  });

  test('with a long chain of subclasses', () => {
    const chain = times(2000, (n) => `export class C${n + 1} extends C${n} { m() { this.m(); } }`);
    const report = judgeCapped({}, { ...CYCLE, 'chain.ts': `export class C0 { m() {} }\n${chain}` });
    expect([skippedIn(report), placesOf(report, 'cycle').length]).toEqual([[], 1]);
  });

  test('with manifests that are nested too deeply, which are gaps', () => {
    const nested = '['.repeat(20_000) + ']'.repeat(20_000);
    const manifests = {
      'package.json': `{ "exports": ${nested} }`,
      'pom.xml': `<project>${'<a>'.repeat(20_000)}${'</a>'.repeat(20_000)}</project>`,
      'pyproject.toml': `a = ${nested}`,
      'tsconfig.json': `{ "include": ${nested}, }`,
    };
    const report = judgeCapped({}, { ...CYCLE, ...manifests, 'a.py': '', 'A.java': '' });
    expect(placesOf(report, 'analysis-gap')).toEqual(Object.keys(manifests));
    expect(placesOf(report, 'cycle')).toHaveLength(1);
  });

  test('with manifests of very long lines', () => {
    const [blank, word] = [' '.repeat(600_000), 'a'.repeat(600_000)];
    const head = {
      ...CYCLE,
      'A.java': '',
      'settings.gradle': `include${blank}\nx includeBuild${blank}\nx${'/* '.repeat(200_000)}`,
      'build.gradle': `group${blank}\nx apply${blank}\nx`,
      'a.py': '',
      'setup.py': `setup(install_requires=["${word}\n])`,
      'setup.cfg': `[options]\npackage_dir = ${word}\n[tool:pytest]\npython_files = ${word}\n`,
    };
    expect(placesOf(judgeCapped({}, head), 'cycle')).toHaveLength(1);
  });
});

test.each([
  ['check', '--head=--output=planted'],
  ['impact', '--base=--output=planted'],
  ['replay', '--', '--output=planted'],
  ['replay', '--', '--output=planted..HEAD'],
])('a name that looks like an option of git is only a name: %s %s %s', (...args) => {
  const repository = createRepository();
  importTrees(repository, [{ 'a.ts': '' }, { 'b.ts': '' }]);
  const { status, stderr } = gate(repository.folder, args);
  expect([status, stderr]).toEqual([2, expect.stringContaining('No commit here is called "--output=planted"')]);
  expect(existsSync(join(repository.folder, 'planted'))).toBe(false);
});
