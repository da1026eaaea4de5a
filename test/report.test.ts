import { describe, expect, test } from 'vitest';
import { renderText } from '../src/report/text.js';
import { brief, gate, gateJson, judgeTrees } from './support/gate.js';
import { createRepository } from './support/repository.js';

const SHOP = {
  'gate.yml': 'entry: ui/page.ts\nboundaries: [{ name: layers, layers: [ui, db], because: The UI is optional. }]\n',
  'ui/page.ts': 'import { save } from "../db/save";\nexport const page = () => save();\n',
  'ui/toast.ts': 'export const toast = () => 1;\n',
  'db/save.ts': 'export const save = () => 1;\n',
  'db/save.test.ts': 'import { save } from "./save";\nsave();\n',
};
const UPWARD = { 'db/save.ts': 'import { toast } from "../ui/toast";\nexport const save = () => toast();\n' };

function changedShop() {
  const { folder, commit, write } = createRepository();
  const base = commit(SHOP);
  write(UPWARD);
  return { folder, base };
}

describe('text', () => {
  test('gives the verdict, then each finding with its place, source, chain and way out', () => {
    const { folder, base } = changedShop();
    expect(gate(folder).stdout).toBe(`FAIL  1 failure

fail boundary  db/save.ts:1
  db/save.ts imports ui/toast.ts, but ui is a layer above db (contract "layers"). The UI is optional.
  1 │ import { toast } from "../ui/toast";
  → db/save.ts:1 imports ui/toast.ts
  Fix: Move what is needed into this layer or a lower one, or have the higher layer pass it in.

Fixed
  dead-code  ui/toast.ts:1

Review these first
  low     save  modified  db/save.ts:2
          1 dependent file; published or an entry point; 1 test file

Checked the work tree against ${base.slice(0, 7)}: 4 files, 1 changed symbol.
Too little history for co-change: it needs 20 commits before the change, and this clone has 0.
`);
  });

  test('has colour only when asked, and NO_COLOR wins', () => {
    const { folder } = changedShop();
    expect(gate(folder, [], { FORCE_COLOR: '1' }).stdout).toContain('\x1b[31mFAIL');
    expect(gate(folder, [], { FORCE_COLOR: '1', NO_COLOR: '1' }).stdout).not.toContain('\x1b');
  });

  // Git for Windows refuses such a path.
  test.skipIf(process.platform === 'win32')('shows control characters of the repository as text', async () => {
    const text = renderText(
      await judgeTrees(undefined, { 'a\x1b[2J.ts': 'function unused() { return "\x1b[31m"; }\nexport {};' }),
    );
    expect(text).toContain('a\\u001b[2J.ts:1');
    expect(text).not.toContain('\x1b');
  });

  test('says what was not checked', async () => {
    const text = renderText(
      await judgeTrees({ 'a.ts': 'export {};', 'b.ts': '(' }, { 'a.ts': 'export {};', 'b.ts': '(' }),
    );
    expect(text).toMatch(/^PASS[^]*Could not read b\.ts\.\nNo entry point found in the root project/);
    expect(renderText(await judgeTrees(undefined, { 'a.txt': '' }))).toContain('No source files');
  });
});

test('JSON has the documented shape', () => {
  const { folder, base } = changedShop();
  const described = {
    message: expect.any(String),
    fix: expect.any(String),
    fingerprint: expect.stringMatching(/^[0-9a-f]{16}$/),
  };
  const evidence = [{ path: 'db/save.ts', line: 1, label: 'imports ui/toast.ts' }];
  expect(gateJson(folder)).toEqual({
    schema: 1,
    verdict: 'fail',
    base,
    head: 'worktree',
    findings: [
      { rule: 'boundary', severity: 'fail', path: 'db/save.ts', line: 1, symbol: null, ...described, evidence },
    ],
    fixed: [
      {
        rule: 'dead-code',
        severity: 'warn',
        path: 'ui/toast.ts',
        line: 1,
        symbol: null,
        ...described,
        evidence: expect.any(Array),
      },
    ],
    existing: 0,
    changes: [
      {
        path: 'db/save.ts',
        line: 2,
        symbol: 'save',
        kind: 'modified',
        dependents: { files: 1, symbols: 1 },
        tests: ['db/save.test.ts'],
        risk: { level: 'low', score: 1, reasons: ['published or an entry point'] },
        endpoints: [],
        clients: [],
      },
    ],
    reaches: { packages: [], owners: [] },
    analysed: {
      files: 4,
      skipped: [],
      unresolvedImports: 0,
      withoutEntryPoints: [],
      notChecked: [{ rule: 'co-change', reason: expect.stringContaining('Too little history') }],
    },
  });
});

test('SARIF and Markdown hold the same finding', () => {
  const { folder } = changedShop();
  const [result] = JSON.parse(gate(folder, ['--format', 'sarif']).stdout).runs[0].results;
  expect(result).toMatchObject({ ruleId: 'boundary', level: 'error' });
  expect(result.locations[0].physicalLocation).toMatchObject({
    artifactLocation: { uri: 'db/save.ts' },
    region: { startLine: 1 },
  });
  expect(gate(folder, ['--format', 'markdown']).stdout).toContain('db/save.ts:1');
});

test('a cycle shows the shortest way round from the added import', async () => {
  const base = {
    'a.js': 'import "./b.js";\nimport "./d.js";',
    'b.js': 'import "./c.js";',
    'c.js': 'import "./d.js";',
    'd.js': '',
  };
  const { findings } = await judgeTrees(base, { ...base, 'd.js': 'import "./a.js";' });
  expect(findings[0].evidence).toEqual([
    { path: 'd.js', line: 1, label: 'imports a.js' },
    { path: 'a.js', line: 2, label: 'imports d.js' },
  ]);
});

test('fingerprints differ between findings and survive line shifts, reformatting and moves', async () => {
  const tree = (folder, gap) => ({
    'gate.yml': 'boundaries: [{ name: no-pg, from: src, forbid: "pkg:pg" }]',
    [`${folder}/a.ts`]: `${gap}import "pg";${gap}import "./b";${gap}function unused() {${gap}}`,
    [`${folder}/b.ts`]: `${gap}import "./a";`,
  });
  const prints = async (files) =>
    (await judgeTrees(undefined, files)).findings.map(({ fingerprint }) => fingerprint).sort();
  const first = await prints(tree('src', ''));
  expect(new Set(first).size).toBe(3);
  expect(await prints(tree('src/deep', '\n\n'))).toEqual(first);
});

describe('files that cannot be parsed', () => {
  test.each([
    ['binary', Buffer.alloc(500), /binary/],
    ['nested too deeply', `x = ${'('.repeat(100_000)}1${')'.repeat(100_000)}`, /nested too deeply/],
    ['too large', `import "./b";\n${'// padding\n'.repeat(400_000)}`, /larger than 4 MB/],
  ])('a file that is %s is a gap, and costs that file only', async (_, content, reason) => {
    const { findings } = await judgeTrees({}, { 'a.ts': content, 'b.ts': 'export {};\nfunction unused() {}' });
    expect(findings.map(brief)).toEqual([
      'warn analysis-gap a.ts:1',
      'warn dead-code b.ts:2 unused',
      'note untested b.ts:2 unused',
    ]);
    expect(findings[0].message).toMatch(reason);
  });
});
