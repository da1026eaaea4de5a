import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { brief, gate, gateJson } from './support/gate.js';
import { cleanEnv, createRepository, repositoryAt, temporaryFolder } from './support/repository.js';

const CLEAN = { 'src/a.ts': 'import "./b";\n', 'src/b.ts': 'console.log(1);\n' };
const CYCLE = { 'src/b.ts': 'import "./a";\n' };
const CLOSED = ['fail cycle src/b.ts:1'];

function cleanRepository(...initOptions) {
  const repository = createRepository(...initOptions);
  return { ...repository, first: repository.commit(CLEAN) };
}

const findings = (folder, args, env) => gateJson(folder, args, env).findings.map(brief);

describe('base and head', () => {
  test('by default the work tree, with untracked files, is judged against the merge base with the default branch', () => {
    const { folder, git, commit, write, first } = cleanRepository();
    git('branch', 'topic');
    commit({ 'src/later.ts': 'export const later = 1;\n' });
    git('checkout', '--quiet', 'topic');
    commit({ 'src/b.ts': 'import "./c";\n', '.gitignore': 'ignored.ts\n' });
    write({ 'src/c.ts': 'import "./a";\n', 'ignored.ts': 'const = ;' });
    const report = gateJson(folder);
    expect(report).toMatchObject({
      verdict: 'fail',
      base: first,
      head: 'worktree',
      analysed: { files: 3, skipped: [] },
    });
    expect(gate(folder).status).toBe(1);
  });

  test("the remote's default branch comes before a local main", () => {
    const origin = cleanRepository();
    const { folder, git, commit } = repositoryAt(temporaryFolder());
    git('clone', '--quiet', origin.folder, '.');
    commit(CYCLE);
    expect(findings(folder)).toEqual(CLOSED);
  });

  test('a file that is deleted or moved on disk is so in the head', () => {
    const { folder, write } = cleanRepository();
    write({ 'src/b.ts': null, 'src/c.ts': CLEAN['src/b.ts'] });
    expect(gateJson(folder).findings).toMatchObject([{ rule: 'broken-reference', fix: 'Import it from src/c.ts.' }]);
  });

  test('--head reads git objects, not the disk', () => {
    const { folder, commit, write, first } = cleanRepository();
    const second = commit(CYCLE);
    write(CLEAN);
    expect(gateJson(folder, ['--base', first, '--head', 'main'])).toMatchObject({
      verdict: 'fail',
      base: first,
      head: second,
    });
    expect(findings(folder, ['--base', first])).toEqual([]);
  });

  test('--staged reads the index, with its rules file, and not what is only promised to it', () => {
    const { folder, git, write } = cleanRepository();
    write(CYCLE);
    expect(findings(folder, ['--staged'])).toEqual([]);
    git('add', '.');
    write({ ...CLEAN, 'gate.yml': 'rules: { cycle: off }\n' });
    git('add', '--intent-to-add', 'gate.yml');
    expect(gateJson(folder, ['--staged'])).toMatchObject({ head: 'staged', verdict: 'fail' });
  });

  test('--staged reads the index that git names', () => {
    const { folder, write } = cleanRepository();
    const env = { GIT_INDEX_FILE: join(temporaryFolder(), 'index') };
    write(CYCLE);
    spawnSync('git', ['add', '.'], { cwd: folder, env: { ...cleanEnv, ...env } });
    expect(findings(folder, ['--staged'], env)).toEqual(CLOSED);
  });

  test('before the first commit the base is empty', () => {
    const { folder, git, write } = createRepository();
    write({ ...CLEAN, ...CYCLE });
    git('add', '.');
    expect(gateJson(folder, ['--staged'])).toMatchObject({ base: null, verdict: 'fail' });
    expect(gateJson(folder)).toMatchObject({ base: null, verdict: 'fail' });
  });

  test('--all makes old findings new and leaves out the rules about the change', () => {
    const { folder, commit } = cleanRepository();
    commit({ ...CYCLE, 'src/c.ts': 'export const c = 1;\n' });
    expect(gateJson(folder)).toMatchObject({ verdict: 'pass', existing: 1 });
    expect(gateJson(folder, ['--all'])).toMatchObject({ verdict: 'fail', base: null, existing: 0, changes: [] });
  });

  test('a SHA-256 repository works', () => {
    const { folder, write } = cleanRepository('--object-format=sha256');
    write(CYCLE);
    expect(findings(folder)).toEqual(CLOSED);
  });

  test('a run changes neither the work tree nor the index', () => {
    const { folder, git, write } = cleanRepository();
    write(CYCLE);
    const index = readFileSync(join(folder, '.git/index'));
    gate(folder);
    expect(readFileSync(join(folder, '.git/index'))).toEqual(index);
    expect(git('status', '--porcelain', '--ignored')).toBe('M src/b.ts');
  });
});

