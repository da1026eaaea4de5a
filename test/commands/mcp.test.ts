import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { expect, onTestFinished, test } from 'vitest';
import { GATE, gate } from '../support/gate.js';
import { cleanEnv, repositoryAt, temporaryFolder } from '../support/repository.js';
import { SHOP } from './shop.js';
import { repositoryWith } from './support.js';

const RULES = `boundaries:
  - { name: layers, layers: [src/main.ts, src/cart.ts, src/db] }
  - { name: no-sql, from: src/cart.ts, forbid: 'pkg:pg', transitive: true, because: It runs in browsers. }
`;

async function connect({ folder }) {
  const client = new Client({ name: 'test', version: '1' });
  const errors = [];
  // Anything on standard output that is not protocol ends up here.
  client.onerror = (error) => errors.push(error);
  const server = { command: process.execPath, args: [GATE, 'mcp', folder], env: cleanEnv, cwd: temporaryFolder() };
  await client.connect(new StdioClientTransport(server));
  onTestFinished(async () => {
    await client.close();
    expect(errors).toEqual([]);
  });
  const caller = (isError) => async (name, given) => {
    const result = await client.callTool({ name, arguments: given });
    expect(result.isError ?? false, result.content[0].text).toBe(isError);
    return result.content[0].text;
  };
  return { client, ask: caller(false), refusal: caller(true) };
}

