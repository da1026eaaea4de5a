import { readdirSync, readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { findRulesFile, loadConfig } from '../src/config/load.js';
import { RULES } from '../src/rules/index.js';
import { anyPatternMatcher } from '../src/support/patterns.js';

const fitsSchema = new Ajv({ strict: false }).compile(JSON.parse(readFileSync('rules/gate.schema.json', 'utf8')));

async function load(texts) {
  const files = { has: (path) => path in texts, text: async (path) => texts[path] };
  return loadConfig(files, findRulesFile(files), RULES);
}

describe('a wrong rules file is refused at its place, by Gate and by the JSON Schema', () => {
  test.each([
    ['boundries: []', '1:1: unknown key "boundries". Did you mean "boundaries"?'],
    ['rules:\n  cycle: fial', '2:10: cycle: "fial" is not a valid value. Did you mean "fail"?'],
    ['rules:\n  cycle:\n    grwon: warn', '3:5: unknown key "grwon". Did you mean "grown"?'],
    ['rules:\n  cycle: { level: [file, foldr] }', '2:26: level: "foldr" is not a valid value. Did you mean "folder"?'],
    ['rules:\n  blast-radius: { depth: 0 }', '2:26: depth: expected a whole number of at least 1.'],
    ['rules:\n  blast-radius: { warn: -1 }', '2:25: warn: expected a whole number of at least 0.'],
    ['rules: [cycle]', '1:9: expected a mapping'],
    ['ignore: { a: b }', '1:9: ignore: expected a pattern, or a list of them.'],
    ['ignore: [a, "!b"]', '1:13: ignore: a pattern cannot start with "!".'],
    ['boundaries:\n  - from: a\n    forbidd: b', '3:5: unknown key "forbidd". Did you mean "forbid"?'],
    ['boundaries:\n  - name: x\n    from: a', '2:5: a contract needs one of'],
    ['boundaries:\n  - from: a\n    forbid: b\n    only: c', '4:5: "only" does not go with "forbid".'],
    ['boundaries:\n  - layers: [a]', '2:13: layers: expected at least two layers.'],
    ['boundaries:\n  - { from: a, forbid: b, transitive: yes }', '2:39: transitive: expected true or false.'],
    ['just text', '1:1: expected a mapping'],
  ])('%j', async (text, message) => {
    await expect(load({ 'gate.yml': text })).rejects.toThrow(`gate.yml:${message}`);
    expect(fitsSchema(parse(text))).toBe(false);
  });
});

test.each([
  [{ 'gate.yml': 'ignore: a\nignore: b' }, /^gate\.yml:2:1: not valid YAML: .*unique/],
  [{ 'gate.yml': 'rules:\n\tcycle: off' }, /^gate\.yml:2:1: not valid YAML: .*[Tt]abs/],
  [{ 'gate.yml': 'tests: a\nignore: **/x' }, /^gate\.yml:2:9: .*needs quotes/],
  [{ 'gate.yml': 'extends: strikt' }, /^gate\.yml:1:10: .*Did you mean "strict"/],
  [{ 'gate.yml': 'extends: ../outside.yml' }, /no file of this repository/],
  [{ 'gate.yml': 'extends: a.yml', 'a.yml': 'extends: gate.yml' }, /^a\.yml:1:10: .*gate\.yml → a\.yml → gate\.yml/],
  [{ 'gate.yml': 'boundaries: [{ from: "pkg:a", forbid: b }]' }, /from: expected paths/],
  [{ 'gate.yml': '', '.github/gate.yaml': '' }, /two rules files/],
])('%j is refused', (texts, message) => expect(load(texts)).rejects.toThrow(message));

test('an empty file, and empty keys, mean the recommended preset', async () => {
  const recommended = await load({});
  expect(await load({ '.github/gate.yml': '# nothing yet\n' })).toEqual(recommended);
  expect(await load({ 'gate.yaml': 'ignore:\nboundaries:\nrules:\n  cycle:\n' })).toEqual(recommended);
});

test('extends adds up lists, replaces contracts by name and overrides options one by one', async () => {
  const config = await load({
    'gate.yml':
      'extends: [strict, ci/team.yml]\nignore: c\nboundaries: [{ name: x, protect: new }]\nrules: { cycle: { level: folder } }',
    'ci/team.yml':
      'extends: ./base.yml\nignore: b\nboundaries: [{ name: x, protect: old }, { name: y, protect: kept }]',
    'ci/base.yml': 'ignore: a\nrules: { dead-code: off }',
  });
  expect(config.ignore).toEqual(['a', 'b', 'c']);
  expect(config.boundaries.map(({ protect }) => protect)).toEqual([['kept'], ['new']]);
  expect(config.rules.cycle).toEqual({ severity: 'fail', grown: 'fail', level: 'folder' });
  expect(config.rules['dead-code'].severity).toBe('off');
});

test.each(['rules/recommended.yml', 'rules/strict.yml', 'gate.yml'])('%s is valid', async (path) => {
  const text = readFileSync(path, 'utf8');
  await expect(load({ 'gate.yml': text })).resolves.toBeDefined();
  expect(fitsSchema(parse(text))).toBe(true);
});

test("Gate's own rules file puts every source file in a layer", () => {
  const inLayer = anyPatternMatcher(parse(readFileSync('gate.yml', 'utf8')).boundaries[0].layers.flat());
  const folders = readdirSync('src').filter((name) => !name.endsWith('.d.ts'));
  expect(folders.filter((name) => !inLayer(`src/${name}`))).toEqual([]);
});

test('the rules reference has every rule with its summary and options', () => {
  const pages = ['docs/rules.md', ...readdirSync('docs/rules').map((name) => `docs/rules/${name}`)];
  const reference = pages
    .map((page) => readFileSync(page, 'utf8'))
    .join(' ')
    .replace(/\s+/g, ' ');
  for (const { id, docs, options } of RULES) {
    const section = reference.split(' ## ').find((part) => part.startsWith(`\`${id}\``));
    for (const text of [docs.summary, ...Object.keys(options).map((key) => `\`${key}\``)])
      expect(section).toContain(text);
  }
});
