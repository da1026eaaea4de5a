import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, openSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, extname, join, relative, sep } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { brief, GATE, gate } from './support/gate.js';
import { preloading } from './support/preload.js';
import { cleanEnv, createRepository, temporaryFolder } from './support/repository.js';

const JSON_REPORT = ['check', '--format', 'json'];
const IS_WINDOWS = process.platform === 'win32';

const filesUnder = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((path) => join(folder, path))
    .filter((file) => statSync(file).isFile());

/** A branch that has committed a cycle, so that a wrong base or a lost file would turn the verdict into a pass. */
function failingBranch(more = {}) {
  const { folder, git, commit, write } = createRepository();
  commit({ 'a.ts': 'import "./b";\n' });
  commit({ 'b.ts': 'console.log(1);\n', ...more });
  git('checkout', '--quiet', '-b', 'feature');
  commit({ 'b.ts': 'import "./c";\n', 'c.ts': 'import "./a";\n' });
  write({ 'untracked.txt': 'text\n' });
  const stateOf = () =>
    filesUnder(folder)
      .filter((file) => !relative(folder, file).startsWith(`.git${sep}gate`))
      .map((file) => [file, statSync(file).mtimeMs, readFileSync(file, 'latin1')]);
  const untouched = stateOf();
  const { status, stdout } = gate(folder, [...JSON_REPORT, '--no-cache']);
  expect([status, ...JSON.parse(stdout).findings.map(brief)]).toEqual([1, 'fail cycle b.ts:1']);
  const expectUntouched = () => expect(stateOf()).toEqual(untouched);
  const expectRight = (result = gate(folder, JSON_REPORT)) => {
    expect(result).toMatchObject({ status, stdout });
    expectUntouched();
  };
  return { folder, kept: join(folder, '.git/gate'), expectRight, expectUntouched };
}

describe('the cache', () => {
  test('every kind of its files may be cut short, garbled, emptied or swapped with another', () => {
    const { folder, kept, expectRight } = failingBranch();
    const against = ['check', '--base', 'HEAD', '--head', 'HEAD', '--format', 'json'];
    const quiet = gate(folder, against).stdout;
    expectRight();
    const files = filesUnder(kept).map((file) => [file, readFileSync(file)]);
    const kinds = new Set(files.map(([file]) => extname(file) || relative(kept, file)));
    expect(kinds).toEqual(new Set(['.facts', '.graph', '.standing', '.history', 'code']));
    for (const damage of [
      (bytes) => bytes.subarray(0, -9),
      (bytes) => bytes.map((byte, at) => (at === bytes.length - 9 ? byte ^ 1 : byte)),
      () => '',
      (_, index) => files.at(index - 1)[1],
    ]) {
      files.forEach(([file, bytes], index) => writeFileSync(file, damage(bytes, index)));
      expectRight();
      expect(gate(folder, against).stdout).toBe(quiet);
    }
  });

  // Permissions would not stop root, and a test cannot fill a disk.
  test('on a disk that is full, or read-only', () => {
    const { folder, kept, expectRight } = failingBranch();
    const failing = (code, calls) => `
      const fs = require('fs'), write = fs.writeFileSync;
      for (const call of ${JSON.stringify(calls)}) fs[call] = (file, bytes) => {
        if ('${code}' === 'ENOSPC') write(file, bytes.subarray(0, 50));
        process.stderr.write('refused\\n');
        throw Object.assign(new Error('${code}'), { code: '${code}' });
      };`;
    const onFull = gate(folder, JSON_REPORT, preloading(failing('ENOSPC', ['writeFileSync'])));
    expectRight(onFull);
    expect(filesUnder(kept)).toEqual([]);
    expectRight();
    for (const file of filesUnder(kept)) writeFileSync(file, 'damaged, and cannot be deleted');
    const writes = ['writeFileSync', 'mkdirSync', 'renameSync', 'rmSync', 'utimesSync'];
    const onReadOnly = gate(folder, JSON_REPORT, preloading(failing('EROFS', writes)));
    expectRight(onReadOnly);
    for (const { stderr } of [onFull, onReadOnly]) expect(stderr).toMatch(/^(refused\n)+$/);
  });

  test('after a kill in the middle of each write', () => {
    const { folder, expectRight } = failingBranch();
    const killing = preloading(`
      const fs = require('fs'), write = fs.writeFileSync;
      let writes = 0;
      fs.writeFileSync = (file, bytes) => {
        if (++writes < Number(process.env.FATAL_WRITE)) return write(file, bytes);
        write(file, bytes.subarray(0, bytes.length >> 1));
        process.kill(process.pid, 'SIGKILL');
      };`);
    // Each run but the first gets one file further.
    for (const FATAL_WRITE of ['1', '2', '2']) {
      const { status, stdout } = gate(folder, JSON_REPORT, { ...killing, FATAL_WRITE });
      expect(status === null || (IS_WINDOWS && status === 1), stdout).toBe(true);
    }
    expectRight();
  });

  test('shared by several gates at once', async () => {
    const { folder, expectRight } = failingBranch();
    const runs = [1, 2, 3].map(async () => {
      const child = spawn(process.execPath, [GATE, ...JSON_REPORT], { cwd: folder, env: cleanEnv });
      const [stdout, [status]] = await Promise.all([text(child.stdout), once(child, 'close')]);
      return { status, stdout };
    });
    for (const result of await Promise.all(runs)) expectRight(result);
    expectRight();
  });
});

