import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { brief } from '../support/gate.js';
import { seeded } from '../support/seeded.js';
import { LANGUAGES } from './languages.js';
import { edited, editIn, projectIn, treeOf } from './projects.js';
import { judgeChange } from './snapshots.js';

describe.each(LANGUAGES)('in %s', { timeout: 3_600_000 }, (_, language) => {
  const projects = projectIn(language);

  test('a snapshot against itself raises, fixes and changes nothing', async () => {
    const property = fc.asyncProperty(projects, async (project) => {
      const tree = treeOf(language, project);
      const { findings, fixed, changes, existing } = await judgeChange(tree, tree);
      expect([...findings, ...fixed, ...changes]).toEqual([]);
      const all = await judgeChange(undefined, tree);
      expect(existing.map(brief)).toEqual(all.findings.map(brief));
    });
    await fc.assert(property, seeded(15));
  });

  test('reformatting raises, fixes and changes nothing', async () => {
    const property = fc.asyncProperty(projects, async (project) => {
      const tree = treeOf(language, project);
      const reformatted = Object.entries(tree).map(([path, text]) => [
        path,
        path.endsWith(language.extension) ? language.reformat(text) : text,
      ]);
      const { findings, fixed, changes } = await judgeChange(tree, Object.fromEntries(reformatted));
      expect([...findings, ...fixed, ...changes]).toEqual([]);
    });
    await fc.assert(property, seeded(20));
  });

  test('moving files, with their imports, raises only what depends on place', async () => {
    const moves = fc.array(fc.record({ module: fc.nat(4), folder: fc.nat(2) }), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(projects, moves, async (project, edits) => {
      const tree = treeOf(language, project);
      // An import through the alias does not follow its file.
      fc.pre(!Object.values(tree).some((text) => text.includes('import "@/')));
      const { findings } = await judgeChange(tree, treeOf(language, edits.reduce(edited, project)));
      // The name of a published module is its place, and the contract's patterns name folders.
      // A function that spells a module's path is edited by the move.
      const placed = ['boundary', 'api-change', 'untested'];
      const dependsOnPlace = ({ rule, path }) => placed.includes(rule) || path === 'gate.yml';
      expect(findings.filter((finding) => !dependsOnPlace(finding))).toEqual([]);
    });
    await fc.assert(property, seeded(20));
  });

  test('the boundaries and dead code that are new from A to B are fixed from B to A', async () => {
    // Each direction is judged under its head's rules, so those stay.
    const codeEdit = editIn(language).filter((edit) => !('other' in edit));
    let compared = 0;
    // Doubts are looked for only about what is new, so the severities may differ.
    const listed = (findings) =>
      findings
        .filter(({ rule }) => ['boundary', 'dead-code'].includes(rule))
        .map((finding) => brief({ ...finding, severity: '' }))
        .sort();
    const property = fc.asyncProperty(projects, fc.array(codeEdit, { minLength: 1 }), async (project, edits) => {
      const [a, b] = [treeOf(language, project), treeOf(language, edits.reduce(edited, project))];
      const [forward, backward] = [await judgeChange(a, b), await judgeChange(b, a)];
      expect(listed(backward.fixed)).toEqual(listed(forward.findings));
      expect(listed(forward.fixed)).toEqual(listed(backward.findings));
      compared += listed(forward.findings).length;
    });
    await fc.assert(property, seeded(20));
    expect(compared).toBeGreaterThan(10);
  });
});
