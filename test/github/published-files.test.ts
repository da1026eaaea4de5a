import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { cleanEnv, createRepository, temporaryFolder } from '../support/repository.js';
import { node24 } from '../tools/programs.js';
import { actionErrors, workflowErrors } from '../tools/workflow-parser.js';

const read = (file) => readFileSync(file, 'utf8');
const action = read('action.yml');
const { inputs, outputs } = parse(action);
const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
const pages = [...readdirSync('.'), ...filesIn('docs')].filter((name) => name.endsWith('.md'));
const documented = pages
  .flatMap((page) => [...read(page).matchAll(/^```ya?ml\n([^]*?)^```/gm)].map(([, block]) => block))
  .filter((block) => /^jobs:/m.test(block));

test("action.yml passes GitHub's parser", () => {
  expect(actionErrors(action)).toEqual([]);
  expect(actionErrors(action.replace('node24', 'node23'))).not.toEqual([]);
});

test("every workflow, in the docs too, passes GitHub's parser", () => {
  expect([...documented, ...filesIn('.github/workflows').map(read)].flatMap(workflowErrors)).toEqual([]);
  expect(workflowErrors(documented[0].replace('runs-on', 'run-on'))).not.toEqual([]);
});

test('the docs name every input and output, and their workflows use no other input', () => {
  const rows = read('docs/github.md').match(/(?<=^\| `)[a-z-]+(?=`)/gm);
  expect(rows).toEqual(expect.arrayContaining(Object.keys({ ...inputs, ...outputs })));
  const steps = documented.flatMap((workflow) => Object.values(parse(workflow).jobs).flatMap(({ steps }) => steps));
  const used = steps.filter(({ uses }) => /\/gate@/.test(uses)).flatMap((step) => Object.keys(step.with ?? {}));
  expect(Object.keys(inputs)).toEqual(expect.arrayContaining(used));
});

test('the bundled command runs under Node 24 with no node_modules', () => {
  const copy = temporaryFolder();
  cpSync('dist', copy, { recursive: true });
  const { folder, commit } = createRepository();
  commit({ 'a.js': "import './b.js';\n", 'b.js': "import './a.js';\n" });
  const node = (...args) => spawnSync(node24(), args, { cwd: folder, env: cleanEnv, encoding: 'utf8' });
  expect(node('--version').stdout).toMatch(/^v24\./);
  expect(node(join(copy, 'gate.js'), 'check', '--all', '--format', 'markdown')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('**cycle** at `a.js:1`'),
  });
});