describe('options', () => {
  test('--fail-on warn turns a warning into exit code 1 and leaves the verdict', () => {
    const { folder, write } = cleanRepository();
    write({ 'src/b.ts': 'function unused() {}\nexport {};\n' });
    expect(gate(folder).status).toBe(0);
    const { status, stdout } = gate(folder, ['--fail-on', 'warn']);
    expect([status, stdout.split('\n')[0]]).toEqual([1, 'WARN  1 warning, 1 note']);
  });

  test('--output writes the report to a file', () => {
    const { folder } = cleanRepository();
    const file = join(temporaryFolder(), 'new/report.json');
    expect(gate(folder, ['--format', 'json', '--output', file])).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(JSON.parse(readFileSync(file, 'utf8')).schema).toBe(1);
  });

  test('--config takes a file of the repository, from the current folder, or one outside it', () => {
    const { folder, commit, write } = cleanRepository();
    commit({ 'ci/soft.yml': 'rules: { cycle: warn }\n' });
    write(CYCLE);
    const outside = join(temporaryFolder(), 'rules.yml');
    writeFileSync(outside, 'rules: { cycle: note }\n');
    expect(findings(join(folder, 'src'), ['--config', '../ci/soft.yml'])).toEqual(['warn cycle src/b.ts:1']);
    expect(findings(folder, ['--config', outside])).toEqual(['note cycle src/b.ts:1']);
  });
});

describe('when Gate cannot judge', () => {
  const expectRefusal = ({ status, stdout, stderr }, message) => {
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr.trimEnd().split('\n')).toEqual([expect.stringMatching(message)]);
  };

  test('a folder that is no repository', () => {
    const folder = temporaryFolder();
    expectRefusal(gate(folder, [], { GIT_CEILING_DIRECTORIES: join(folder, '..') }), /not a git repository.*git init/);
  });

  test.each([
    [['--base', 'nowhere'], /"nowhere".*git fetch/],
    [['--head', 'nowhere'], /"nowhere"/],
    [['--base=--output=x'], /No commit here is called "--output=x"/],
    [['--config', 'none.yml'], /none\.yml does not exist/],
    [['--format', 'xml'], /text, json, sarif, markdown/],
    [['--staged', '--all'], /cannot be used with/],
  ])('%j', (args, message) => expectRefusal(gate(cleanRepository().folder, ['check', ...args]), message));

  test('a bad rules file', () => {
    const { folder, write } = cleanRepository();
    write({ 'gate.yml': 'rules:\n  cyle: fail\n' });
    expectRefusal(gate(folder), /^gate: gate\.yml:2:3: unknown key "cyle"\. Did you mean "cycle"\?/);
  });

  test('histories with nothing in common', () => {
    const { folder, git, commit } = cleanRepository();
    git('checkout', '--quiet', '--orphan', 'other');
    commit({}, 'another root');
    expectRefusal(gate(folder), /no commit in common.*--all/);
  });
});

describe('the same bytes out', () => {
  test('with a cold, warm, damaged or no cache, and from any folder', () => {
    const { folder, write } = cleanRepository();
    write({ ...CYCLE, 'src/c.ts': 'export class C { m() {} }\nfunction unused() {}\n' });
    const cache = join(folder, '.git/gate/cache');
    const run = (from, ...args) => gate(from, ['--format', 'json', ...args]).stdout;
    const expected = run(folder, '--no-cache');
    expect(existsSync(cache)).toBe(false);
    expect(run(folder)).toBe(expected);
    const segments = readdirSync(cache);
    expect(run(join(folder, 'src'))).toBe(expected);
    expect(readdirSync(cache)).toEqual(segments);
    const segment = join(
      cache,
      segments.find((name) => name.endsWith('.facts')),
    );
    writeFileSync(segment, readFileSync(segment, 'utf8').replaceAll('./a', './x'));
    expect(run(folder)).toBe(expected);
    expect(existsSync(segment)).toBe(false);
  });

  test('with worker threads, and with a worker that cannot start', () => {
    const { folder, commit } = createRepository();
    const chain = Array.from({ length: 300 }, (_, n) => [
      `src/f${n}.ts`,
      `import "./f${(n + 1) % 300}";\nfunction unused${n}() {}\n`,
    ]);
    commit(Object.fromEntries(chain));
    const args = ['--all', '--format', 'json'];
    const withWorkers = gate(folder, args).stdout;
    expect(JSON.parse(withWorkers).findings).toHaveLength(301);
    expect(gate(folder, args).stdout).toBe(withWorkers);

    const copy = join(temporaryFolder(), 'dist');
    mkdirSync(copy);
    cpSync('dist', copy, { recursive: true, filter: (path) => !path.endsWith('worker.js') });
    const alone = spawnSync(process.execPath, [join(copy, 'gate.js'), ...args, '--no-cache'], {
      cwd: folder,
      env: cleanEnv,
      encoding: 'utf8',
    });
    expect(alone.stdout).toBe(withWorkers);
  });
});
