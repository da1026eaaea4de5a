import { mkdirSync, readFileSync, renameSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path/posix';
import { describe, expect, test } from 'vitest';
import { annotationsOf } from '../src/github/annotations.js';
import { mapLines } from '../src/github/checkout/head-lines.js';
import { judge, openCache } from '../src/judge/judge.js';
import { openRange } from '../src/snapshot/range.js';
import { withRepository } from '../src/snapshot/repository.js';
import { tryCommit } from './commands/support.js';
import { brief, gate, judgeTrees } from './support/gate.js';
import { LIBRARIES, MANIFESTS, POLYGLOT, rewritten } from './support/polyglot.js';
import { cleanEnv, createRepository, repositoryAt, temporaryFolder } from './support/repository.js';
import { markdownTokens } from './tools/markdown.js';

const CLEAN = { 'src/a.ts': 'import "./b";\n', 'src/b.ts': 'console.log(1);\n' };
const CYCLE = { 'src/b.ts': 'import "./a";\n' };
const CLOSED = ['fail cycle src/b.ts:1'];
const isWindows = process.platform === 'win32';

const weighty = ({ findings }) => findings.filter(({ severity }) => severity !== 'note').map(brief);
const without = (tree, paths) => Object.fromEntries(Object.entries(tree).filter(([path]) => !paths.includes(path)));

function judgeFolder(folder, request = {}) {
  return withRepository({ folder, env: cleanEnv }, async (opened) =>
    judge(opened, await openRange(opened, request), { cache: openCache(opened, false) }),
  );
}

function repositoryWith(files, ...initOptions) {
  const repository = createRepository(...initOptions);
  repository.commit(files);
  return repository;
}

/** Makes git look at a file again, without changing it. */
function touch({ folder }, path) {
  utimesSync(join(folder, path), 1, 1);
}

describe('odd paths', () => {
  const NAMES = ['a b', 'quo"te\'s', 'line\nend', 'café 表', '-dash', ':(top)*', 'back\\slash', '<i>`#%41|$x'];
  const paths = NAMES.map((name) => `src/${name}/${name}.ts`).sort();

  test.skipIf(isWindows)('come whole through every format, and through the hook', async () => {
    const repository = repositoryWith({
      'gate.yml': 'boundaries: { from: src/**/*.ts, forbid: db.ts }\n',
      'db.ts': 'console.log();\n',
      ...Object.fromEntries(paths.slice(0, 4).map((path) => [path, ''])),
    });
    repository.write(Object.fromEntries(paths.map((path) => [path, 'import "../../db";\n'])));
    const output = (format) => gate(repository.folder, ['check', '--format', format]).stdout;
    const shown = paths.map((path) => `${path.replaceAll('\n', '\\u000a')}:1`);

    expect(JSON.parse(output('json')).findings.map(({ path }) => path)).toEqual(paths);
    const uris = JSON.parse(output('sarif')).runs[0].results.map(
      ({ locations }) => locations[0].physicalLocation.artifactLocation.uri,
    );
    expect(uris.map((uri) => decodeURIComponent(new URL(uri, 'file:///').pathname.slice(1)))).toEqual(paths);
    const spans = markdownTokens(output('markdown')).filter(({ type }) => type === 'codespan');
    expect(spans.map(({ text }) => text)).toEqual(expect.arrayContaining(shown));
    const [, data] = /id="data">(.*?)<\/script>/.exec(output('html'));
    expect(JSON.parse(data).findings.map(({ path, line }) => `${path}:${line}`)).toEqual(shown);
    const annotations = annotationsOf(await judgeFolder(repository.folder), (place) => place);
    expect(annotations.map(({ path }) => path)).toEqual(paths);

    expect(gate(repository.folder, ['hook', 'install']).status).toBe(0);
    repository.git('add', '--all');
    const { status, output: text } = tryCommit(repository);
    expect([status, text.match(/(?<=^fail boundary {2}).*/gm)]).toEqual([1, shown]);
  });

  test.runIf(process.platform === 'linux')('two names that are not UTF-8 stay two files', async () => {
    const repository = repositoryWith({ 'gate.yml': 'boundaries: { protect: db.ts }\n', 'db.ts': 'console.log();\n' });
    const write = (name, text) => writeFileSync(Buffer.from(`${repository.folder}/${name}`, 'latin1'), text);
    write('caf\xe8.ts', 'import "./db";\n');
    write('caf\xe9.ts', '');
    const expected = ['fail boundary caf\uFFFDe8.ts:1'];
    expect(weighty(await judgeFolder(repository.folder))).toEqual(expected);
    repository.git('add', '--all');
    expect(weighty(await judgeFolder(repository.folder, { staged: true }))).toEqual(expected);
  });

  test.skipIf(isWindows)("the repository's own folder may have one, seen from a linked worktree", async () => {
    const main = repositoryAt(join(temporaryFolder(), 'my "é"\nrepo'));
    mkdirSync(main.folder);
    main.git('init', '--quiet', '--template=', '--initial-branch=main');
    main.commit(CLEAN);
    const linked = repositoryAt(join(temporaryFolder(), 'linked'));
    main.git('worktree', 'add', '--quiet', linked.folder);
    linked.write(CYCLE);
    expect(weighty(await judgeFolder(join(linked.folder, 'src')))).toEqual(CLOSED);
  });

  test('a rename by case alone is a move, and breaks an import that keeps the old case', async () => {
    const util = 'export function help() {}\nfunction unused() {}\n';
    const main = (name) => `import { help } from './${name}';\nhelp();\n`;
    const base = { 'main.ts': main('Util'), 'Util.ts': util };
    expect(weighty(await judgeTrees(base, { 'main.ts': main('util'), 'util.ts': util }))).toEqual([]);
    const { findings } = await judgeTrees(base, { 'main.ts': main('Util'), 'util.ts': util });
    expect(findings[0]).toMatchObject({
      severity: 'fail',
      message: 'Util.ts moved to util.ts, but is still imported here.',
    });
  });
});

describe('what stands in for a file, in every language', () => {
  const STAND_INS = {
    'an LFS pointer': () => `version https://git-lfs.github.com/spec/v1\noid sha256:${'a'.repeat(64)}\nsize 123\n`,
    'binary data': () => Buffer.from(Array.from({ length: 900 }, (_, at) => (at * 37) % 256)),
    // Around the last line that is not a closing brace, which in source is inside a function.
    'a conflict': (text) => text.replace(/^.*\n(?=(?:\s*\}\n)*(?![^]))/m, '<<<<<<< HEAD\n$&=======\n$&>>>>>>> other\n'),
    'a symlink to itself': (_, path) => ({ link: basename(path) }),
  };
  const gapsIn = (paths) => paths.toSorted().map((path) => `warn analysis-gap ${path}`);
  const placeless = (report) => weighty(report).map((line) => line.replace(/:\d+$/, ''));

  test.each(Object.keys(STAND_INS))('%s for source or a manifest is a gap, and nothing else', async (name) => {
    for (const paths of [LIBRARIES, MANIFESTS]) {
      const report = await judgeTrees(POLYGLOT, rewritten(POLYGLOT, STAND_INS[name], paths));
      expect(placeless(report)).toEqual(gapsIn(paths));
    }
  });

  test('resolving conflicts raises nothing', async () => {
    const conflicted = rewritten(POLYGLOT, STAND_INS['a conflict'], [...LIBRARIES, ...MANIFESTS]);
    expect(weighty(await judgeTrees(conflicted, POLYGLOT))).toEqual([]);
  });

  test('a conflict is named at its line, and markers in a string are none', async () => {
    const markers = '<<<<<<< HEAD\n    one()\n=======\n    two()\n>>>>>>> other\n';
    const { findings } = await judgeTrees(
      {},
      { 'a.py': `def f():\n${markers}`, 'b.py': `print("""\n${markers}""")\n` },
    );
    expect(findings.map(brief)).toEqual(['warn analysis-gap a.py:2']);
    expect(findings[0].message).toMatch(/markers of a merge conflict/);
  });

  test('a minified file is read like any other', async () => {
    const body = Array.from({ length: 500 }, (_, at) => `var v${at}=${at};`).join('');
    const base = { 'gate.yml': 'boundaries: { protect: db.js }\n', 'db.js': 'console.log();\n' };
    const report = await judgeTrees(base, { ...base, 'app.min.js': `${body}import"./db.js";` });
    expect(weighty(report)).toEqual(['fail boundary app.min.js:1']);
  });
});

