import { describe, expect, test } from 'vitest';
import { annotationsOf } from '../src/github/annotations.js';
import { pageRank } from '../src/graph/rank.js';
import { parseOwners } from '../src/records/owners.js';
import { renderMarkdown } from '../src/report/markdown.js';
import { renderText } from '../src/report/text.js';
import { gate, gateJson, judgeTrees } from './support/gate.js';
import { createRepository } from './support/repository.js';

describe('endpoints', () => {
  const SHOP = {
    'api/tax.py': 'def rate(): return 1\n',
    'api/app.py': `from flask import Flask
from tax import rate
app = Flask(__name__)
def total(): return rate()
@app.get("/api/cart")
def cart(): return total()
@app.get("/api/health")
def health(): return "ok"
@app.cli.command("reprice")
def reprice(): rate()
`,
    'web/client.js':
      'export const loadCart = () => fetch("/api/cart");\nexport const ping = () => fetch("/api/health");',
    'web/server.js': `import express from "express";
import { loadCart } from "./client.js";
const app = express();
function page() { return loadCart(); }
app.get("/basket", page);
`,
    'gate.yml': 'rules: { blast-radius: { warn: 1, protect: web }, risk: { warn: medium }, untested: off }',
  };

  test('are those whose handlers reach the symbol; clients are inferred and move no verdict', async () => {
    const report = await judgeTrees(SHOP, { ...SHOP, 'api/tax.py': 'def rate(): return 2\n' });
    expect(report.verdict).toBe('pass');
    expect(report.changes[0].clients).toEqual([
      { path: 'web/client.js', line: 1, symbol: 'loadCart', route: 'GET /api/cart', inferred: true },
    ]);
    expect(renderText(report)).toContain(`
  low     rate  modified  api/tax.py:1
          1 dependent file; behind 1 route and 1 command; no test reaches it
          Routes: GET /api/cart
          Commands: reprice
          Clients (inferred): loadCart
          Routes of those clients (inferred): GET /basket
`);
  });

  test('of a changed or removed handler are its own', async () => {
    const app = SHOP['api/app.py'].replace('"ok"', '"fine"').replace(/@app.cli[^]*/, '');
    const { changes } = await judgeTrees(SHOP, { ...SHOP, 'api/app.py': app });
    expect(changes.map(({ kind, endpoints }) => [kind, ...endpoints.map(({ name }) => name)])).toEqual([
      ['modified', 'GET /api/health'],
      ['removed', 'reprice'],
    ]);
  });
});

