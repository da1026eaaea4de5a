import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { gate } from '../support/gate.js';
import { importing, json, read, repositoryWith } from './support.js';

function converted(files, name, text) {
  const repository = repositoryWith({ ...files, [name]: text });
  const { notConverted, contracts } = json(repository, 'init', '--from', name);
  return { repository, notConverted, contracts, boundaries: parse(read(repository, 'gate.yml')).boundaries };
}

describe('import-linter', () => {
  const modules = [
    '__init__',
    'web/__init__',
    'web/views',
    'orders/__init__',
    'orders/api',
    'orders/models',
    'users/api',
    'users/models',
    'db',
  ];
  const files = Object.fromEntries([...modules.map((name) => [`src/shop/${name}.py`, '']), ['docs/shop/conf.py', '']]);

  test('INI', () => {
    const { repository, boundaries, notConverted } = converted(
      files,
      '.importlinter',
      `[importlinter]
root_packages =
    shop
[importlinter:contract:1]
name = Main layers
type = layers
layers =
    shop.web
    ; the domain
    shop.orders | shop.users
    (shop.cache)
    shop.db
ignore_imports =
    shop.orders -> shop.web.views
[importlinter:contract:2]
name: No SQL
type: forbidden
source_modules = shop.web
forbidden_modules =
    shop.db
    shop.gone
    sqlalchemy
allow_indirect_imports = True
[importlinter:contract:3]
name = Ours
type = custom
`,
    );
    const domain = ['src/shop/orders', 'src/shop/users'];
    const shared = { transitive: true, except: ['src/shop/orders/__init__.py'] };
    expect(boundaries).toEqual([
      { name: 'Main layers', layers: ['src/shop/web', domain, 'src/shop/db.py'], ...shared },
      { name: 'Main layers, siblings', independent: domain, ...shared },
      { name: 'No SQL', from: ['src/shop/web'], forbid: ['src/shop/db.py', 'pkg:sqlalchemy'] },
    ]);
    expect(notConverted).toEqual([
      { name: 'Main layers', reason: expect.stringContaining('ignore_imports') },
      { name: 'No SQL', reason: expect.stringContaining('shop.gone') },
      { name: 'Ours', reason: expect.stringContaining('"custom"') },
    ]);
    expect(json(repository, 'check').findings).toEqual([]);
  });

  test('TOML, with containers and wildcards', () => {
    const { boundaries, notConverted } = converted(
      files,
      'pyproject.toml',
      `[tool.importlinter]
root_package = "shop"
[[tool.importlinter.contracts]]
name = "Inner"
type = "layers"
containers = ["shop.orders", "shop.users"]
layers = ["api", "models"]
[[tool.importlinter.contracts]]
name = "Apart"
type = "independence"
modules = ["shop.*.api"]
[[tool.importlinter.contracts]]
name = "Storage"
type = "protected"
protected_modules = ["shop.db"]
allowed_importers = ["shop.**.models"]
`,
    );
    const [orders, users] = ['orders', 'users'].map((part) => [
      `src/shop/${part}/api.py`,
      `src/shop/${part}/models.py`,
    ]);
    expect(boundaries).toEqual([
      { name: 'Inner (shop.orders)', layers: orders, transitive: true },
      { name: 'Inner (shop.users)', layers: users, transitive: true },
      { name: 'Apart', independent: [orders[0], users[0]], transitive: true },
      { name: 'Storage', protect: ['src/shop/db.py'], except: [orders[1], users[1]] },
    ]);
    expect(notConverted).toEqual([]);
  });
});