describe('symlinks and submodules', () => {
  const elsewhere = (path) => `${dirname(dirname(path))}/moved/${basename(path)}`;
  const rest = without(POLYGLOT, LIBRARIES);
  const each = (entriesOf) => Object.fromEntries(LIBRARIES.flatMap(entriesOf));
  const moved = { ...rest, ...each((path) => [[elsewhere(path), POLYGLOT[path]]]) };

  test.each([
    ['files', { ...moved, ...each((path) => [[path, { link: `../moved/${basename(path)}` }]]) }],
    ['folders', { ...moved, ...each((path) => [[dirname(path), { link: 'moved' }]]) }],
  ])('%s that move and leave a symlink are neither gone nor dead', async (_, head) => {
    expect(weighty(await judgeTrees(POLYGLOT, head))).toEqual([]);
  });

  test('a folder that becomes a submodule is not gone', async () => {
    const head = { ...rest, ...each((path) => [[dirname(path), { submodule: 'a'.repeat(40) }]]) };
    expect(weighty(await judgeTrees(POLYGLOT, head))).toEqual([]);
  });

  test('a submodule or a nested repository on the disk is not read', async () => {
    const repository = repositoryWith(CLEAN);
    const nest = (name) => {
      const inner = repositoryAt(join(repository.folder, name));
      inner.write({ ...CLEAN, ...CYCLE });
      inner.git('init', '--quiet', '--template=');
      inner.commit({});
    };
    nest('tracked');
    repository.git('add', 'tracked');
    nest('untracked.ts');
    repository.write({ 'tracked/src/c.ts': 'broken(', ...CYCLE });
    const report = await judgeFolder(repository.folder);
    expect([weighty(report), report.analysed.files]).toEqual([CLOSED, 2]);
  });

  test('manifests and rules are read through symlinks', async () => {
    const paths = [...MANIFESTS, 'gate.yml'];
    const head = {
      ...rewritten(POLYGLOT, (_, path) => ({ link: relative(dirname(path), `shelf/${path}.1`) }), paths),
      ...Object.fromEntries(paths.map((path) => [`store/${path}.1`, POLYGLOT[path]])),
      shelf: { link: 'store' },
    };
    const report = await judgeTrees(POLYGLOT, head);
    expect([report.findings, report.fixed, report.analysed.unresolvedImports]).toEqual([[], [], 0]);
  });

  test.skipIf(isWindows)('nothing outside the snapshot is read', async () => {
    const outside = repositoryAt(temporaryFolder());
    outside.write({
      'gate.yml': 'rules: { cycle: off }\n',
      'tsconfig.json': 'not JSON',
      'b.ts': 'broken(',
      'src/a.ts': 'broken(',
    });
    const repository = repositoryWith({ ...CLEAN, 'lib/a.ts': 'console.log();\n' });
    const { folder, write } = repository;
    const up = relative(folder, outside.folder);
    const compilerOptions = { paths: { near: [`${up}/b.ts`], far: [`${outside.folder}/b.ts`] } };
    write({
      ...CYCLE,
      'tsconfig.json': JSON.stringify({ extends: [`${up}/tsconfig.json`, './out/tsconfig.json'], compilerOptions }),
      'c.ts': `import "near";\nimport "far";\nimport "./out/b";\nimport "${up}/b";\n`,
      lib: null,
    });
    symlinkSync(up, join(folder, 'out'));
    symlinkSync(`${outside.folder}/src`, join(folder, 'lib'));
    symlinkSync(`${outside.folder}/b.ts`, join(folder, 'd.ts'));
    const report = await judgeFolder(folder);
    expect(weighty(report)).toEqual([...CLOSED, 'warn analysis-gap d.ts:1']);
    expect(report.analysed).toMatchObject({ files: 3, skipped: [] });

    for (const path of [`${up}/gate.yml`, `${outside.folder}/gate.yml`, 'out/gate.yml']) {
      write({ 'gate.yml': `extends: ${path}\n` });
      await expect(judgeFolder(folder)).rejects.toThrow(/no file of this repository/);
    }
    write({ 'gate.yml': null });
    symlinkSync(`${up}/gate.yml`, join(folder, 'gate.yml'));
    await expect(judgeFolder(folder)).rejects.toThrow(/^gate\.yml leads to no file of this repository/);
  });
});

