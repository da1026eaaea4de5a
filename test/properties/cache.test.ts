import { rmSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diskCache, memoryCache } from '../../src/facts/cache.js';
import { linkAll } from '../../src/judge/graph.js';
import { renderJson } from '../../src/report/json.js';
import { LIBRARIES, POLYGLOT, rewritten } from '../support/polyglot.js';
import { temporaryFolder } from '../support/repository.js';
import { seeded } from '../support/seeded.js';
import { LANGUAGES } from './languages.js';
import { edited, editIn, projectIn, treeOf } from './projects.js';
import { judgeSnapshots, snapshotFrom } from './snapshots.js';

/** All that linking gave, in order, so that a difference shows before any rule happens to notice it. */
function linksOf({ graph }) {
  const { files, edges, size, methodNames } = graph.links;
  const label = (node) =>
    node >= size ? methodNames[node - size] : node < 0 ? 'gone' : `${node} ${graph.nameOf(node)}`;
  const edgeAt = (at) =>
    `${label(edges.from[at])} > ${label(edges.to[at])} kind ${edges.kind[at]} line ${edges.line[at]}`;
  // A graph that was taken over keeps the names of methods that are gone.
  const leadsOn = (at) => edges.to[at] < size || graph.edges.leaving(edges.to[at]).length > 0;
  return files.flatMap(({ path, start, end, resolutions, links }) => [
    `${path} ${JSON.stringify({ resolutions, links, exported: graph.exportedBy(graph.fileAt(path)) })}`,
    ...Array.from({ length: end - start }, (_, index) => start + index)
      .filter(leadsOn)
      .map((at) => `${path} ${edgeAt(at)}`),
  ]);
}

function stepIn(language) {
  return fc.record({
    edits: fc.array(editIn(language), { minLength: 1, maxLength: 2 }),
    name: fc.constantFrom('commit', 'staged', 'worktree'),
    isCommitted: fc.boolean(),
  });
}

test.each(LANGUAGES)(
  'after any edits to a project in %s, a warm cache gives the graph and the bytes of a fresh link',
  { timeout: 3_600_000 },
  async (languageName, language) => {
    const folder = temporaryFolder();
    const parsed = memoryCache();
    let carried = 0;
    const steps = fc.array(stepIn(language), { minLength: 1, maxLength: 12, size: 'max' });
    const property = fc.asyncProperty(projectIn(language), steps, async (start, steps) => {
      rmSync(folder, { recursive: true, force: true });
      const fresh = new WeakMap();
      const open = async (project, name) => {
        const snapshot = snapshotFrom(treeOf(language, project), name);
        // On its own, a snapshot has no graph to start from.
        await linkAll([snapshot], { cache: parsed, graphs: fresh });
        return snapshot;
      };
      let [project, base] = [start, await open(start)];
      for (const { edits, name, isCommitted } of steps) {
        project = edits.reduce(edited, project);
        const head = await open(project, name);
        const graphs = new WeakMap();
        const report = await judgeSnapshots(base, head, { cache: diskCache(folder), graphs });
        for (const snapshot of [base, head].filter((one) => graphs.has(one))) {
          const { files, relinked } = graphs.get(snapshot).graph;
          expect(linksOf(graphs.get(snapshot))).toEqual(linksOf(fresh.get(snapshot)));
          // A graph of Python is seldom taken over in part.
          if (relinked > 0 || languageName === 'python') carried += files.length - relinked;
        }
        expect(renderJson(report)).toBe(renderJson(await judgeSnapshots(base, head, { cache: parsed, graphs: fresh })));
        if (isCommitted) base = await open(project);
      }
    });
    await fc.assert(property, seeded(6));
    expect(carried).toBeGreaterThan(10);
  },
);

test('in every language, an edit inside a body links only its file again, to the graph of a fresh link', async () => {
  const twice = (text) => `\n${text.replace(/^.*(help|assist)\(["'].*\n/im, '$&$&')}`;
  const head = rewritten(POLYGLOT, twice, LIBRARIES);
  const [carried] = await linkAll([snapshotFrom(head), snapshotFrom(POLYGLOT)], { cache: memoryCache() });
  const [fresh] = await linkAll([snapshotFrom(head)], { cache: memoryCache() });
  expect(carried.graph.relinked).toBe(LIBRARIES.length);
  expect(linksOf(carried)).toEqual(linksOf(fresh));
});

test('in every language, the cache gives back each field of the facts, and their sketch', async () => {
  const folder = temporaryFolder();
  const filesNow = async () => (await linkAll([snapshotFrom(POLYGLOT)], { cache: diskCache(folder) }))[0].graph.files;
  const [fresh, stored] = [await filesNow(), await filesNow()];
  expect(fresh.length).toBeGreaterThan(LIBRARIES.length);
  fresh.forEach(({ facts, sketch }, index) => {
    const kept = stored[index];
    expect(Object.fromEntries(Object.keys(facts).map((field) => [field, kept.facts[field]]))).toEqual(facts);
    expect(kept.sketch).toEqual({ ...sketch, keys: expect.any(Int32Array) });
  });
});

test('a graph that was linked while a file could not be read does not outlast that', async () => {
  const folder = temporaryFolder();
  const tree = {
    'a.ts': 'export function f() {}\nexport function g() {}\n',
    'b.ts': 'import { f } from "./a";\nf();\n',
  };
  const whole = snapshotFrom(tree);
  const unread = { bytes: Buffer.alloc(0), problem: 'its content is not in this clone' };
  await linkAll([{ ...whole, read: async (path) => (path === 'a.ts' ? unread : whole.read(path)) }], {
    cache: diskCache(folder),
  });
  const [later] = await linkAll([whole], { cache: diskCache(folder) });
  const [fresh] = await linkAll([whole], { cache: memoryCache() });
  expect(linksOf(later)).toEqual(linksOf(fresh));
});
