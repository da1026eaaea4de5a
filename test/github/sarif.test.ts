import { expect, test } from 'vitest';
import { uploadSarif } from '../../src/github/deliver/code-scanning.js';
import { lineHasher } from '../../src/report/line-hash.js';
import { sarifOf } from '../../src/report/sarif.js';
import { judgeTrees } from '../support/gate.js';
import { temporaryFolder } from '../support/repository.js';
import { multitoolErrors, schemaErrors } from '../tools/sarif.js';
import { findingOf, reportOf } from './support/reports.js';

const ODD = 'app/[id] (ü)#.ts';
const BASE = {
  'gate.yml': 'entry: main.ts\nrules: { blast-radius: { warn: 0 } }\n',
  'main.ts': "import { a } from './a';\nimport { gone } from './gone';\na(gone());\n",
  'a.ts': "import { b } from './b';\nexport const a = () => b();\n",
  'b.ts': 'export const b = () => 1;\n',
  'old.ts': 'export const old = 1;\n',
};

function judgeChange() {
  const head = {
    ...BASE,
    'b.ts': "\n  import { a } from './a';\nexport const b = () => a();\n",
    [ODD]: 'export const odd = 1;\n',
  };
  return judgeTrees({ ...BASE, 'gone.ts': 'export const gone = () => 1;\n' }, head);
}

const placeOf = ({ physicalLocation: { artifactLocation, region } }) => `${artifactLocation.uri}:${region.startLine}`;

test("the log passes the schema and the multitool's GitHub rules, which do catch a fault", async () => {
  const full = sarifOf(await judgeChange(), 'gate');
  const clean = sarifOf(await judgeTrees({}, {}));
  const faulty = structuredClone(full);
  delete faulty.runs[0].results[0].locations;
  expect([full, clean].flatMap(schemaErrors)).toEqual([]);
  expect(schemaErrors({ ...clean, version: '2' })).not.toEqual([]);
  expect(multitoolErrors({ full, clean, faulty }, temporaryFolder())).toEqual({
    full: [],
    clean: [],
    faulty: expect.arrayContaining([expect.stringMatching(/^GH/)]),
  });
});

test('it holds old findings too, chains as code flows, and no evidence from the base', async () => {
  const [{ results, tool }] = sarifOf(await judgeChange()).runs;
  expect(results.map(({ level, ruleId, locations }) => `${level} ${ruleId} ${placeOf(locations[0])}`)).toEqual([
    'error cycle b.ts:2',
    'error broken-reference main.ts:2',
    'warning dead-code app/%5Bid%5D%20%28%C3%BC%29%23.ts:1',
    'warning blast-radius b.ts:3',
    'warning blast-radius gone.ts:1',
    'note untested b.ts:3',
    'warning dead-code old.ts:1',
  ]);
  const [cycle, broken, odd] = results;
  expect(cycle.locations[0].physicalLocation.region).toEqual({
    startLine: 2,
    startColumn: 3,
    endLine: 2,
    endColumn: 27,
  });
  expect(cycle.codeFlows[0].threadFlows[0].locations.map(({ location }) => placeOf(location))).toEqual([
    'b.ts:2',
    'a.ts:1',
  ]);
  expect(tool.driver.rules[cycle.ruleIndex]).toMatchObject({
    id: 'cycle',
    help: { markdown: expect.stringContaining('Fix') },
  });
  expect(broken.relatedLocations).toEqual([]);
  expect(odd.message.text).toContain('app/\\[id\\]');
});

test('more findings than code scanning takes are not sent, since a part would close the rest', async () => {
  const report = reportOf({ existing: Array(25_001).fill(findingOf({})) });
  await expect(uploadSarif({}, { report }, 'refs/heads/main', '{}')).rejects.toThrow(/25001 findings.*`ignore`/);
});

// The values are those that GitHub's own implementation gives.
test.for([
  ['', 1, 'c129715d7a2bc9a3:1'],
  [' a\nb\n  \t\tc\n d', 1, '271789c17abda88f:1'],
  [' a\r\nb\r  \t\tc\r\n d', 2, '54703d4cd895b18:1'],
  [' a\nb\n  \t\tc\n d', 4, 'a23a3dc5e078b07b:1'],
  ['Lorem ipsum dolor sit amet.\n'.repeat(10), 6, 'a7f2ff13bc495cf2:6'],
  ['Lorem ipsum dolor sit amet.\n'.repeat(10), 7, 'a7f2ff1481e87703:1'],
  ['Lorem ipsum dolor sit amet.\n'.repeat(10), 11, 'c129715d7a2bc9a3:1'],
])('line hash %#', ([text, line, hash]) => {
  expect(lineHasher(Buffer.from(text))(line)).toBe(hash);
});
