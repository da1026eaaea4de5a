import { expect, test } from 'vitest';
import { gate } from '../support/gate.js';
import { SHOP } from './shop.js';
import { json, repositoryWith } from './support.js';

test('shows the rules in force, the entry points, the hook and the cache', () => {
  const rules =
    'entry: src/tax.ts#unused\nboundaries: { name: pure, from: src, forbid: test }\nrules: { cycle: warn }\n';
  const repository = repositoryWith({ ...SHOP, '.github/gate.yml': rules });
  expect(gate(repository.folder, ['doctor']).stdout).toMatch(
    /cycle +warn[^]*src\/main.ts +"bin" in[^]*Hook: not installed/,
  );
  gate(repository.folder, ['hook', 'install']);
  const report = json(repository, 'doctor');
  expect(report).toMatchObject({
    rulesFile: '.github/gate.yml',
    rules: { cycle: { severity: 'warn' }, 'broken-reference': { severity: 'fail' } },
    boundaries: [{ name: 'pure', kind: 'forbid', severity: 'fail' }],
    languages: [{ files: 8, tests: 3 }],
    entryPoints: [
      { path: 'src/tax.ts', symbol: 'unused', source: '`entry` in the rules file' },
      { path: 'src/main.ts', symbol: null, source: '"bin" in package.json' },
    ],
    hook: { installed: true, active: true, manager: 'git', path: '.git/hooks/pre-commit' },
    cache: { path: '.git/gate/cache' },
  });
  expect(report.cache.bytes).toBeGreaterThan(0);
});

test('gives the likely cause of each unresolved import and skipped file', () => {
  const specifiers = ['./generated/api', './Cart', './carts', './nowhere', 'undeclared', './\\u001b[2J'];
  const repository = repositoryWith({
    ...SHOP,
    '.gitignore': 'generated/\n',
    'src/imports.ts': specifiers.map((specifier) => `import '${specifier}';\n`).join(''),
    'src/binary.ts': Buffer.alloc(100),
  });
  const { unresolvedImports, undeclaredPackages, skipped } = json(repository, 'doctor');
  expect(unresolvedImports.slice(0, 4).map(({ cause }) => cause)).toEqual([
    expect.stringContaining('git ignores it'),
    'the letter case differs from src/cart.ts',
    'no such file; the nearest is src/cart.ts',
    expect.stringContaining('no such file:'),
  ]);
  expect(undeclaredPackages).toEqual([{ name: 'undeclared', path: 'src/imports.ts', line: 5 }]);
  expect(skipped).toEqual([{ path: 'src/binary.ts', line: 1, reason: 'it is binary' }]);
  expect(gate(repository.folder, ['doctor']).stdout).toContain('"./\\u001b[2J"');
});
