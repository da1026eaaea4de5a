import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findTangles } from '../../src/graph/tangles.js';
import { seeded } from '../support/seeded.js';
import { judgeChange } from './snapshots.js';

/** For each node, the nodes that it leads to. */
const graphsOf = (size) =>
  fc.array(fc.uniqueArray(fc.nat(size - 1), { maxLength: 3 }), { minLength: size, maxLength: size });

function reachedFrom(graph, start, seen = new Set()) {
  seen.add(start);
  for (const next of graph[start]) if (!seen.has(next)) reachedFrom(graph, next, seen);
  return seen;
}

function naiveTangles(graph) {
  const nodes = [...graph.keys()];
  const groupOf = (a) => nodes.filter((b) => reachedFrom(graph, a).has(b) && reachedFrom(graph, b).has(a));
  return nodes.map(groupOf).filter((group, node) => group.length > 1 && group[0] === node);
}

test('tangles are the groups of nodes that all reach each other', () => {
  const property = fc.property(fc.integer({ min: 1, max: 14 }).chain(graphsOf), (graph) => {
    const found = findTangles(graph.keys(), (node) => graph[node]).map((group) => group.sort((a, b) => a - b));
    expect(found.sort((a, b) => a[0] - b[0])).toEqual(naiveTangles(graph));
  });
  fc.assert(property, seeded(300));
});

const FILES = 6;
const FUNCTIONS = 2 * FILES;
const fileOf = (fn) => fn % FILES;

const SPELLINGS = {
  ts: {
    import: (fn) => `import { fn${fn} } from "./file${fileOf(fn)}";`,
    declare: (fn, calls) => `export function fn${fn}() { ${calls.map((other) => `fn${other}();`).join(' ')} }`,
  },
  py: {
    import: (fn) => `from file${fileOf(fn)} import fn${fn}`,
    declare: (fn, calls) => `def fn${fn}(): return [${calls.map((other) => `fn${other}()`).join(', ')}]`,
  },
};

describe.each(Object.entries(SPELLINGS))('in generated .%s files', { timeout: 3_600_000 }, (extension, spell) => {
  const files = [...Array(FILES).keys()];
  const importedBy = (calls, file) =>
    [...new Set([...calls[file], ...calls[file + FILES]])].filter((fn) => fileOf(fn) !== file);
  const findingsOf = async (calls, wanted) => {
    const sources = files.map((file) => {
      const own = [file, file + FILES].map((fn) => spell.declare(fn, calls[fn]));
      return [`file${file}.${extension}`, [...importedBy(calls, file).map(spell.import), ...own, ''].join('\n')];
    });
    const main = `${spell.import(0)}\nfn0()\n`;
    const tree = { ...Object.fromEntries(sources), [`main.${extension}`]: main, 'gate.yml': 'entry: main.*\n' };
    return (await judgeChange(undefined, tree)).findings.filter(({ rule }) => rule === wanted);
  };
  const fileIn = ({ path }) => Number(/\d+/.exec(path)[0]);

  test('each tangle of imports is one cycle, whose evidence stays inside it', async () => {
    const property = fc.asyncProperty(graphsOf(FUNCTIONS), async (calls) => {
      const tangles = naiveTangles(files.map((file) => importedBy(calls, file).map(fileOf)));
      const found = (await findingsOf(calls, 'cycle')).map((finding) =>
        tangles.findIndex((tangle) => [finding, ...finding.evidence].every((place) => tangle.includes(fileIn(place)))),
      );
      expect(found.sort()).toEqual([...tangles.keys()]);
    });
    await fc.assert(property, seeded(30));
  });

  test('the dead functions are those that no chain of calls reaches', async () => {
    const property = fc.asyncProperty(graphsOf(FUNCTIONS), async (calls) => {
      const live = reachedFrom(calls, 0);
      const dead = (await findingsOf(calls, 'dead-code')).flatMap((finding) =>
        finding.symbol ? Number(finding.symbol.slice('fn'.length)) : [fileIn(finding), fileIn(finding) + FILES],
      );
      expect(dead.sort((a, b) => a - b)).toEqual([...calls.keys()].filter((fn) => !live.has(fn)));
    });
    await fc.assert(property, seeded(30));
  });
});