test('the official client drives every tool', async () => {
  const shop = repositoryWith({ ...SHOP, 'gate.yml': RULES, 'src/db/sql.ts': "import 'pg';\n" });
  const { client, ask } = await connect(shop);
  expect(client.getInstructions()).toContain('call check');
  const questions = [
    ['check', {}, /^PASS/],
    ['impact', { name: 'rate' }, /src\/cart.ts +total[^]*test\/cart.test.ts/],
    ['explain', { name: join(shop.folder, 'src/tax.ts#unused') }, /^src\/tax.ts#unused is dead/],
    ['explain', { name: 'cycle' }, /^cycle: /],
    ['find_symbol', { query: 'TOT' }, 'src/cart.ts#total (line 2, 2 uses)\n  export function total()'],
    ['call_path', { from: 'total', to: 'base' }, /2 steps:\n.*cart.ts:3 total calls .*#rate\n.*tax.ts:3 rate calls/],
    ['call_path', { from: 'rate', to: 'src/main.ts' }, /^Gate sees no path[^]*the other way/],
    ['map', { tokens: 500 }, '3: export const rate = ()'],
    ['map', { focus: 'src/tax.ts#rate', source: true }, 'export function total() {\n  return rate();\n}'],
    ['may_import', { from: 'src/main.ts', to: 'src/db/sql.ts' }, /^Yes: it breaks no contract/],
    ['may_import', { from: 'src/main.ts', to: 'src/cart.ts' }, /^Yes[^]*main.ts:1 already has/],
    ['may_import', { from: 'src/db/new.ts', to: 'src/cart.ts' }, /^No[^]*new file[^]*is a layer above src\/db/],
    ['may_import', { from: 'src/cart.ts', to: 'pkg:pg/native' }, /^No[^]*It runs in browsers/],
    ['may_import', { from: 'src/tax.ts', to: 'src/db/sql.ts' }, /^No[^]*src\/cart.ts reaches pkg:pg/],
    ['may_import', { from: 'src/tax.ts', to: 'src/cart.ts' }, /^No: the check would fail[^]*closes a cycle of 3/],
    ['may_import', { from: 'src/tax.ts', to: './cart.ts' }, /^No[^]*imports src\/cart.ts/],
    ['may_import', { from: 'src/tax.ts', to: './cart' }, /^No[^]*imports src\/cart.ts/],
    ['may_import', { from: 'src/tax.ts', to: './src/cart.ts' }, /^No[^]*imports src\/cart.ts/],
    ['may_import', { from: 'src/tax.ts', to: 'src/cart.ts', type_only: true }, /^Yes/],
  ];
  const { tools } = await client.listTools();
  expect(tools.map(({ name }) => name)).toEqual([...new Set(questions.map(([name]) => name))]);
  const answers = await Promise.all(questions.map(([name, given]) => ask(name, given)));
  questions.forEach(([, , expected], index) => expect(answers[index]).toMatch(expected));
});

test('every answer is about the files, rules and commits as they are now', async () => {
  const shop = repositoryWith(SHOP);
  const { ask, refusal } = await connect(shop);
  const agrees = async (verdict) => {
    const answer = await ask('check');
    expect(answer).toMatch(verdict);
    expect(answer).toBe(gate(shop.folder).stdout.trimEnd());
  };
  expect(await ask('find_symbol', { query: 'levy' })).toMatch(/^No symbol/);
  shop.write({ 'src/tax.ts': SHOP['src/tax.ts'].replace('rate', 'levy') });
  expect(await ask('find_symbol', { query: 'levy' })).toMatch(/^src\/tax.ts#levy/);
  await agrees(/^FAIL[^]*broken-reference/);
  expect(await ask('impact')).toMatch(/removed +src\/tax.ts#rate/);
  shop.write({ 'gate.yml': 'rules: [' });
  expect(await refusal('check')).toContain('gate.yml');
  shop.write({ 'gate.yml': null });
  shop.commit({});
  await agrees(/^PASS/);
  expect(await ask('check', { base: 'HEAD~1' })).toMatch(/^FAIL/);
  shop.write({ 'src/tax.ts': null });
  expect(await ask('find_symbol', { query: 'levy' })).toMatch(/^No symbol/);
});

test('a long-lived branch is judged as a fresh run would, also once the default branch moves', async () => {
  const shop = repositoryWith(SHOP);
  const { ask } = await connect(shop);
  const parts = ['a', 'b', 'c', 'd', 'e', 'f'];
  const imports = (names) => names.map((name) => `import { ${name} } from './${name}';\n${name}();\n`).join('');
  shop.git('switch', '--quiet', '--create', 'feature');
  shop.commit({
    ...Object.fromEntries(parts.map((name) => [`src/${name}.ts`, `export function ${name}() {}\n`])),
    'src/main.ts': SHOP['src/main.ts'] + imports(parts),
  });
  expect(await ask('check')).toMatch(/^PASS/);
  shop.commit({ 'src/main.ts': SHOP['src/main.ts'] + imports(parts.slice(1)) });
  const report = await ask('check');
  expect(report).toMatch(/^WARN[^]*dead-code[^]*src\/a.ts/);
  expect(report).toBe(gate(shop.folder, ['check', '--no-cache']).stdout.trimEnd());
  shop.git('branch', '--force', 'main', 'HEAD');
  expect(await ask('check')).toMatch(/^PASS/);
});

test('a long answer is cut and says so, and shows no key', async () => {
  const shop = repositoryWith(SHOP);
  const { ask } = await connect(shop);
  const dead = Array.from({ length: 300 }, (_, index) => `function dead${index}(password = 'opensesame') {}\n`);
  shop.write({ 'src/tax.ts': SHOP['src/tax.ts'] + dead.join('') });
  const report = await ask('check');
  expect(report.length).toBeLessThanOrEqual(12_000);
  expect(report).toMatch(/^WARN[^]*\[masked\][^]*lines left out[^]*Checked the work tree/);
  expect(await ask('find_symbol', { query: 'dead' })).toMatch(/\[masked\][^]*and 280 more/);
});

test('a bad argument is a tool error, and nothing outside the repository is read', async () => {
  const outside = repositoryAt(temporaryFolder());
  outside.write({ 'a.ts': 'export const hidden = 1;\n' });
  const shop = repositoryWith({ ...SHOP, 'lib/a.ts': 'export const a = 1;\n', 'b.ts': 'export const rate = 2;\n' });
  shop.write({ lib: null });
  symlinkSync(outside.folder, join(shop.folder, 'lib'), 'junction');
  const { ask, refusal } = await connect(shop);
  for (const [name, given, message] of [
    ['explain', {}, 'name: It is required'],
    ['explain', { name: 5 }, 'Expected string'],
    ['explain', { name: 'src/tx.ts' }, 'Nearest: src/tax.ts'],
    ['explain', { name: 'rate' }, 'src/tax.ts#rate, b.ts#rate'],
    ['impact', { path: 'src' }, 'The arguments are: name, base'],
    ['impact', { name: 'src', base: 'main' }, 'not both'],
    ['check', { base: '--all' }, 'No commit here is called'],
    ['map', { tokens: 1e6 }, '20000'],
    ['map', { focus: join(outside.folder, 'a.ts'), source: true }, 'outside the repository'],
    ['may_import', { from: '../a.ts', to: 'b.ts' }, 'outside the repository'],
    ['may_import', { from: 'b.ts', to: '../a.ts' }, 'outside the repository'],
    ['may_import', { from: 'b.ts', to: 'zod' }, 'pkg:NAME'],
  ]) {
    expect(await refusal(name, given)).toContain(message);
  }
  expect(await ask('find_symbol', { query: 'hidden' })).toMatch(/^No symbol/);
});

test('the server ends with its input, and does not start outside a repository', () => {
  const options = { cwd: repositoryWith(SHOP).folder, env: cleanEnv, input: '', encoding: 'utf8' };
  expect(spawnSync(process.execPath, [GATE, 'mcp'], options)).toMatchObject({ status: 0, stdout: '' });
  expect(gate(temporaryFolder(), ['mcp'])).toMatchObject({ status: 2, stdout: '' });
});
