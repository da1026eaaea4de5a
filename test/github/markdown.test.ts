import { describe, expect, test } from 'vitest';
import { renderFailurePage, renderMarkdown, renderPage } from '../../src/report/markdown.js';
import { encodePath } from '../../src/report/places.js';
import { judgeTrees } from '../support/gate.js';
import { markdownTokens } from '../tools/markdown.js';
import { changeOf, findingOf, reportOf } from './support/reports.js';

const locate = ({ path, line, side }) => ({
  path,
  line,
  url: `https://host.test/${side}/${encodePath(path)}#L${line}`,
});
const ofType = (page, wanted) => markdownTokens(page).filter(({ type }) => type === wanted);
const diagramIn = (page) => ofType(page, 'code').flatMap(({ text }) => text.split('\n').map((line) => line.trim()));
const arrowsIn = (page) => diagramIn(page).filter((line) => /^n\d+ /.test(line));

test('a page has the verdict, each finding with its way out, a diagram, the reach and what was fixed', async () => {
  const base = {
    'gate.yml': 'entry: main.ts\n',
    'main.ts': "import { a } from './a';\na();\n",
    'a.ts': "import { b } from './b';\nexport const a = () => b();\n",
    'b.ts': 'export const b = () => 1;\nexport const unused = 2;\n',
    'b.test.ts': "import { b } from './b';\nb();\n",
  };
  const report = await judgeTrees(base, { ...base, 'b.ts': "import { a } from './a';\nexport const b = () => a();\n" });
  expect(renderMarkdown({ ...report, base: 'base', head: 'head' })).toMatchInlineSnapshot(`
    "## ❌ Gate failed: 1 failure (1 older finding fixed)

    ❌ **cycle** at \`b.ts:1\`
    > \`b.ts\` imports \`a.ts\`, which closes a cycle of 2 files.<br>**Fix:** Remove one of these imports: move what both ends need into a third file, or pass it in.
    >
    > <details><summary>The chain, in 2 steps</summary>
    >
    > 1. \`b.ts:1\` imports \`a.ts\`
    > 1. \`a.ts:1\` imports \`b.ts\`
    >
    > </details>

    \`\`\`mermaid
    flowchart LR
      n0("b.ts")
      n1("a.ts")
      n0 ==>|"closes the cycle"| n1
      n1 --> n0
      linkStyle 0 stroke:#e5534b,stroke-width:3px
      style n0 stroke:#e5534b,stroke-width:2px
    \`\`\`

    ### Review these first

    | Risk | Changed symbol | Why | Reached from |
    | :-- | :-- | :-- | :-- |
    | low | \`b\`<br>modified | 2 dependent files | Tests: \`b.test.ts\` |

    ### What the change fixed

    ✅ **dead-code** at \`b.ts:2\`, was: Nothing reaches \`unused\` from an entry point.

    Too little history for co-change: it needs 20 commits before the change, and this clone has 0.

    <sub>Checked head against base: 4 files, 2 changed symbols.</sub>
    "
  `);
});

