import { expect, test } from 'vitest';
import { gate } from '../support/gate.js';
import { drawnByGraphviz, drawnByMermaid, fromGraphml, fromJson } from '../tools/graphs.js';
import { SHOP } from './shop.js';
import { importing, json, repositoryWith } from './support.js';

const graph = ({ folder }, ...args) => gate(folder, ['graph', ...args]);
const edgesOf = ({ edges }) => edges.map(({ source, target }) => `${source} > ${target}`);
const recordsOf = (...args) =>
  graph(...args, '--format', 'ndjson')
    .stdout.trim()
    .split('\n')
    .map((line) => JSON.parse(line));

// Windows allows few of these characters in a path.
const ODD =
  process.platform === 'win32'
    ? ["it's &amp; `x` %%{y}.ts", '[a](b) #35; $$c$$.ts']
    : ['say "hi" <b>&amp; `x` %%{y}.ts', "[a](b) --> it's <img src=x> #35; $$c$$.ts"];
const ODD_METHOD = 'a"b\\N<i>\\';
const ODD_FILES = {
  [ODD[0]]: `export class Odd { ${JSON.stringify(ODD_METHOD)}() { return one; } }\nexport const one = 1;\n`,
  [ODD[1]]: 'export const two = 2;\n',
  'main.ts': `import { one } from ${JSON.stringify(`./${ODD[0]}`)};\nexport const main = () => one;\n`,
};
const [METHOD, ONE] = [`${ODD[0]}#Odd.${ODD_METHOD}`, `${ODD[0]}#one`];
const ODD_IDS = [`${ODD[0]}#Odd`, METHOD, ONE, `${ODD[1]}#two`, 'main.ts#main'].sort();
const ODD_EDGES = [
  [METHOD, ONE],
  ['main.ts#main', ONE],
].sort();

test('Graphviz and graphology load their exports, and names stay text', async () => {
  const odd = repositoryWith(ODD_FILES);
  const exported = (format) => graph(odd, '--level', 'symbol', '--format', format).stdout;
  expect(drawnByGraphviz(exported('dot'))).toEqual({ labels: ODD_IDS, edges: ODD_EDGES });
  for (const loaded of [fromGraphml(exported('graphml')), fromJson(exported('json'))]) {
    expect(loaded.nodes()).toEqual(ODD_IDS);
    expect(loaded.mapDirectedEdges((_, { weight }, ...ends) => [...ends.slice(0, 2), weight])).toEqual(
      ODD_EDGES.map((ends) => [...ends, 1]),
    );
    expect(loaded.getNodeAttributes(ONE)).toMatchObject({ kind: 'variable', path: ODD[0], line: 2, test: false });
  }
});

test('Mermaid draws names as text, and takes a large graph once it is pruned by rank', async () => {
  const parts = Array.from({ length: 30 }, (_, index) => `part${index}.ts`);
  const large = repositoryWith(
    importing({
      ...Object.fromEntries(parts.map((path, index) => [path, parts.slice(0, index)])),
      'aside.ts': ['part29.ts'],
    }),
  );
  const { stdout, stderr } = graph(large, '--level', 'file');
  expect(stdout).toMatch(/Dropped 2 of 31 nodes and 37 of 436 edges[^]*"part0.ts"/);
  expect(stdout).not.toContain('aside.ts');
  expect(stderr).toContain('Dropped 2 of 31 nodes');
  const drawn = graph(repositoryWith(ODD_FILES), '--level', 'symbol', '--focus', '.').stdout;
  expect(await drawnByMermaid({ drawn, parsed: stdout })).toEqual({ labels: ODD_IDS, edges: 2, parsedEdges: 399 });
});

test('each level has its own nodes, and a focus keeps what touches it', () => {
  const shop = repositoryWith({
    ...SHOP,
    'kit/package.json': '{ "name": "kit" }\n',
    'kit/lib/index.ts': "import '../../src/tax';\n",
    'go.mod': 'module shop\n',
    'cmd/main.go': 'package main\nimport "shop/pay"\nfunc main() { pay.Card(); help() }\n',
    'cmd/help.go': 'package main\nfunc help() {}\n',
    'pay/bank.go': 'package pay\nfunc Bank() {}\n',
    'pay/card.go': 'package pay\nfunc Card() {}\n',
  });
  const edges = (...args) => edgesOf(json(shop, 'graph', ...args));
  expect(edges('--level', 'workspace')).toEqual(['kit > .']);
  expect(edges()).toEqual(['cmd > pay', 'kit/lib > src', 'test > src']);
  expect(edges('--level', 'file', '--focus', 'cmd')).toEqual([
    'cmd/main.go > cmd/help.go',
    'cmd/main.go > pay/card.go',
  ]);
  expect(edges('--level', 'symbol', '--focus', 'src/cart.ts#total')).toEqual([
    'src/cart.ts#total > src/tax.ts#rate',
    'src/main.ts > src/cart.ts#total',
    'test/helper.ts#twice > src/cart.ts#total',
  ]);
  expect(recordsOf(shop, '--level', 'folder', '--focus', 'test')).toEqual([
    { type: 'folder', id: 'test', path: 'test', files: 3, test: true, references: [{ id: 'src', weight: 2 }] },
  ]);
});