describe('packages and owners', () => {
  const manifest = (name) => JSON.stringify({ name, main: 'index.ts' });
  const WORKSPACE = {
    'package.json': '{ "private": true, "workspaces": ["packages/*"] }',
    ...Object.fromEntries(
      ['tax', 'cart', 'shop', 'lab'].map((name) => [`packages/${name}/package.json`, manifest(name)]),
    ),
    'packages/tax/index.ts': 'export const rate = () => 1;',
    'packages/cart/index.ts':
      'import { rate } from "tax";\nconst a = () => rate(), b = () => a();\nexport const total = () => b();',
    'packages/shop/index.ts': 'import { total } from "cart";\nexport const page = () => total();',
    'packages/lab/index.test.ts': 'import { rate } from "tax";\nrate();',
    '.github/CODEOWNERS':
      '* @acme/all\n/packages/cart/ @acme/cart @ACME/all\n/packages/shop/ @acme/shop\nlab/ @acme/lab',
    CODEOWNERS: '* @acme/unused',
  };
  const EDIT = { 'packages/tax/index.ts': 'export const rate = () => 2;' };
  const named = (...names) => names.map((name) => ({ name, files: 1 }));

  test('that reach the change at any depth are listed, and nobody is notified', async () => {
    const report = await judgeTrees(WORKSPACE, { ...WORKSPACE, ...EDIT });
    expect(report.reaches).toEqual({
      packages: named('packages/cart', 'packages/shop'),
      owners: named('@acme/cart', '@acme/shop'),
    });
    expect(renderText(report)).toContain('Other owners reached: @acme/cart (1 file), @acme/shop (1 file)\n');
    const page = renderMarkdown(report);
    expect(page).toContain('`@acme/cart`');
    expect(page.replace(/`[^`]*`/g, '')).not.toContain('@');
  });

  const pom = (name, more = '') => `<project><groupId>g</groupId><artifactId>${name}</artifactId>${more}</project>`;
  const csproj = (more = '') => `<Project Sdk="Microsoft.NET.Sdk"><ItemGroup>${more}</ItemGroup></Project>`;

  test.each([
    [
      'Python',
      ['tax/tax/__init__.py', 'def rate():\n    return 1\n'],
      {
        'tax/pyproject.toml': '[project]\nname = "tax"',
        'cart/pyproject.toml': '[project]\nname = "cart"\ndependencies = ["tax"]',
        'cart/cart/__init__.py': 'from tax import rate\ndef total():\n    return rate()\n',
      },
    ],
    [
      'Go',
      ['tax/tax.go', 'package tax\nfunc Rate() int { return 1 }'],
      {
        'go.work': 'use (\n./tax\n./cart\n)',
        'tax/go.mod': 'module example.com/tax',
        'cart/go.mod': 'module example.com/cart',
        'cart/cart.go': 'package cart\nimport "example.com/tax"\nfunc Total() int { return tax.Rate() }',
      },
    ],
    [
      'Java',
      ['tax/src/main/java/tax/Tax.java', 'package tax; public class Tax { public static int rate() { return 1; } }'],
      {
        'tax/pom.xml': pom('tax'),
        'cart/pom.xml': pom(
          'cart',
          '<dependencies><dependency><groupId>g</groupId><artifactId>tax</artifactId></dependency></dependencies>',
        ),
        'cart/src/main/java/cart/Cart.java': 'package cart; class Cart { int total() { return tax.Tax.rate(); } }',
      },
    ],
    [
      'C#',
      ['tax/Tax.cs', 'public class Tax { public static int Rate() => 1; }'],
      {
        'tax/Tax.csproj': csproj(),
        'cart/Cart.csproj': csproj('<ProjectReference Include="../tax/Tax.csproj" />'),
        'cart/Cart.cs': 'class Cart { int Total() => Tax.Rate(); }',
      },
    ],
    [
      'Rust',
      ['tax/src/lib.rs', 'pub fn rate() -> u8 { 1 }'],
      {
        'tax/Cargo.toml': '[package]\nname = "tax"',
        'cart/Cargo.toml': '[package]\nname = "cart"\n[dependencies]\ntax = { path = "../tax" }',
        'cart/src/lib.rs': 'pub fn total() -> u8 { tax::rate() }',
      },
    ],
  ])("in %s the user of a changed function is listed, and the change's own is not", async (_, [path, source], rest) => {
    const base = { ...rest, [path]: source, CODEOWNERS: '/tax/ @acme/tax\n/cart/ @acme/cart' };
    const { reaches } = await judgeTrees(base, { ...base, [path]: source.replace('1', '2') });
    expect(reaches).toEqual({ packages: named('cart'), owners: named('@acme/cart') });
  });

  test("the owners are the base's, and those of any edited file are the change's own", async () => {
    const head = { ...WORKSPACE, ...EDIT, '.github/CODEOWNERS': '* @me', 'packages/shop/notes.txt': 'Hello.' };
    expect((await judgeTrees(WORKSPACE, head)).reaches.owners).toEqual(named('@acme/cart'));
  });

  test('a removed symbol reaches its users in the base, and a comment reaches nobody', async () => {
    const packagesAfter = async (source) =>
      (await judgeTrees(WORKSPACE, { ...WORKSPACE, 'packages/tax/index.ts': source })).reaches.packages;
    expect(await packagesAfter('export {};')).toEqual(named('packages/cart', 'packages/shop'));
    expect(await packagesAfter('export const rate = () => 1; // flat')).toEqual([]);
  });
});

test('a symbol with every sign of risk says why, comes first, and fails only when asked', () => {
  const { folder, commit, write } = createRepository();
  const library = (n) =>
    `export const calm = () => ${n};\nexport function knot(a) { if (a) { if (a) { if (a) { if (a) return ${n}; } } } }\n`;
  const user = 'import { knot } from "./lib";\nconst a = () => knot(), b = () => a(), c = () => b(), d = () => c();\n';
  const users = Array.from({ length: 25 }, (_, index) => [`user${index}.js`, `${user}export const e = () => d();\n`]);
  commit({ ...Object.fromEntries(users), 'main.js': 'import { calm } from "./lib";\ncalm();\n', 'lib.js': library(0) });
  for (let round = 1; round <= 10; round++) commit({ 'lib.js': library(round) });
  write({ 'lib.js': library(11) });

  const churn = 'its file changed in 10 of the last 10 commits';
  const { verdict, changes } = gateJson(folder);
  expect(verdict).toBe('pass');
  expect(changes.map(({ risk }) => risk)).toEqual([
    { level: 'low', score: 2, reasons: [churn, 'no test reaches it'] },
    {
      level: 'high',
      score: 6,
      reasons: ['25 dependent files', 'central by PageRank', churn, 'cognitive complexity 10', 'no test reaches it'],
    },
  ]);
  write({ 'gate.yml': 'rules: { risk: { fail: high } }' });
  const { status, stdout } = gate(folder);
  expect(status).toBe(1);
  expect(stdout).toMatch(/fail risk {2}lib\.js:2\n[^]*Review these first\n {2}high {4}knot [^]*low {5}calm /);
});

test('people are shown ten notes of a rule, the riskiest among them, and all that moves the verdict', async () => {
  const plain = Array.from({ length: 13 }, (_, n) => [`f${n}.js`, `export const f${n} = () => ${n};`]);
  const knot = 'export function knot(a) { if (a) { if (a) { if (a) { if (a) a(); } } } }';
  const head = { ...Object.fromEntries(plain), 'z.js': knot };
  const report = await judgeTrees({}, head);
  expect(report.findings).toHaveLength(14);
  const [text, page] = [renderText(report), renderMarkdown(report)];
  expect(text.match(/^note untested/gm)).toHaveLength(10);
  expect(text).toContain('note untested  z.js:1');
  expect(page.match(/\*\*untested\*\*/g)).toHaveLength(10);
  for (const shown of [text, page]) expect(shown).toContain('The JSON report has 4 more untested notes, in 4 files.');
  expect(annotationsOf(report, (place) => place)).toHaveLength(10);

  const warned = await judgeTrees({}, { ...head, 'gate.yml': 'rules: { untested: warn }' });
  expect(renderText(warned).match(/^warn untested/gm)).toHaveLength(14);
});

describe('PageRank', () => {
  const ranksOf = (nodeCount, arrows, favoured) => {
    const [from, to] = [0, 1].map((end) => Int32Array.from(arrows, (arrow) => arrow[end]));
    return [...pageRank({ nodeCount, from, to }, favoured)];
  };

  test('solves its equation, and gives nothing to what the favoured nodes do not reach', () => {
    const closeTo = (...values) => values.map((value) => expect.closeTo(value, 3));
    expect(ranksOf(2, [[0, 1]])).toEqual(closeTo(1 / 2.85, 1.85 / 2.85));
    expect(ranksOf(3, [[0, 1]], new Map([[0, 5]])).map(Math.sign)).toEqual([1, 1, 0]);
  });
});

describe('CODEOWNERS', () => {
  test.each([
    ['*', 'a b/c', ''],
    ['/*', 'a', 'b/c'],
    ['*.js', 'a.js b/.js', 'a.JS a.jsx'],
    ['docs/*', 'docs/a', 'docs/a/b x/docs/a'],
    ['apps/', 'apps/a x/apps/a/b', 'apps x/apps'],
    ['/docs/', 'docs/a/b', 'x/docs/a'],
    ['**/logs', 'logs logs/a x/y/logs/a/b', 'blogs/a'],
    ['/apps/github', 'apps/github apps/github/a/b', 'apps/githubs'],
    ['a/**/b?', 'a/b1 a/x/y/b2/c', 'a/b'],
    ['(shop)/\\[id\\]/{a,b}', '(shop)/[id]/{a,b}', '(shop)/i/{a,b} (shop)/[id]/a'],
    ['!a', '', '!a a b'],
    ['[ab]', '', 'a [ab]'],
    ['\\#a', '', '#a'],
    ['/C#/', 'C#/a', 'C/a'],
    [`${'*a'.repeat(40)}b`, '', 'a'.repeat(200)],
  ])('%s covers "%s"', (pattern, covered, others) => {
    const ownersOf = parseOwners(`${pattern} @team`);
    const paths = `${covered} ${others}`.split(' ').filter(Boolean);
    expect(paths.filter((path) => ownersOf(path).length > 0).join(' ')).toBe(covered);
  });

  test('the last valid line decides, even without owners', () => {
    const ownersOf = parseOwners('* @all # @not\n\tmy\\ docs @a/b\tc@d.example\n/free\n*.ts nobody\n#* @no');
    expect(['a.ts', 'my docs/a', 'free/a'].map(ownersOf)).toEqual([['@all'], ['@a/b', 'c@d.example'], []]);
  });
});
