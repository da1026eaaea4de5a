import { expect, test } from 'vitest';
import { parseCobertura } from '../src/records/cobertura.js';
import { placeFiles } from '../src/records/coverage-paths.js';
import { coverageOf } from '../src/records/coverage.js';
import { parseLcov } from '../src/records/lcov.js';
import { propose } from './github/support/shop.js';
import { runAction } from './github/support/runner.js';
import { test as actionTest } from './github/support/test.js';
import { cobertura, lcov } from './support/coverage.js';
import { gate, gateJson } from './support/gate.js';
import { createRepository, repositoryAt, temporaryFolder } from './support/repository.js';

/** `1:1 2:0` is a line that ran and one that did not. */
const linesOf = (text) => text.split(' ').map((pair) => pair.split(':').map(Number));

/** A test refers to `named` alone, and only `hidden` ran. The report leaves out `other.py`. */
function shop() {
  const repository = createRepository();
  repository.commit({ 'tests/test_cart.py': 'import cart\n' });
  repository.write({
    'src/cart.py': 'def named():\n    return 1\n\n@cache\ndef hidden():\n    return 2\n',
    'src/other.py': 'def unlisted():\n    return 3\n',
    'tests/test_cart.py': 'import cart\n\ndef test_skipped():\n    cart.named()\n',
  });
  return repository;
}
const CART = linesOf('1:1 2:0 4:1 5:1 6:3');

test.each([
  ['lcov', (folder) => lcov([{ path: `${folder}/src/cart.py`, lines: CART }]).replaceAll('\n', '\r\n')],
  ['Cobertura', () => `\ufeff${cobertura([{ path: 'cart.py', lines: CART }], 'D:\\a\\shop\\src')}`],
])('%s decides instead of references, and says what it leaves to them', (_, report) => {
  const { folder, write } = shop();
  write({ 'out/report': report(folder) });
  const { findings, analysed } = gateJson(folder, ['--coverage', 'out/report']);
  expect(findings.filter(({ rule }) => rule === 'untested').map(({ message }) => message)).toEqual([
    'named was added, and the coverage report shows that no test ran it.',
    'unlisted was added, and Gate sees no test that reaches it.',
  ]);
  expect(analysed.notChecked).toContainEqual({
    rule: 'untested',
    reason: expect.stringContaining('leaves out 1 file'),
  });
});

test('a report that cannot be used is an error that names the cause', () => {
  const { folder, write } = shop();
  const good = [{ path: 'src/cart.py', lines: CART }];
  const causes = {
    'does not exist': undefined,
    'is empty': '\n',
    'neither lcov nor Cobertura': 'mode: set\n',
    'cut off': lcov(good).slice(0, -14),
    'line 3 is not valid lcov': lcov(good).replace('DA:1,1', 'DA:one'),
    'not well-formed': cobertura(good).slice(0, -30),
    'not in the Cobertura format': '<coverage><project/></coverage>',
    'lists no line': 'TN:\n',
    'such as "lib/else.py"': lcov([{ path: 'lib/else.py', lines: CART }]),
  };
  for (const [cause, text] of Object.entries(causes)) {
    if (text !== undefined) write({ report: text });
    const run = gate(folder, ['check', '--coverage', 'report']);
    expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
  }
});

actionTest('the Action takes a report as its input', async ({ github }) => {
  const event = await propose(github, { 'src/ui/new.ts': 'export function fresh() {\n  return 1;\n}\n' });
  const { folder, write } = repositoryAt(temporaryFolder());
  write({ 'lcov.info': lcov([{ path: 'src/ui/new.ts', lines: linesOf('2:0') }]) });
  const { report } = await runAction(github, event, { inputs: { coverage: `${folder}/lcov.info` } });
  expect(report.findings).toMatchObject([{ symbol: 'fresh', message: expect.stringContaining('coverage report') }]);
});

test.each([
  ['only its declaration ran', 'DA:2,1 DA:3,0', false],
  ['a line of its body ran', 'DA:2,1 DA:3,0 DA:4,2', true],
  ['only its declaration is listed', 'DA:2,1 DA:9,1', undefined],
  ['not even its declaration ran', 'DA:2,0', false],
  ['its one line ran, and it was called', 'FN:2,f FNDA:1,f DA:2,1', true],
  ['its last line ran, and it was never called', 'FN:2,4,f FNDA:0,f DA:2,1 DA:3,0 DA:4,1', false],
  ['only a namesake was called', 'FN:1,f FN:2,f FNDA:1,f FNDA:0,f DA:2,1', false],
  ['lcov 2.2 says that it was called', 'FNL:0,2,4 FNA:0,3,f DA:2,1', true],
  ['only its last overload is listed, and was never called', 'FN:3,4,f FNDA:0,f DA:3,1 DA:4,0', false],
  ['it ran, and only a function inside it is listed', 'FN:4,g FNDA:0,g DA:2,1 DA:3,1', true],
  ['a second run covered it', 'DA:3,0 end_of_record SF:a DA:3,1', true],
])('the function on lines 2 to 4, if %s', (_, records, expected) => {
  const { files } = parseLcov(`SF:a ${records} end_of_record`.replaceAll(' ', '\n'));
  expect(coverageOf(new Map([['a', files]])).covers('a', 2, 4)).toBe(expected);
});

