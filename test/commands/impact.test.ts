import { expect, test } from 'vitest';
import { gate } from '../support/gate.js';
import { SHOP } from './shop.js';
import { json, repositoryWith } from './support.js';

const THROUGH_CART = {
  dependents: [
    { path: 'src/cart.ts', distance: 1, symbols: ['total'] },
    { path: 'src/main.ts', distance: 2, symbols: [] },
  ],
  tests: ['test/cart.test.ts'],
};

test('a symbol or file has its dependents by distance, and only the tests that reach it', () => {
  const repository = repositoryWith(SHOP);
  expect(json(repository, 'impact', 'src/tax.ts#rate')).toMatchObject(THROUGH_CART);
  expect(gate(repository.folder, ['impact', 'src/tax.ts']).stdout)
    .toBe(`src/tax.ts has 2 dependent files and 1 test file to run.

1 reference away
  src/cart.ts  total

2 references away
  src/main.ts  top-level code

Tests to run (--format paths prints only these)
  test/cart.test.ts
`);
  expect(gate(repository.folder, ['impact', 'src', '--format', 'paths']).stdout).toBe(
    'test/cart.test.ts\ntest/name.test.ts\n',
  );
});

test('with no name it follows the symbols that the change edits', () => {
  const repository = repositoryWith(SHOP);
  repository.write({ 'src/name.ts': `// a comment\n${SHOP['src/name.ts']}` });
  expect(json(repository, 'impact')).toMatchObject({ subjects: [], tests: [] });
  repository.write({ 'src/tax.ts': SHOP['src/tax.ts'].replace('z.number()', 'z.bigint()') });
  expect(json(repository, 'impact')).toMatchObject({
    subjects: [{ path: 'src/tax.ts', symbol: 'rate', kind: 'modified' }],
    ...THROUGH_CART,
  });
  expect(json(repository, 'impact', '--staged').subjects).toEqual([]);
});

test.each([
  ['a removed symbol', { 'src/tax.ts': 'export const unused = () => 0;\n' }, ['test/cart.test.ts']],
  ['imported data', { 'src/names.json': '[]' }, ['test/name.test.ts']],
  [
    'a test, and none that is gone',
    { 'test/name.test.ts': "test('x', () => 1);\n", 'test/cart.test.ts': null },
    ['test/name.test.ts'],
  ],
  ['a test helper', { 'test/helper.ts': 'export const twice = () => 2;\n' }, ['test/cart.test.ts']],
  [
    'an import that leads elsewhere',
    { 'src/cart.ts': SHOP['src/cart.ts'].replace('./all', 'rates') },
    ['test/cart.test.ts'],
  ],
  [
    'code that runs on loading',
    { 'src/tax.ts': `${SHOP['src/tax.ts']}console.log(1);\n` },
    ['test/cart.test.ts', 'test/name.test.ts'],
  ],
])('a change of %s selects its tests', (_, files, tests) => {
  const repository = repositoryWith(SHOP);
  repository.write(files);
  expect(json(repository, 'impact').tests).toEqual(tests);
});

test('a file whose effect cannot be followed is named apart from the paths', () => {
  const repository = repositoryWith(SHOP);
  repository.commit({ 'schema.sql': '' });
  expect(gate(repository.folder, ['impact', '--base', 'HEAD~1', '--format', 'paths'])).toEqual({
    status: 0,
    stdout: '',
    stderr: 'gate: cannot tell which tests depend on schema.sql.\n',
  });
});
