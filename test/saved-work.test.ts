import { expect, test } from 'vitest';
import { brief, gate } from './support/gate.js';
import { preloading } from './support/preload.js';
import { createRepository } from './support/repository.js';

const CHECK = ['check', '--staged', '--format', 'json'];
const PHASES = `require('diagnostics_channel').subscribe('gate:phase', ({ phase }) => console.error(phase));`;
const APP = {
  'package.json': '{ "name": "app", "main": "src/index.ts" }',
  'src/index.ts': 'export const one = 1;\n',
  'docs/first.md': '# First\n',
};

/** Commits through the hook's check. Each report must be the one that no cache gives. */
function hookedRepository(files) {
  const { folder, git, write, commit } = createRepository();
  commit(files);
  const env = preloading(PHASES);
  gate(folder, CHECK);
  return (change) => {
    write(change);
    git('add', '--all');
    const { stdout, stderr } = gate(folder, CHECK, env);
    expect(stdout).toBe(gate(folder, [...CHECK, '--no-cache']).stdout);
    commit({});
    // A report with new findings is not kept, and the next commit should start from one that is.
    gate(folder, CHECK);
    const { findings, fixed } = JSON.parse(stdout);
    return { wasAnalysed: stderr.includes('rules'), findings: findings.map(brief), fixed: fixed.map(brief) };
  };
}

test('documents that nothing uses are edited, added and removed without an analysis', () => {
  const commit = hookedRepository({ ...APP, 'gate.yml': 'entry: [src/index.ts]\n' });
  const answered = { wasAnalysed: false, findings: [], fixed: [] };
  expect(commit({ 'docs/first.md': '# Edited\n' })).toEqual(answered);
  expect(commit({ 'docs/second.md': '', 'docs/picture.png': '' })).toEqual(answered);
  expect(commit({ 'docs/first.md': null })).toEqual(answered);
  expect(commit({ 'package.json': '{ "name": "app" }' }).wasAnalysed).toBe(true);
});

test('a document that is imported counts, also after other commits', () => {
  const commit = hookedRepository({ ...APP, 'src/index.ts': 'import "../docs/notes.md";\n' });
  commit({ 'src/index.ts': 'import "../docs/notes.md";\nexport const two = 2;\n', 'docs/other.md': '' });
  expect(commit({ 'docs/notes.md': '' }).fixed).toEqual(['fail broken-reference src/index.ts:1']);
  commit({ 'src/index.ts': 'import "../docs/notes.md";\n', 'docs/other.md': null });
  expect(commit({ 'docs/notes.md': null }).findings).toEqual(['fail broken-reference src/index.ts:1']);
  expect(commit({ 'src/index.ts': 'import "../docs/new.md";\n', 'docs/new.md': '' }).findings).toEqual([]);
  expect(commit({ 'docs/new.md': null }).findings).toEqual(['fail broken-reference src/index.ts:1']);
});

test('a page that names a layout counts, in a folder that had documents', () => {
  const commit = hookedRepository({
    'package.json': '{ "dependencies": { "astro": "5" } }',
    'src/pages/index.astro': '<p>Home</p>\n',
    'src/pages/picture.png': '',
    'src/layouts/Prose.astro': '<main><slot /></main>\n',
  });
  const unused = ['warn dead-code src/layouts/Prose.astro:1'];
  expect(commit({ 'src/pages/terms.md': '---\nlayout: ../layouts/Prose.astro\n---\n' }).fixed).toEqual(unused);
  expect(commit({ 'src/pages/terms.md': null }).findings).toEqual(unused);
});

test('a document counts when it is all that a pattern matches', () => {
  const contract = 'boundaries:\n  - { name: no-notes, from: src, forbid: docs/notes.md }\n';
  const commit = hookedRepository({ ...APP, 'docs/notes.md': '', 'gate.yml': contract });
  expect(commit({ 'docs/notes.md': null }).findings).toEqual(['warn analysis-gap gate.yml:2']);
});
