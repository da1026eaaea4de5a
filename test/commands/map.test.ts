import { expect, test } from 'vitest';
import { gate } from '../support/gate.js';
import { markdownTokens } from '../tools/markdown.js';
import { SHOP } from './shop.js';
import { json, repositoryWith } from './support.js';

const map = ({ folder }, ...args) => gate(folder, ['map', ...args]).stdout;
const symbolsOf = ({ files }) => files.flatMap(({ symbols }) => symbols);
const numbered = (length, line) => Array.from({ length }, (_, index) => line(index)).join('\n');

test('a signature is a declaration up to its body, on one line', () => {
  const repository = repositoryWith({
    'a.ts': `export function pick<T extends { id: number }>(
  items: T[], // (all of them
  mark = ')',
): { first: T } {
  return { first: items[0] };
}
export const half = (n: number): number => n / 2;
export function maker(): (key: string) => boolean { return Boolean; }
export const current: (id: string) => Cart | null = (id) => null;
export const start = ((...all) => {
  return all;
}) as Start;
export type Way =
  | 'up'
  | 'down';
export const LIMIT = 5;
export const TABLE = {
  a: 1,
};
`,
    'b.py':
      'class Cart(Base):\n    @cached\n    def total(\n        self, tax: int = 0\n    ) -> int:  # sum\n        return 1\n',
    'c.go': 'package c\nfunc (c *Cart) Add(v any) (interface{}, error) { return nil, nil }\n',
    'd.rs': "pub fn first<'a, 'b>(a: &'a str, b: &'b str) -> &'a str {\n    a\n}\n",
  });
  expect(
    symbolsOf(json(repository, 'map'))
      .map(({ signature }) => signature)
      .sort(),
  ).toEqual([
    'class Cart(Base)',
    'def total(self, tax: int = 0) -> int',
    'export const LIMIT = 5',
    'export const TABLE',
    'export const current: (id: string) => Cart | null',
    'export const half = (n: number): number',
    'export const start = (...all)',
    'export function maker(): (key: string) => boolean',
    "export function pick<T extends { id: number }>(items: T[], mark = ')'): { first: T }",
    "export type Way = | 'up' | 'down'",
    'func (c *Cart) Add(v any) (interface{}, error)',
    "pub fn first<'a, 'b>(a: &'a str, b: &'b str) -> &'a str",
  ]);
});

