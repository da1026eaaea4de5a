import { describe, expect, test } from 'vitest';
import { findRulesFile, loadConfig } from '../src/config/load.js';
import { sarifOf } from '../src/report/sarif.js';
import { RULES } from '../src/rules/index.js';
import { decodeText } from '../src/support/encodings.js';
import { brief, judgeTrees } from './support/gate.js';
import { CHANGED_POLYGLOT, POLYGLOT, rewritten } from './support/polyglot.js';

const weighty = ({ findings }) => findings.filter(({ severity }) => severity !== 'note').map(brief);
const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0)).buffer);

describe('source, manifests and rules in every language', () => {
  const EXPECTED = [
    'fail boundary cs/lib/Lib.cs:8',
    'fail boundary go/internal/lib/lib.go:3',
    'fail boundary java/src/main/java/shop/lib/Lib.java:9',
    'fail boundary js/src/lib/lib.ts:6',
    'fail boundary py/code/shop/lib/lib.py:5',
    'fail boundary rs/code/lib/mod.rs:6',
    'warn dead-code cs/lib/Lib.cs:8 Unused',
    'warn dead-code go/internal/lib/lib.go:8 unused',
    'warn dead-code java/src/main/java/shop/lib/Lib.java:9 Unused',
    'warn dead-code js/src/lib/lib.ts:7 unused',
    'warn dead-code py/code/shop/lib/lib.py:6 _unused',
    'warn dead-code rs/code/lib/mod.rs:6 unused',
  ];

  // The base is clean, so whatever the head's form changes would be a new finding.
  test.each([
    ['UTF-8', (text) => text],
    ['a byte-order mark and CRLF', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
    ['two byte-order marks and lone CR', (text) => `\uFEFF\uFEFF${text.replaceAll('\n', '\r')}`],
    ['UTF-16', (text) => utf16(`\uFEFF${text}`)],
    ['Latin-1 and Ctrl-Z', (text) => Buffer.from(`${text}\x1a`, 'latin1')],
    ['trailing blanks and no last line end', (text) => text.replaceAll('\n', ' \t\n').trimEnd()],
    ['characters of four bytes', (text) => text.replaceAll('café', '😀'.repeat(40))],
  ])('%s', async (_, save) => {
    const report = await judgeTrees(POLYGLOT, rewritten(CHANGED_POLYGLOT, save));
    expect(weighty(report)).toEqual(EXPECTED);
    expect(report.analysed).toMatchObject({ skipped: [], withoutEntryPoints: [], unresolvedImports: 1 });
  });

  test('shebangs and empty files', async () => {
    const scripts = ['js/src/lib/lib.ts', 'py/code/shop/lib/lib.py', 'cs/lib/Lib.cs', 'rs/code/lib/mod.rs'];
    const empty = [
      'js/src/no.ts',
      'py/code/shop/no.py',
      'go/no.go',
      'java/src/main/java/No.java',
      'cs/No.cs',
      'rs/no.rs',
    ];
    const report = await judgeTrees(POLYGLOT, {
      ...rewritten(CHANGED_POLYGLOT, (text) => text.replace(/.*/, '#!/usr/bin/env run'), scripts),
      ...Object.fromEntries(empty.map((path) => [path, ''])),
    });
    expect(weighty(report)).toEqual(EXPECTED);
  });
});

describe('encodings', () => {
  const around = (hex, start = '') =>
    Buffer.concat([Buffer.from(`${start}say("`), Buffer.from(hex, 'hex'), Buffer.from('");\n')]);

  test.each([
    ['Windows-1252', 'Größe “œuvre” – 5 €', '4772f6df6520939c7576726594209620352080'],
    ['Windows-1252', 'ação', '61e7e36f'],
    ['Windows-1252', 'café\\n\\"é\\"', '636166e95c6e5c22e95c22'],
    ['Windows-1250', 'błąd', '62b3b964'],
    ['Windows-1251', 'Привет, мир', 'cff0e8e2e5f22c20ece8f0'],
    ['Shift-JIS', '表', '955c'],
    ['Shift-JIS', 'ソ', '835c'],
    ['Shift-JIS', '機能一覧表', '8b40945c88ea9797955c'],
    ['EUC-JP', 'これはテストです', 'a4b3a4eca4cfa5c6a5b9a5c8a4c7a4b9'],
    ['EUC-KR', '한글 주석입니다', 'c7d1b1db20c1d6bcaec0d4b4cfb4d9'],
    ['GBK', '中文注释', 'd6d0cec4d7a2cacd'],
    ['Big5', '成功', 'a6a8a55c'],
    ['UTF-8 with a stray byte', 'größer é', '6772c3b6c39f657220e9'],
  ])('%s is recognised in %s', (_, text, hex) => expect(decodeText(around(hex))).toBe(`say("${text}");\n`));

  test.each([
    ['# -*- coding: koi8-r -*-\n', 'мир', 'cdc9d2'],
    ['#!/usr/bin/python\r\n# vim: set fileencoding=iso-8859-7 :\n', 'αβγ', 'e1e2e3'],
    ['# coding=cp936\n', '錦', 'e55c'],
    ['# coding: latin_1\n', 'àéî', 'e0e9ee'],
    ['<?xml version="1.0" encoding="windows-1253"?>\n', 'αβγ', 'e1e2e3'],
    ['# coding: nonsense\n', 'é', 'e9'],
    ['# coding: utf-16\n', 'é', 'e9'],
  ])('what a file declares comes before any guess: %j', (start, text, hex) => {
    expect(decodeText(around(hex, start))).toBe(`${start.replace('\r', '')}say("${text}");\n`);
  });

  test.each([
    ['big-endian UTF-16', (text) => utf16(`\uFEFF${text}`).swap16()],
    ['UTF-16 without a mark', utf16],
    ['big-endian UTF-16 without a mark', (text) => utf16(text).swap16()],
    ['UTF-32', (text) => utf32(`\uFEFF${text}`)],
    ['big-endian UTF-32', (text) => utf32(`\uFEFF${text}`).swap32()],
  ])('%s', (_, save) => expect(decodeText(save('say("é😀");\r\n'))).toBe('say("é😀");\n'));

  test('a name is the same name in any of them, and a trail byte ends no string', async () => {
    const main = 'from words import 一覧表\n一覧表()\n';
    const words = Buffer.from('def \x88\xea\x97\x97\x95\\():\n    return "\x95\\"\n', 'latin1');
    const report = await judgeTrees(
      { 'main.py': main, 'words.py': 'def 一覧表():\n    return "表"\n' },
      { 'main.py': main, 'words.py': words },
    );
    expect([report.findings, report.changes]).toEqual([[], []]);
  });

  test('SARIF counts columns in characters, after a byte-order mark', async () => {
    const line = '  /* é😀 */ function unused() {}';
    const report = await judgeTrees({}, { 'a.ts': utf16(`\uFEFF${line}\r\nexport {};\r\n`) });
    const [{ locations }] = sarifOf(report).runs[0].results;
    expect(locations[0].physicalLocation.region).toEqual({ startLine: 1, startColumn: 3, endLine: 1, endColumn: 33 });
  });
});

test('setup.cfg may have blank lines and comments inside a list', async () => {
  const base = { 'setup.cfg': '[metadata]\nname = shop\n[options]\ninstall_requires =\n  requests\n  flask\n' };
  const head = {
    'setup.cfg': '[metadata]\nName = shop\n[options] # ours\ninstall_requires =\n  requests\n\n# web\n  flask\n',
  };
  const report = await judgeTrees(
    { ...base, 'shop/__init__.py': 'import flask\n' },
    { ...head, 'shop/__init__.py': 'import flask\nimport numpy\n' },
  );
  expect(weighty(report)).toEqual(['warn undeclared-dependency shop/__init__.py:2']);
});

describe('the rules file', () => {
  async function load(text, others = {}) {
    const texts = { 'gate.yml': text, ...others };
    const files = { has: (path) => path in texts, text: async (path) => texts[path] };
    return { ...(await loadConfig(files, findRulesFile(files), RULES)), written: [] };
  }

  test.each([
    ['rules: { cycle: Warn, dead-code: OFF }', 'rules: { cycle: warn, dead-code: off }'],
    ['rules: { cycle: { grown: false, level: Folder } }', 'rules: { cycle: { grown: off, level: folder } }'],
    ['rules: { cycle: false, complexity: { warn: false } }', 'rules: { cycle: off, complexity: { warn: off } }'],
    ['rules: { cycle: true, dead-code: { severity: On, test-only: true }, complexity: true }', ''],
    ['extends: strict\nrules: { dead-code: true }', 'extends: strict'],
    ['extends: off.yml\nrules: { cycle: true, complexity: true }', ''],
    ['boundaries: { protect: a, severity: true }', 'boundaries: { protect: a }'],
    ['boundaries:\n  - protect: a\n    expose:\n    name:\nrules:\n  cycle:\n    grown:', 'boundaries: { protect: a }'],
    ['ignore: >\n  vendor\n', 'ignore: vendor'],
    ['---\nignore: &both [a, b]\ntests: *both\n...\n', 'ignore: [a, b]\ntests: [a, b]'],
    [
      'boundaries:\n  - &first { name: x, from: a, forbid: b }\n  - { <<: *first, name: y, forbid: c }',
      'boundaries: [{ name: x, from: a, forbid: b }, { name: y, from: a, forbid: c }]',
    ],
    [`ignore: [&a x${', *a'.repeat(300)}]`, `ignore: [x${', x'.repeat(300)}]`],
  ])('%#: a loose form means the same as the plain one', async (loose, plain) => {
    const off = { 'off.yml': 'rules: { cycle: off, complexity: off }' };
    expect(await load(loose, off)).toEqual(await load(plain));
  });

  test.each([
    ['./', (path) => `./${path}`],
    ['a trailing slash', (path) => (path.includes('.') ? path : `${path}/`)],
    ['backslashes', (path) => `.\\${path.replaceAll('/', '\\')}`],
  ])('patterns with %s', async (_, spell) => {
    const rules = `
entry: <src/ui/page.ts#page>
ignore: <src/old>
tests: <src/checks>
boundaries:
  - layers: [<src>, <src/ui>, <src/db>]
  - independent: <src/parts/*>
  - { protect: <src/db>, expose: <src/db/index.ts>, except: <src/parts/a> }
`.replace(/<(.*?)>/g, (__, path) => `'${spell(path)}'`);
    const report = await judgeTrees(undefined, {
      'gate.yml': rules,
      'src/ui/page.ts': 'import "../db";\nimport "../db/pool";\nimport "../parts/a/a";\nexport function page() {}\n',
      'src/ui/toast.ts': 'console.log();\n',
      'src/db/index.ts': 'import "../ui/toast";\n',
      'src/db/pool.ts': 'console.log();\n',
      'src/parts/a/a.ts': 'import "../b/b";\nimport "../../db/pool";\n',
      'src/parts/b/b.ts': 'console.log();\n',
      'src/old/x.ts': 'import "../db/pool";\n',
      'src/checks/x.ts': 'import "../db/pool";\n',
    });
    expect(weighty(report)).toEqual([
      'fail boundary src/db/index.ts:1',
      'fail boundary src/parts/a/a.ts:1',
      'fail boundary src/ui/page.ts:2',
      'fail boundary src/ui/page.ts:3',
    ]);
  });

  const doubling = (open) =>
    Array.from(
      { length: 40 },
      (_, level) => `k${level + 1}: &a${level + 1} ${open(`[*a${level}, *a${level}]`)}\n`,
    ).join('');

  test.each([
    ['a repeated key', 'rules:\n  cycle: off\n  cycle: warn', /^gate\.yml:3:3: .*"cycle" is repeated/],
    ['a tab', 'rules:\n\tcycle: off', /^gate\.yml:2:1: .*Indent with spaces/],
    ['an unquoted *', '# not *.gen.ts\nignore:\n  - *.gen.ts', /^gate\.yml:3:5: .*needs quotes/],
    ['a lone *', 'ignore:\n  - *\n', /^gate\.yml:2:5: .*needs quotes/],
    ['a backslash that makes a tab', 'tests: "src\\tests"', /^gate\.yml:1:8: .*write paths with \//],
    ['a backslash that makes nothing', 'tests: "src\\qa"', /^gate\.yml:1:12: .*single quotes/],
    ['two documents', 'ignore: a\n---\nignore: b', /^gate\.yml:2:1: .*second document/],
    ['a conflict', 'ignore:\n<<<<<<< HEAD\n  - a\n=======\n  - b\n>>>>>>> x\n', /^gate\.yml:2:1: .*merge conflict/],
    ['an empty key that is misspelled', 'rules: { dead-code:off }', /^gate\.yml:1:10: unknown key "dead-code:off"/],
    ['text before the mistake', 'rules: { "é": 1 }\nignore: [é, { a: b }]', /^gate\.yml:2:13: /],
    ['an anchor in itself', 'ignore: &a [*a]', /^gate\.yml:1:13: .*holds itself/],
    ['aliases that double', `k: &a0 x\n${doubling((list) => list)}`, /^gate\.yml:\d\d:\d+: .*more than 50000 values/],
    ['merges that double', `k: &a0 { x: 1 }\n${doubling((list) => `{ <<: ${list} }`)}`, /more than 50000 values/],
    ['too many aliases', `ignore: [&a x${', *a'.repeat(1001)}]`, /more than 1000 times/],
    ['deep nesting', `ignore: ${'['.repeat(101)}${']'.repeat(101)}`, /nested more than 100 deep/],
    [
      'nesting deeper than any stack',
      `ignore: ${'['.repeat(20_000)}${']'.repeat(20_000)}`,
      /^gate\.yml:1:\d+: not valid/,
    ],
    ['too much text', '# padding\n'.repeat(25_001), /^gate\.yml is too long/],
  ])('%s is refused, with its cause', (_, text, message) => expect(load(text)).rejects.toThrow(message));

  test('extends goes 100 files deep, and they share the limit on size', async () => {
    const chain = (length, padding = '') =>
      Object.fromEntries(
        Array.from({ length }, (_, at) => [
          `${at}.yml`,
          padding + (at + 1 < length ? `extends: ${at + 1}.yml` : 'ignore: a'),
        ]),
      );
    expect((await load('extends: 0.yml', chain(100))).ignore).toEqual(['a']);
    await expect(load('extends: 0.yml', chain(101))).rejects.toThrow(/^99\.yml:1:10: .*more than 100 files/);
    await expect(load('extends: 0.yml', chain(3, `#${'-'.repeat(100_000)}\n`))).rejects.toThrow(/^2\.yml is too long/);
  });

  test.each([
    ['binary', Buffer.alloc(100)],
    ['a link to nothing', { link: 'nowhere.yml' }],
  ])('a change can mend one that was %s', async (_, broken) => {
    await expect(judgeTrees({}, { 'gate.yml': broken })).rejects.toThrow(/^gate\.yml (cannot be read|leads to no)/);
    expect((await judgeTrees({ 'gate.yml': broken }, { 'gate.yml': '' })).verdict).toBe('pass');
  });
});
