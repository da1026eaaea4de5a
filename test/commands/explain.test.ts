import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cycle } from '../../src/rules/cycle.js';
import { gate } from '../support/gate.js';
import { temporaryFolder } from '../support/repository.js';
import { SHOP } from './shop.js';
import { json, repositoryWith } from './support.js';

test("a rule's docs and options need no repository", () => {
  const folder = temporaryFolder();
  expect(gate(folder, ['explain', 'cycle']).stdout.replace(/\s+/g, ' ')).toContain(cycle.docs.details);
  expect(json({ folder }, 'explain', 'cycle').options).toContainEqual({
    name: 'grown',
    description: expect.stringContaining('tangle'),
    default: 'warn',
  });
});

test('a live symbol has its chain, its entry point and what it uses', () => {
  const { folder } = repositoryWith(SHOP);
  expect(gate(join(folder, 'src'), ['explain', 'tax.ts#rate']).stdout).toBe(`src/tax.ts#rate is live.

Entry point: src/main.ts ("bin" in package.json)

Shortest chain
  src/main.ts:2  uses total
  src/cart.ts:3  total uses rate

Depends on
  line 3  src/tax.ts#base
  line 3  pkg:zod
`);
});

test("a library's symbol is traced from the file that publishes it, not from a tool", () => {
  const repository = repositoryWith({
    ...SHOP,
    'package.json': '{ "name": "shop", "exports": "./src/all.ts" }\n',
    'scripts/greet.ts': "import { name } from '../src/name';\nconsole.log(name());\n",
  });
  expect(json(repository, 'explain', 'src/all.ts#name')).toMatchObject({
    path: 'src/name.ts',
    entry: { path: 'src/all.ts', reason: '"exports" in package.json' },
    chain: [{ path: 'src/all.ts', line: 2, how: 'exports' }],
  });
});

test('a method that is live only by its name says so', () => {
  const main = 'class Job {\n  run() {}\n}\nconst start = (any) => any.run();\nstart(new Job());\n';
  const { chain } = json(repositoryWith({ ...SHOP, 'src/main.ts': main }), 'explain', 'src/main.ts#Job.run');
  expect(chain.at(-1)).toMatchObject({ symbol: 'start', how: 'may-call' });
});

test('dead, doubted, test-only and test code are told apart', () => {
  const repository = repositoryWith({ ...SHOP, 'jobs.yml': 'nightly: unused\n' });
  expect(json(repository, 'explain', 'src/tax.ts#unused')).toMatchObject({
    status: 'dead',
    line: 4,
    entry: null,
    doubt: 'jobs.yml names unused',
  });
  expect(json(repository, 'explain', 'src/name.ts')).toMatchObject({
    status: 'test-only',
    entry: { path: 'test/name.test.ts' },
    dependsOn: [{ path: 'src/names.json', line: 1 }],
  });
  expect(json(repository, 'explain', 'test/helper.ts').status).toBe('test');
});

test.each([
  [['explain', 'dead-cod'], 'Nearest: dead-code'],
  [['explain', 'src/txa.ts'], 'Nearest: src/tax.ts'],
  [['explain', 'src'], 'src is a folder'],
  [['impact', 'src/tax.ts#rat'], 'Nearest: src/tax.ts#rate'],
  [['impact', 'total'], 'Nearest: src/cart.ts#total'],
  [['impact', 'src', '--staged'], 'Leave them out'],
])('%j is refused with a way on', (args, message) => {
  expect(gate(repositoryWith(SHOP).folder, args)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
