import { expect, test } from 'vitest';
import { brief, gate } from './support/gate.js';
import { createRepository } from './support/repository.js';

function history() {
  const { folder, git, commit, write } = createRepository();
  commit({ 'a.ts': 'import "./b";\n', 'b.ts': '', 'db.ts': '' }, 'start');
  const closed = commit({ 'b.ts': 'import "./a";\n' }, 'close a cycle');
  git('checkout', '--quiet', '-b', 'topic');
  commit({ 'ui.ts': 'import "./db";\n' }, 'on a branch');
  git('checkout', '--quiet', 'main');
  git('merge', '--quiet', '--no-ff', '--message', 'merge \x1b[2J', 'topic');
  commit({ 'notes.txt': 'text' }, 'write notes');
  write({ 'gate.yml': 'boundaries: [{ name: no-db, from: ui.ts, forbid: db.ts, severity: warn }]\n' });
  return { folder, closed };
}

const replayed = (folder, ...args) => JSON.parse(gate(folder, ['replay', '--format', 'json', ...args]).stdout);

test("first-parent commits are judged with today's rules, with totals", () => {
  const { commits, verdicts, rules } = replayed(history().folder);
  expect(commits.map(({ verdict, findings }) => [verdict, ...findings.map(brief)])).toEqual([
    ['pass'],
    ['warn', 'warn boundary ui.ts:1'],
    ['fail', 'fail cycle b.ts:1'],
  ]);
  expect(verdicts).toEqual({ pass: 1, warn: 1, fail: 1 });
  expect(rules).toEqual([
    { rule: 'boundary', fail: 0, warn: 1, note: 0, commits: 1 },
    { rule: 'cycle', fail: 1, warn: 0, note: 0, commits: 1 },
  ]);
});

test('a range and --last pick the commits', () => {
  const { folder, closed } = history();
  const verdicts = (...args) => replayed(folder, ...args).commits.map(({ verdict }) => verdict);
  expect(verdicts(`${closed}..`)).toEqual(['pass', 'warn']);
  expect(verdicts('--last', '1', 'HEAD~1')).toEqual(['warn']);
});

test('the text shows each commit, and a subject stays text', () => {
  const { folder, closed } = history();
  const { status, stdout } = gate(folder, ['replay']);
  expect(status).toBe(0);
  expect(stdout).toContain(`fail  ${closed.slice(0, 7)}  close a cycle\n      fail cycle  b.ts:1  `);
  expect(stdout).toContain('merge \\u001b[2J');
  expect(stdout).toMatch(/3 commits: 1 pass, 1 warn, 1 fail\.\n$/);
});

test.each([
  [['nowhere..'], /No commit here is called "nowhere"/],
  [['HEAD..HEAD'], /nothing to replay/],
  [['--last', 'ten'], /--last takes a number/],
])('%j is refused', (args, message) => {
  expect(gate(history().folder, ['replay', ...args])).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