/** In each, the function on line 2 ran and the one on line 3 did not. */
const ONE_LINERS = {
  coverlet:
    'SF:a\nFN:1,System.Int32 Shop.Cart::Ran()\nFNDA:1,System.Int32 Shop.Cart::Ran()\nDA:2,1\n' +
    'FN:2,System.Int32 Shop.Cart::Idle(System.Int32,System.String)\nFNDA:0,System.Int32 Shop.Cart::Idle(System.Int32,System.String)\nDA:3,0\nend_of_record',
  istanbul:
    'SF:a\nFN:2,(anonymous_0)\nFN:3,(anonymous_1)\nFNDA:1,(anonymous_0)\nFNDA:0,(anonymous_1)\nDA:2,1\nDA:3,1\nend_of_record',
  'llvm-cov, with a generic function':
    'SF:a\nFN:2,_RNv1a\nFN:2,_RNv1b\nFN:3,_RNv1c\nFNDA:0,_RNv1a\nFNDA:2,_RNv1b\nFNDA:0,_RNv1c\nDA:2,2\nDA:3,0\nBRF:0\nend_of_record',
  'gocover-cobertura': cobertura([{ path: 'a', lines: linesOf('2:1 3:0') }]).replace(
    '<methods/>',
    '<methods><method name="Ran" line-rate="1"><lines><line number="2" hits="1"></line></lines></method></methods>',
  ),
};

test.each(Object.entries(ONE_LINERS))('functions of one line in the form of %s', (_, text) => {
  const { covers } = coverageOf(new Map([['a', (text.startsWith('<') ? parseCobertura : parseLcov)(text).files]]));
  expect([covers('a', 2, 2), covers('a', 3, 3)]).toEqual([true, false]);
});

test('a decorator that ran when its file loaded does not lower the risk of a function that never ran', () => {
  const { folder, write } = shop();
  write({ report: lcov([{ path: 'src/cart.py', lines: linesOf('1:1 2:1 4:1 5:1 6:0') }]) });
  const { changes } = gateJson(folder, ['--coverage', 'report']);
  const unrun = changes.filter(({ risk }) => risk.reasons.includes('no test runs it'));
  expect(unrun.map(({ symbol }) => symbol)).toEqual(['hidden']);
});

test("Cobertura's count for a method outranks its line", () => {
  const method = '<methods><method hits="0"><lines><line number="2" hits="0"/></lines></method></methods>';
  const { files } = parseCobertura(cobertura([{ path: 'a', lines: [[2, 1]] }]).replace('<methods/>', method));
  expect(coverageOf(new Map([['a', files]])).covers('a', 2, 2)).toBe(false);
});

const PATHS = [
  'index.js',
  'src/a.js',
  'src/b.js',
  'app/src/a.js',
  'app/src/c.js',
  'x/main/shop/A.java',
  'y/util.py',
  'z/util.py',
];

test.each([
  ['under the root', ['/repo/src/a.js', '/repo/dist/index.js'], {}, ['src/a.js', undefined]],
  ['as a URL', ['file:///repo/src/%61.js'], {}, ['src/a.js']],
  ['of another machine', ['C:\\ci\\app\\src\\a.js', 'C:\\ci\\app\\src\\b.js'], {}, ['src/a.js', 'src/b.js']],
  [
    'of build output there',
    ['/ci/src/b.js', '/ci/dist/index.js', '/ci/node_modules/index.js'],
    {},
    ['src/b.js', undefined, undefined],
  ],
  ['of a package in a container', ['/srv/src/a.js', '/srv/src/c.js'], {}, ['app/src/a.js', 'app/src/c.js']],
  ['from a folder above the report', ['./src/a.js'], { report: 'app/coverage/lcov.info' }, ['app/src/a.js']],
  ['from an unnamed source root', ['shop/A.java'], {}, ['x/main/shop/A.java']],
  ['from one of the named roots', ['util.py'], { roots: ['/repo/w', '/repo/z'] }, ['z/util.py']],
  ['of a Go module', ['example.com/shop/src/b.js'], {}, ['src/b.js']],
  ['that fit two named roots', ['util.py'], { roots: ['/repo/y', '/repo/z'] }, [undefined]],
  ['of a source link', ['https://example.com/o/r/0a1b/src/b.js'], { roots: [''] }, ['src/b.js']],
  ['that fit two files', ['util.py'], {}, [undefined]],
])('paths %s', (_, spelled, { roots = [], report }, expected) => {
  const files = spelled.map((path) => ({ path, lines: [], functions: [] }));
  const placed = [...placeFiles({ roots, files }, { root: '/repo', paths: new Set(PATHS), report })];
  expect(files.map((file) => placed.find(([, records]) => records.includes(file))?.[0])).toEqual(expected);
});
