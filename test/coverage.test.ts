import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseCobertura } from '../src/records/cobertura.js';
import { placeFiles } from '../src/records/coverage-paths.js';
import { coverageOf } from '../src/records/coverage.js';
import { parseLcov } from '../src/records/lcov.js';
import { GateError } from '../src/support/errors.js';
import { propose } from './github/support/shop.js';
import { runAction } from './github/support/runner.js';
import { test as actionTest } from './github/support/test.js';
import { gate, gateJson } from './support/gate.js';
import { createRepository, repositoryAt, temporaryFolder } from './support/repository.js';

const lcov = (files) =>
  files
    .map(
      ({ path, lines }) =>
        `TN:\nSF:${path}\n${lines.map(([line, hits]) => `DA:${line},${hits}\n`).join('')}end_of_record\n`,
    )
    .join('');

function cobertura(files, source = '.') {
  const escaped = (text) => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  const classes = files.map(({ path, lines }) => {
    const listed = lines.map(([line, hits]) => `<line number="${line}" hits="${hits}"/>`);
    return `<class name="x" filename="${escaped(path)}"><methods/><lines>${listed.join('')}</lines></class>`;
  });
  return `<?xml version="1.0" ?>\n<!DOCTYPE coverage SYSTEM "coverage-04.dtd">\n<coverage><sources><source>${source}</source></sources><packages><package><classes>${classes.join('')}</classes></package></packages></coverage>\n`;
}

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
  ['a second run covered it', 'DA:3,0 end_of_record SF:a DA:3,1', true],
])('the function on lines 2 to 4, if %s', (_, records, expected) => {
  const { files } = parseLcov(`SF:a ${records} end_of_record`.replaceAll(' ', '\n'));
  expect(coverageOf(new Map([['a', files]])).covers('a', 2, 4)).toBe(expected);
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
  ['that fit two files', ['util.py'], {}, [undefined]],
])('paths %s', (_, spelled, { roots = [], report }, expected) => {
  const files = spelled.map((path) => ({ path, lines: [], functions: [] }));
  const placed = [...placeFiles({ roots, files }, { root: '/repo', paths: new Set(PATHS), report })];
  expect(files.map((file) => placed.find(([, records]) => records.includes(file))?.[0])).toEqual(expected);
});

const FUZZ = { seed: 1, numRuns: 300 };
const reports = fc.array(
  fc.record({
    path: fc.stringMatching(/^[\w/\\:.,&<>"'é-]{1,12}$/),
    lines: fc.array(fc.tuple(fc.integer({ min: 1, max: 999 }), fc.nat(3)), { maxLength: 4 }),
  }),
  { minLength: 1, maxLength: 3 },
);

test.each([
  ['lcov', lcov, parseLcov],
  ['Cobertura', cobertura, parseCobertura],
])('%s is read as it was written, and damage gives a report or a clear error', (_, write, parse) => {
  const property = fc.property(
    reports,
    fc.nat(),
    fc.nat(20),
    fc.string({ unit: 'binary', maxLength: 4 }),
    (files, at, cut, noise) => {
      const text = write(files);
      expect(parse(text).files).toEqual(
        files.map(({ path, lines }) => ({ path, lines: lines.map(([line, hits]) => [line, hits > 0]), functions: [] })),
      );
      try {
        const damaged = parse(text.slice(0, at % text.length) + noise + text.slice((at % text.length) + cut));
        placeFiles(damaged, { root: '/repo', paths: new Set(PATHS), report: undefined });
      } catch (error) {
        expect(error).toBeInstanceOf(GateError);
      }
    },
  );
  fc.assert(property, FUZZ);
});