describe('checkouts', () => {
  test('with autocrlf, a file that was only touched is unchanged', async () => {
    const files = { ...CLEAN, 'broken.ts': 'broken(\n', 'large.ts': '// padding\n'.repeat(400_000) };
    const repository = repositoryWith(files);
    repository.git('config', 'core.autocrlf', 'true');
    repository.write(rewritten(files, () => null));
    repository.git('checkout', '--', '.');
    expect(readFileSync(join(repository.folder, 'broken.ts'), 'utf8')).toBe('broken(\r\n');
    for (const path of Object.keys(files)) touch(repository, path);
    repository.write({ 'src/b.ts': '\r\nimport "./a";\r\n' });
    expect(weighty(await judgeFolder(repository.folder))).toEqual(['fail cycle src/b.ts:2']);

    mkdirSync(join(repository.folder, 'old'));
    renameSync(join(repository.folder, 'broken.ts'), join(repository.folder, 'old/broken.ts'));
    expect(weighty(await judgeFolder(repository.folder))).toEqual(['fail cycle src/b.ts:2']);
  });

  test.each(['--sparse-index', '--no-sparse-index'])(
    'what a sparse checkout leaves out is still there: %s',
    async (index) => {
      const repository = repositoryWith({ 'ui/a.ts': 'import "../db/b";\n', 'db/b.ts': 'console.log();\n' });
      repository.git('sparse-checkout', 'set', '--cone', index, 'db');
      repository.write({ 'db/b.ts': 'import "../ui/a";\n' });
      expect(weighty(await judgeFolder(repository.folder))).toEqual(['fail cycle db/b.ts:1']);
      repository.git('add', 'db');
      expect(weighty(await judgeFolder(repository.folder, { staged: true }))).toEqual(['fail cycle db/b.ts:1']);
    },
  );

  test('SHA-256 ids are those of git, on the disk too', async () => {
    const repository = repositoryWith({ ...CLEAN, 'broken.ts': 'broken(\n' }, '--object-format=sha256');
    touch(repository, 'broken.ts');
    repository.write(CYCLE);
    expect(weighty(await judgeFolder(repository.folder))).toEqual(CLOSED);
  });

  test('a merge of unrelated histories is judged like any change', async () => {
    const { folder, git, commit } = repositoryWith(CLEAN);
    git('switch', '--quiet', '--orphan', 'other');
    commit({ 'x.ts': 'import "./y";\n', 'y.ts': 'import "./x";\n' });
    git('merge', '--quiet', '--allow-unrelated-histories', '--no-edit', 'main');
    expect(weighty(await judgeFolder(folder))).toEqual(['fail cycle x.ts:1']);
  });

  test('in the middle of a conflict, the work tree has a gap and the index is refused', async () => {
    const { folder, git, commit } = repositoryWith(CLEAN);
    git('switch', '--quiet', '--create', 'other');
    commit({ 'src/b.ts': 'console.log(2);\n' });
    git('switch', '--quiet', 'main');
    commit({ 'src/b.ts': 'console.log(3);\n' });
    expect(() => git('merge', 'other')).toThrow();
    expect(weighty(await judgeFolder(folder))).toEqual(['warn analysis-gap src/b.ts:1']);
    await expect(judgeFolder(folder, { staged: true })).rejects.toThrow('src/b.ts has a merge conflict');
  });
});

