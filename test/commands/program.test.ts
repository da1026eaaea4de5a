import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { gate } from '../support/gate.js';
import { temporaryFolder } from '../support/repository.js';

const outside = (...args) => gate(temporaryFolder(), args);

test('--version is that of the package', () => {
  expect(outside('--version').stdout).toBe(`${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`);
});

test.each(['check', 'init', 'hook', 'explain', 'impact', 'graph', 'map', 'mcp', 'doctor'])(
  'the help of %s has examples',
  (command) => {
    expect(outside(command, '--help')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(`Examples:[^]*gate ${command}`),
    });
  },
);

test.each([
  [['doctr', '--format', 'json'], '"gate doctor"'],
  [['install'], '"gate hook install"'],
  [['hook', 'instal'], 'Did you mean install?'],
  [['init'], 'not a git repository'],
])('%j exits with 2 and a way on', (args, message) => {
  expect(outside(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