test('the budget holds in every format, and goes to what the repository, the focus or the change leans on', () => {
  const repository = repositoryWith({
    'core.ts': 'export function popular() {}\n',
    'many.ts': `import { popular } from './core';\n${numbered(99, (n) => `export function user${n}() { popular(); }`)}`,
    'far/helper.ts': 'export function helper() {}\n',
    'far/lone.ts': "import { helper } from './helper';\nexport function lone() { helper(); }\n",
    'far/top.ts': "import { lone } from './lone';\nexport function top() { lone(); }\n",
  });
  for (const args of [[], ['--format', 'json'], ['--format', 'markdown'], ['--source', '--focus', 'core.ts']]) {
    const text = map(repository, '--tokens', '300', ...args);
    expect(text).toContain('function popular()');
    expect(text.length).toBeGreaterThan(700);
    expect(text.length).toBeLessThanOrEqual(900);
  }
  const names = (...args) => symbolsOf(json(repository, 'map', '--tokens', '300', ...args)).map(({ symbol }) => symbol);
  expect(names()[0]).toBe('popular');
  expect(names('--focus', 'far/lone.ts')).toEqual(['lone', 'helper', 'top']);
  repository.write({ 'far/top.ts': "import { lone } from './lone';\nexport function top() { return lone(); }\n" });
  expect(names('--base', 'main')).toEqual(['top', 'lone', 'helper']);
  expect(gate(repository.folder, ['map', '--tokens', '2k'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('whole number'),
  });
});

test('--source packs the change whole, with its nearest dependents', () => {
  const shop = repositoryWith(SHOP);
  expect(map(shop, '--source')).toContain('No file has changed');
  const rate = 'export const rate = () => {\n  /*\n```\n# <b>out</b>\n*/\n  return base();\n};';
  const huge = `export function huge() {\n${numbered(400, (n) => `  base(${n});`)}\n}`;
  shop.write({ 'src/tax.ts': `const base = () => 1;\n${rate}\n${huge}\n`, 'README.md': 'Shop\n' });
  expect(json(shop, 'map', '--source', '--tokens', '900')).toEqual({
    schema: 1,
    excerpts: [
      { path: 'src/tax.ts', symbol: 'rate', role: 'modified', start: 2, end: 8, source: rate },
      expect.objectContaining({ symbol: 'unused', role: 'removed', source: 'export const unused = () => 0;' }),
      expect.objectContaining({ role: 'dependent', source: 'export function total() {\n  return rate();\n}' }),
    ],
    omitted: [
      { path: 'src/tax.ts', symbol: 'huge', reason: 'budget' },
      { path: 'README.md', symbol: null, reason: 'no-symbol' },
    ],
    omissions: 2,
  });
  const tokens = markdownTokens(map(shop, '--source'));
  expect(tokens.filter(({ type }) => type === 'code').map(({ text }) => text)).toEqual(
    expect.arrayContaining([rate, huge]),
  );
  expect(tokens.filter(({ type }) => type === 'html')).toEqual([]);
});

test('files of secrets are left out, and keys are masked', () => {
  // Made up, and put together here so that no scanner takes this file for a leak.
  const random = 'q7Zp2Lw9Xc4Vb8Nm1Kd6Rt3Yh5Gf0Js';
  const secrets = [
    [(key) => `use('${key}');`, `AKIA${'EXAMPLE1'.repeat(2)}`],
    [(key) => `use('${key}');`, `ghp_${'Abcdefgh1'.repeat(4)}`],
    [(key) => `// was ${key}`, random],
    [(key) => `use('${key}');`, '0f1e2d3c'.repeat(5)],
    [(key) => `const dbPassword: string = '${key}';`, 'hunter two'],
    [(key) => `use({ "api_key": "${key}" });`, 'plainword'],
    [(key) => `use(env('APP_SECRET', '${key}'));`, 'fallback'],
    [(key) => `use('Server=db;Password=${key};Pooling=true');`, 'opensesame'],
    [(key) => `use('https://shop.test/?api_key=${key}&page=1');`, 'opensesame'],
    [(key) => `use('shop:${key}@tcp(db:3306)/shop');`, 'opensesame'],
    [(key) => `db.setPassword('${key}');`, 'opensesame'],
    [(key) => `const CLIENT_SECRET_LIVE = '${key}';`, 'opensesame'],
    [(key) => `const DB_PASS = '${key}';`, 'opensesame'],
    [(key) => `use('postgres://shop:${key}@db/shop');`, 'opensesame'],
    [(key) => `use(\`-----BEGIN PRIVATE ${'KEY'}-----\n${key}\n-----END PRIVATE KEY-----\`);`, 'A'.repeat(64)],
  ];
  const harmless =
    "use(convertUtf8ToBase64String2, 'packages/compiler-sfc/src/v2/index', { token: next.token }, `?token=${next}`);";
  const body = (show) => [...secrets.map(([line, key]) => line(show(key))), harmless].join('\n');
  const repository = repositoryWith({ 'README.md': '' });
  repository.write({
    'connect.ts': `export function connect(key = '${random}') {\n${body((key) => key)}\n}\n`,
    'config/secrets.py': 'PIN = "unremarkable"\n',
    '.env': 'PIN=unremarkable\n',
  });
  const pack = json(repository, 'map', '--source');
  expect(pack.excerpts.map(({ source }) => source)).toEqual([
    `export function connect(key = '[masked]') {\n${body(() => '[masked]')}\n}`,
  ]);
  expect(pack.omitted).toContainEqual({ path: 'config/secrets.py', symbol: null, reason: 'secrets' });
  expect(map(repository)).toBe(
    "1 of 1 symbol, by PageRank.\n\nconnect.ts\n  1: export function connect(key = '[masked]')\n",
  );
});