describe("a user's git config, and attributes that hide a diff", () => {
  const SETTINGS = {
    'diff.noprefix': 'true',
    'diff.mnemonicPrefix': 'true',
    'diff.external': 'false',
    'diff.renames': 'copies',
    'diff.renameLimit': '1',
    'diff.context': '9',
    'diff.interHunkContext': '9',
    'diff.algorithm': 'patience',
    'diff.relative': 'true',
    'diff.hidden.command': 'false',
    'diff.hidden.textconv': 'true',
    'color.ui': 'always',
    'core.quotePath': 'true',
    'core.abbrev': '4',
    'core.pager': 'false',
    'log.showSignature': 'true',
    'status.showUntrackedFiles': 'no',
  };
  const ATTRIBUTES = { '.gitattributes': '* -diff export-ignore\na.ts binary\nb.ts diff=hidden\n' };
  const configure = ({ git }) => Object.entries(SETTINGS).forEach((setting) => git('config', ...setting));

  test('change no report', async () => {
    const repository = repositoryWith({ ...CLEAN, ...ATTRIBUTES });
    repository.commit({ 'src/a.ts': 'import "./b";\nimport "./é";\n' });
    repository.write({ ...CYCLE, 'src/é.ts': 'export {};\nfunction unused() {}\n' });
    const plain = await judgeFolder(repository.folder);
    configure(repository);
    const configured = await judgeFolder(repository.folder);
    expect(weighty(configured)).toEqual([...CLOSED, 'warn dead-code src/é.ts:2 unused']);
    for (const part of ['findings', 'changes', 'analysed']) expect(configured[part]).toEqual(plain[part]);
  });

  test("move no annotation off the pull request's line", async () => {
    const lines = (name) => Array.from({ length: 9 }, (_, at) => `export const ${name}${at} = ${at};\n`).join('');
    const spread = (name) => `\n${lines(name).replace(/^.*4;\n/m, '\n$&')}`;
    const repository = createRepository();
    const head = repository.commit({ ...ATTRIBUTES, 'a.ts': lines('a'), 'b.ts': lines('b'), 'c.ts': lines('c') });
    const shown = repository.commit({
      'a.ts': spread('a'),
      'b.ts': null,
      'c.ts': null,
      'd.ts': spread('b'),
      'e.ts': spread('c'),
    });
    configure(repository);
    const place = { folder: repository.folder, env: { ...cleanEnv, GIT_DIFF_OPTS: '-u9' } };
    const map = await withRepository(place, (opened) => mapLines(opened, { head, shown }, new Set(['a.ts', 'b.ts'])));
    expect([map('a.ts', 2), map('a.ts', 6), map('b.ts', 6)]).toEqual([
      { path: 'a.ts', line: 3 },
      { path: 'a.ts', line: 8 },
      { path: 'd.ts', line: 8 },
    ]);
  });

  test('marking a file as generated, through a macro too, is reported if it hides a finding', async () => {
    const marks = { '.gitattributes': '[attr]made -diff linguist-generated\n"src/b.ts" made\n' };
    const rules = { 'gate.yml': 'boundaries: { protect: db.ts }\n', 'db.ts': 'console.log();\n' };
    const head = { ...CLEAN, ...rules, ...marks, 'src/b.ts': 'import "../db";\n' };
    expect(weighty(await judgeTrees({ ...CLEAN, ...rules }, head))).toEqual(['warn loosened src/b.ts:1']);
  });
});