test('a worker that dies over a batch leaves its files to the main thread', () => {
  const { folder, expectRight } = failingBranch({ 'large.ts': `/*${' '.repeat(600_000)}*/\n` });
  const dying = preloading(`
    const { parentPort } = require('worker_threads');
    if (parentPort) parentPort.postMessage = () => { require('fs').writeSync(2, 'dying'); process.exit(1); };`);
  const result = gate(folder, JSON_REPORT, dying);
  expect(result.stderr).toBe('dying');
  expectRight(result);
});

describe.skipIf(IS_WINDOWS)('git', () => {
  /** With it on the PATH, the git command that starts with `$WHEN` ends as `$HOW` says. */
  function standInGit() {
    const folder = temporaryFolder();
    const real = execFileSync('sh', ['-c', 'command -v git'], { encoding: 'utf8' }).trim();
    const script = `#!/bin/sh\ncase "$* " in "$WHEN "*) eval "$HOW";; esac\nexec '${real}' "$@"\n`;
    writeFileSync(join(folder, 'git'), script, { mode: 0o755 });
    return { PATH: folder + delimiter + process.env.PATH };
  }
  const NEEDED = [
    'rev-parse',
    'cat-file --batch-check',
    'merge-base',
    'ls-tree',
    'ls-files --others',
    'diff-index',
    'cat-file --batch',
  ];

  test.each([
    ['is killed', 'kill -9 $$', ['rev-list', 'diff-tree', ...NEEDED]],
    ['fails', 'echo "fatal: out of memory" >&2; exit 128', NEEDED],
    ['stops within a file', 'read id; printf "$id blob 14\\nimport"; exit 0', ['cat-file --batch']],
    ['gives a wrong size', 'while read id; do printf "$id blob 2\\nimport\\n"; done; exit 0', ['cat-file --batch']],
  ])('that %s ends the run with 2, and leaves nothing wrong in the cache', (_, HOW, commands) => {
    const { folder, expectRight } = failingBranch();
    const env = standInGit();
    for (const WHEN of commands) {
      const result = gate(folder, JSON_REPORT, { ...env, WHEN, HOW });
      expect(result, WHEN).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(/^gate: git [^\n]+\n$/) });
    }
    expectRight();
  });
});

describe('output', () => {
  test('to pipes that are closed keeps the exit code of the verdict', async () => {
    const { folder, expectUntouched } = failingBranch();
    const child = spawn(process.execPath, [GATE], { cwd: folder, env: cleanEnv });
    child.stdout.destroy();
    child.stderr.destroy();
    expect(await once(child, 'close')).toEqual([1, null]);
    expectUntouched();
  });

  test.skipIf(!existsSync('/dev/full'))('to a full disk ends a pass with 2', () => {
    const { folder, commit } = createRepository();
    commit({ 'notes.txt': '' });
    const stdio = ['ignore', openSync('/dev/full', 'w'), 'pipe'];
    const { status, stderr } = spawnSync(process.execPath, [GATE], { cwd: folder, env: cleanEnv, stdio });
    expect([status, String(stderr)]).toEqual([2, expect.stringContaining('ENOSPC')]);
  });
});

test('a run that is left waiting for nothing ends with 2', () => {
  const { folder, write } = createRepository();
  write({ 'a.ts': '' });
  const forgetful = preloading(`WebAssembly.compile = () => new Promise(() => {});`);
  const { status, stderr } = gate(folder, ['check'], forgetful);
  expect([status, stderr]).toEqual([2, expect.stringContaining('ended before its work did')]);
});