describe('dependency-cruiser', () => {
  const files = importing({
    'src/ui/page.ts': ['src/db/pool.ts'],
    'src/ui/legacy/old.ts': ['src/db/pool.ts'],
    'src/ui/page.spec.ts': [],
    'src/db/pool.ts': [],
    'src/domain/tax.ts': [],
    'src/features/a/a.ts': [],
    'src/features/b/b.ts': [],
  });
  const convert = (config) =>
    converted(
      files,
      '.dependency-cruiser.json',
      JSON.stringify({ options: { tsPreCompilationDeps: true }, ...config }),
    );
  const rule = (name, from, to, rest = {}) => ({ name, severity: 'error', from, to, ...rest });

  test('paths, packages and sibling folders become contracts that hold', () => {
    const { repository, boundaries, notConverted, contracts } = convert({
      forbidden: [
        rule(
          'ui',
          { path: '^src/ui', pathNot: '^src/ui/legacy/' },
          { path: ['^src/db/', 'node_modules/(pg|mysql2)/'] },
          { comment: 'Bundled.\nrules: x' },
        ),
        rule('features', { path: '(^src/features/)([^/]+)/' }, { path: '^$1', pathNot: '$1$2' }),
        rule(
          'features',
          { path: '^src/features/([^/]+)/.+' },
          { path: '^src/features/([^/]+)/.+', pathNot: '^src/features/$1/.+' },
          { severity: 'info' },
        ),
        rule(
          'specs',
          {},
          { path: '[.](?:spec|test)[.](?:js|ts)$', dependencyTypesNot: ['type-only'] },
          { severity: undefined },
        ),
        rule('pure', { path: '^src/(domain|db)/' }, { path: '^(fs|http)$', dependencyTypes: ['core'] }),
        rule('deep', { path: '^src/domain/' }, { path: '^src/ui/', reachable: true }),
      ],
    });
    expect(boundaries).toEqual([
      {
        name: 'ui',
        from: ['src/ui'],
        forbid: ['src/db', 'pkg:pg', 'pkg:mysql2'],
        except: ['src/ui/legacy'],
        because: 'Bundled. rules: x',
      },
      { name: 'features', independent: ['src/features/*'] },
      { name: 'features-2', independent: ['src/features/*'], severity: 'note' },
      { name: 'specs', from: ['**'], forbid: ['**/*.spec.ts'], 'type-imports': 'allow', severity: 'warn' },
      { name: 'pure', from: ['src/db', 'src/domain'], forbid: ['pkg:fs', 'pkg:http'] },
      { name: 'deep', from: ['src/domain'], forbid: ['src/ui'], transitive: true },
    ]);
    expect(notConverted).toEqual([]);
    expect(contracts[0]).toEqual({ name: 'ui', importsAgainst: 1 });
    expect(json(repository, 'check').findings).toEqual([]);
    repository.write(importing({ 'src/features/a/a.ts': ['src/features/b/b.ts'] }));
    expect(json(repository, 'check').findings.map(({ severity }) => severity)).toEqual(['fail', 'note']);
  });

  test('a contract about files that Gate does not read is not said to be kept', () => {
    const config = JSON.stringify({ forbidden: [rule('styles', { path: '^styles/' }, { path: '^src/' })] });
    const { contracts } = converted({ ...files, 'styles/page.less': '' }, 'rules.json', config);
    expect(contracts).toEqual([{ name: 'styles', importsAgainst: null }]);
  });

  test('a rule that would come out stricter is listed instead, and its name stays a comment', () => {
    const { repository, boundaries, notConverted } = convert({
      forbidden: [
        rule('circles\nignore: src', {}, { circular: true }),
        rule('dev', { path: '^src' }, { dependencyTypes: ['npm-dev'] }),
        rule('lazy', { path: '^src/ui' }, { path: '^src/db', dynamic: false }),
        rule(
          'fronts',
          { path: '^src/features/([^/]+)/' },
          { path: '^src/features/', pathNot: ['^src/features/$1/', 'b\\.ts$'] },
        ),
        rule('typo', { path: '^src/(' }, { path: '^src/db' }),
        rule('nothing', { path: '^lib/' }, { path: '^src/db' }),
      ],
      allowed: [{ from: { path: '^src' }, to: { path: '^src' } }],
    });
    expect(boundaries).toBeUndefined();
    expect(notConverted.map(({ name }) => name)).toEqual([
      'circles\nignore: src',
      'dev',
      'lazy',
      'fronts',
      'typo',
      'nothing',
      'allowed',
    ]);
    expect(parse(read(repository, 'gate.yml'))).toEqual({ extends: 'recommended' });
  });
});

test.each([
  ['.dependency-cruiser.js', { '.dependency-cruiser.js': 'module.exports = {};' }, 'Save what it exports as JSON'],
  ['rules.json', { 'rules.json': '{\n"forbidden": [' }, 'rules.json:2: not valid JSON'],
  ['setup.cfg', { 'setup.cfg': '[metadata]\n' }, 'no import-linter section'],
  ['absent.toml', {}, 'Could not read absent.toml'],
  ['rules.json', { 'rules.json': '{ "forbidden": [] }', 'gate.yml': '' }, 'gate.yml exists'],
])('--from %s is refused, and nothing is written', (name, files, message) => {
  const repository = repositoryWith(files);
  expect(gate(repository.folder, ['init', '--from', name])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(repository.git('status', '--short')).toBe('');
});