test('an edge that only tests make is told from the others', () => {
  const kit = repositoryWith({
    'app/main.js': "import '../lib/kit.js';\n",
    'lib/kit.js': '',
    'lib/kit.test.js': "import '../app/main.js';\n",
  });
  expect(graph(kit).stdout).toContain('n0 --> n1\n  n1 -.-> n0');
  expect(graph(kit, '--format', 'dot').stdout).toContain('n0 -> n1 [weight=1];\n  n1 -> n0 [weight=1, style=dashed]');
  const loaded = fromGraphml(graph(kit, '--format', 'graphml').stdout);
  expect(loaded.mapEdges((_, { test }) => test)).toEqual([false, true]);
});

test('NDJSON keeps ids and hashes when lines shift, and names the files that failed', () => {
  const shop = repositoryWith({
    ...SHOP,
    'src/broken.ts': 'import { from ;;; export const = \n',
    'twice.go': 'package main\nfunc init() {}\nfunc init() { println() }\n',
  });
  const before = recordsOf(shop);
  const recordOf = (records, id) => records.find((record) => record.id === id);
  expect(new Set(before.map(({ id }) => id)).size).toBe(before.length);
  expect(before.filter(({ type }) => type !== 'symbol')).toMatchObject([{ type: 'failure', path: 'src/broken.ts' }]);
  expect(recordOf(before, 'src/cart.ts#total')).toMatchObject({
    kind: 'function',
    span: { start: 2, end: 4 },
    references: [{ id: 'src/tax.ts#rate', line: 3, call: true }],
  });
  shop.write({ 'src/tax.ts': `\n\n${SHOP['src/tax.ts'].replace('=> 1', '=> 2')}` });
  const after = recordsOf(shop);
  const edited = after.filter(({ id, hash }) => recordOf(before, id).hash !== hash);
  expect(edited).toMatchObject([{ id: 'src/tax.ts#base', span: { start: 4, end: 4 } }]);
});

test('the summary names routes, tangles and the file that belongs with another folder', () => {
  const using = (name, ...others) =>
    others.map((path) => `import { ${path.at(-1)} } from '../${path}';\n`).join('') +
    `export const ${name} = () => [${others.map((path) => `${path.at(-1)}()`)}];\n`;
  const app = repositoryWith({
    'package.json': '{ "name": "app", "bin": "one/a.ts", "dependencies": { "express": "5" } }\n',
    'one/a.ts': `${using('a', 'one/b', 'one/c')}import express from 'express';\nexpress().get('/orders', a);\n`,
    'one/b.ts': using('b', 'one/c'),
    'one/c.ts': using('c'),
    'one/s.ts': using('s', 'two/x', 'two/y', 'two/z'),
    'two/x.ts': using('x', 'two/y', 'two/z'),
    'two/y.ts': using('y', 'two/x', 'two/z'),
    'two/z.ts': using('z'),
  });
  const overview = json(app, 'graph', '--summary');
  expect(overview).toMatchObject({
    languages: [{ files: 7, symbols: 7 }],
    entryPoints: [{ path: 'one/a.ts' }],
    routes: [{ name: 'GET /orders', handlers: [{ symbol: 'a' }] }],
    tangles: [{ of: 'file', units: ['two/x.ts', 'two/y.ts'] }],
    communities: [{ files: ['one/s.ts', 'two/x.ts', 'two/y.ts', 'two/z.ts'] }, { folders: [{ files: 3, of: 4 }] }],
    modularity: { communities: 0.42, folders: 0.195 },
    strays: [{ path: 'one/s.ts', belongsWith: 'two' }],
  });
  expect(overview.mostDependedOn[0]).toMatchObject({ symbol: 'z', files: 3 });
  expect(graph(app, '--summary').stdout).toMatch(/GET \/orders +one\/a.ts:5[^]*2 files +in two: x.ts, y.ts/);
});

test('bad arguments exit with 2 and a way on', () => {
  const shop = repositoryWith(SHOP);
  for (const [args, message] of [
    [['--focus', 'src/tx.ts'], 'Nearest: src/tax.ts'],
    [['--focus', 'package.json'], 'holds no source'],
    [['--summary', '--format', 'dot'], 'text or json'],
    [['--format', 'text'], '--summary'],
  ]) {
    expect(graph(shop, ...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  }
});