test('a pass with notes shows no finding unfolded', () => {
  const page = renderMarkdown(reportOf({ verdict: 'pass', findings: [findingOf({ severity: 'note' })] }));
  expect(page).toMatch(/^## ✅ Gate passed: 1 note\n\n<details><summary>1 note</);
});

test('what Gate could not read is said outside the small print', () => {
  const report = reportOf({});
  report.analysed.skipped.push({ path: 'big.ts', reason: 'it is binary' });
  expect(renderMarkdown(report)).toContain('\n\nCould not read `big.ts`.\n\n');
});

test('the uses of a removed name are one block, and what is gone links to the base', async () => {
  const use = "import { gone } from './lib';\ngone();\n";
  const base = { 'gate.yml': 'rules: { blast-radius: { warn: 1 } }', 'a.ts': use, 'b.ts': use };
  const report = await judgeTrees(
    { ...base, 'lib.ts': '\nexport const gone = () => 1;\n' },
    { ...base, 'lib.ts': 'export {};\n' },
  );
  const page = renderPage(report, { locate });
  expect(page.match(/\*\*broken-reference\*\*.*/g)).toEqual([expect.stringContaining('and 1 other place')]);
  expect(new Set(ofType(page, 'link').map(({ href }) => href.replace('https://host.test/', '')))).toEqual(
    new Set(['head/a.ts#L1', 'head/b.ts#L1', 'base/lib.ts#L2', 'base/a.ts#L2', 'base/b.ts#L2']),
  );
});

test('the table has the riskiest changes first, then the widest, with their nearest tests', () => {
  const tests = ['e2e/a.test.ts', 'e2e/b.test.ts', 'src/near.test.ts'];
  const changes = [
    changeOf({ symbol: 'unused', dependents: { files: 0 } }),
    changeOf({ symbol: 'narrow' }),
    changeOf({ symbol: 'wide', dependents: { files: 4 }, tests }),
    changeOf({ symbol: 'risky', risk: { level: 'high', score: 6, reasons: ['no test reaches it'] } }),
  ];
  const [{ rows }] = ofType(renderMarkdown(reportOf({ changes })), 'table');
  expect(rows.map((row) => row.map(({ text }) => text))).toEqual([
    ['**high**', '`risky`<br>modified', '1 dependent file<br>no test reaches it', ''],
    ['low', '`wide`<br>modified', '4 dependent files', 'Tests: `near.test.ts`, `a.test.ts` and 1 more'],
    ['low', '`narrow`<br>modified', '1 dependent file', ''],
  ]);
});

describe('the diagram', () => {
  test('of protected code blames the use of what changed', () => {
    const evidence = [1, 2].map((line) => ({ path: 'user.ts', line, label: 'uses' }));
    const findings = [findingOf({ rule: 'blast-radius', symbol: 'it', evidence, chain: ['charge', 'total', 'it'] })];
    expect(arrowsIn(renderMarkdown(reportOf({ findings })))).toEqual(['n0 --> n1', 'n1 ==>|"uses what changed"| n2']);
  });

  test('of a long chain keeps its ends and the link at fault', () => {
    const chain = Array.from({ length: 600 }, (_, index) => `f${index}.ts`);
    const evidence = chain.slice(0, -1).map((path) => ({ path, line: 1, label: 'imports' }));
    const page = renderMarkdown(reportOf({ findings: [findingOf({ path: 'f300.ts', chain, evidence })] }));
    expect(arrowsIn(page)).toEqual(['n0 --> n1', 'n1 -.-> n2', 'n2 ==>|"not allowed"| n3', 'n3 -.-> n4', 'n4 --> n5']);
    expect(diagramIn(page)).toEqual(expect.arrayContaining(['n2("f300.ts")', 'n5("f599.ts")']));
  });

  test('of a blast radius counts the files that it does not draw', () => {
    const evidence = [{ path: 'user.ts', line: 1, label: 'uses it' }];
    const findings = [findingOf({ rule: 'blast-radius', symbol: 'it', evidence })];
    const page = renderMarkdown(reportOf({ findings, changes: [changeOf({ dependents: { files: 60 } })] }));
    expect(diagramIn(page).slice(1, 6)).toEqual([
      'n0("user.ts")',
      'n1("it")',
      'n2("59 more files")',
      'n0 --> n1',
      'n2 -.-> n1',
    ]);
  });
});

test.for([2000, 9000, 65_535])('a page is cut to %i bytes between findings', (maxBytes) => {
  const many = (make) => Array.from({ length: 400 }, (_, index) => make(`src/${'字'.repeat(30)}${index}.ts`));
  const findings = many((path) => findingOf({ path, message: `${path} is wrong.` }));
  const page = renderPage(reportOf({ findings, fixed: findings, changes: many((path) => changeOf({ path })) }), {
    maxBytes,
    locate,
  });
  const amountOf = (text) => page.split(text).length - 1;
  expect(Buffer.byteLength(page)).toBeLessThanOrEqual(maxBytes);
  expect(Buffer.byteLength(page)).toBeGreaterThan(maxBytes - 1800);
  expect(page).toContain(`**${400 - amountOf('**Fix:** Mend it.')} findings left out**`);
  expect(amountOf('<details>')).toBe(amountOf('</details>'));
});

test.for([
  '@octocat',
  '@acme/team #12 GH-12 acme/shop#12 deadbeef1',
  'https://evil.test www.evil.test a@evil.test :tada: $x$',
  'a|b a\\|b a\\\\|b',
  '`a` ``b ` @octocat `',
  '<img/src=x> </details> <!-- &amp;',
  'a\n\n# b\r\n```\n@octocat',
  '[a](b) ![a](b) *a* __init__ a](b) (c',
  '"]; n9 --> n8 %%{init}%% #quot;',
  '- a',
  '1. a',
])('%j stays text', (text) => {
  const evidence = [1, 2].map((line) => ({ path: text, line, label: text }));
  const finding = findingOf({ path: text, symbol: text, message: text, fix: text, evidence, chain: [text, 'b', text] });
  const endpoints = [false, true].map((inferred) => ({ kind: 'route', name: text, path: text, line: 1, inferred }));
  const clients = [{ path: text, line: 1, symbol: text, route: text }];
  const report = reportOf({
    findings: [finding],
    fixed: [finding],
    changes: [changeOf({ path: text, symbol: text, tests: [text], endpoints, clients })],
    reaches: { packages: [{ name: text, files: 1 }], owners: [{ name: text, files: 1 }] },
  });
  report.analysed.skipped.push({ path: text, reason: text });
  const page = renderPage(report, { locate }) + '\n' + renderFailurePage(text, {});

  const visible = ofType(page, 'text').filter(({ tokens }) => !tokens);
  expect(visible.filter(({ raw }) => /[@#<>&$*_`[\]\\]|GH-|:\w|deadbeef/.test(raw))).toEqual([]);
  expect(ofType(page, 'link').filter(({ href }) => !/^https:\/\/host\.test\/.*#L\d$/.test(href))).toEqual([]);
  expect(
    ofType(page, 'html').filter(({ raw }) => !/^(<\/?(details|sub|br)>|<summary>[\w ,]+<\/summary>|\s)+$/.test(raw)),
  ).toEqual([]);
  expect(['heading', 'list', 'code', 'image', 'em'].map((type) => ofType(page, type).length)).toEqual([4, 1, 1, 0, 0]);
  expect(ofType(page, 'table')[0].rows.map((row) => [row[2].text, row[3].text.split('<br>').length])).toEqual([
    ['1 dependent file', 4],
  ]);
  expect(diagramIn(page)).toHaveLength(7);
  expect(diagramIn(page)[1]).toMatch(/^n0\("([a-zA-Z\d./ …-]|#\d+;)+"\)$/);
});
