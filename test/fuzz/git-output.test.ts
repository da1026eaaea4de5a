import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { memoryCache } from '../../src/facts/cache.js';
import { followLine, parseHunks } from '../../src/github/hunks.js';
import { loadHistory } from '../../src/judge/history.js';
import { batchParser } from '../../src/snapshot/blobs.js';
import { cleanEnv, createRepository, importTrees } from '../support/repository.js';
import { seeded } from '../support/seeded.js';

describe('batch reads', () => {
  const MISLEADING = ['\n', '\0', 'abc blob 3\n', 'abc missing\n', 'é', 'text'];
  const blobs = fc.array(fc.option(fc.string({ unit: fc.constantFrom(...MISLEADING) })));
  const outputFor = (texts) =>
    Buffer.from(
      texts
        .map((text) => (text === null ? 'abc missing\n' : `abc blob ${Buffer.byteLength(text)}\n${text}\n`))
        .join(''),
    );

  function read(output, sizes, texts = []) {
    const parse = batchParser(({ bytes, problem }) => texts.push(problem ? null : String(bytes)));
    for (let at = 0, turn = 0; at < output.length;) parse(output.subarray(at, (at += sizes[turn++ % sizes.length])));
    return texts;
  }
  const chunkSizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });

  test('give each blob whole however the output is split, and none that is cut off', () => {
    const property = fc.property(blobs, chunkSizes, fc.nat(), (texts, sizes, cut) => {
      const output = outputFor(texts);
      expect(read(output, sizes)).toEqual(texts);
      const end = cut % (output.length + 1);
      const complete = texts.filter((_, index) => outputFor(texts.slice(0, index + 1)).length <= end);
      expect(read(output.subarray(0, end), sizes)).toEqual(complete);
    });
    fc.assert(property, seeded(300));
  });

  test('refuse a line that is no answer', () => {
    const stray = fc.oneof(
      fc.stringMatching(/^[a-z :]*$/),
      fc.constantFrom('abc blob -1', 'abc blob 1.5', 'abc blob '),
    );
    const property = fc.property(blobs, stray, chunkSizes, (texts, line, sizes) => {
      const output = Buffer.concat([outputFor(texts), Buffer.from(`${line}\n`), outputFor(texts)]);
      const given = [];
      expect(() => read(output, sizes, given)).toThrow(/it answered/);
      expect(given).toEqual(texts);
    });
    fc.assert(property, seeded(200));
  });
});

test("the hunks of git's diff turn one text into the other, and lead each kept line to itself", () => {
  const line = fc.constantFrom(
    'a',
    'b',
    'c',
    '',
    '@@ -1 +9 @@',
    '\r@@ -2,0 +7 @@',
    '\u2028@@ -1 +1 @@',
    '-- a',
    '\\ No',
    '\0',
  );
  const lines = fc.array(line, { maxLength: 25, size: 'max' });
  const pairs = fc.sample(fc.tuple(lines, lines, fc.boolean()), seeded(200));
  const ended = (rows, isOpen) => rows.map((row, at) => (isOpen && at === rows.length - 1 ? `${row}.` : `${row}\n`));
  const texts = pairs.map(([a, b, isOpen]) => [ended(a, false), ended(b, isOpen)]);
  const repository = createRepository();
  const treeOf = (side) => Object.fromEntries(texts.map((pair, index) => [index, pair[side].join('')]));
  importTrees(repository, [treeOf(0), treeOf(1)]);
  const options = { cwd: repository.folder, env: cleanEnv, encoding: 'utf8', maxBuffer: 1e9 };
  const diffs = execFileSync('git', ['diff', '--unified=0', '--text', 'HEAD~1', 'HEAD'], options).split(
    /^diff --git a\//m,
  );
  const diffOf = new Map(diffs.map((diff) => [parseInt(diff), diff]));
  texts.forEach(([before, after], index) => {
    const hunks = parseHunks(diffOf.get(index) ?? '');
    const patched = [...before];
    for (const { start, end, newStart, newEnd } of hunks.toReversed()) {
      patched.splice(start - 1, end - start, ...after.slice(newStart - 1, newEnd - 1));
    }
    expect(patched).toEqual(after);
    const kept = before.map((_, at) => at + 1).filter((at) => !hunks.some(({ start, end }) => start <= at && at < end));
    expect(kept.map((at) => after[followLine(hunks, at) - 1])).toEqual(kept.map((at) => before[at - 1]));
  });
});

test('history names the files that each commit changed, whatever they are called', async () => {
  const PATHS = [':100644 100644 a b M', 'a'.repeat(40), 'new\nline', 'tab\there', 'é "q"', 'folder/:x', '-r'];
  const versions = fc.array(fc.option(fc.nat(1)), { minLength: PATHS.length, maxLength: PATHS.length });
  const trees = fc
    .sample(versions, { ...seeded(1), numRuns: 100 })
    .map((own) => Object.fromEntries(PATHS.flatMap((path, at) => (own[at] === null ? [] : [[path, path + own[at]]]))));
  const repository = createRepository();
  if (process.platform === 'win32') repository.git('config', 'core.protectNTFS', 'false');
  importTrees(repository, trees);
  let commits;
  const histories = { names: () => [], take: () => undefined, put: (_, make) => (commits = JSON.parse(make())) };
  const place = { folder: repository.folder, commonFolder: repository.folder, env: cleanEnv };
  await loadHistory(place, repository.git('rev-parse', 'HEAD'), { ...memoryCache(), histories });
  const changed = trees.slice(1).map((tree, at) => PATHS.filter((path) => tree[path] !== trees[at][path]).sort());
  expect(commits.map(({ paths }) => paths.sort()).reverse()).toEqual(changed);
});
