import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { parse } from 'yaml';
import { node24 } from '../../tools/programs.js';
import { checkOut, CREDENTIALS_FILE } from './checkout.js';
import { basicAuthorization } from './git-server.js';
import { localEnv, run } from './process.js';
import { REPOSITORY } from './stand-in.js';

const ACTION = parse(readFileSync('action.yml', 'utf8'));

// A copy of the bundle, away from any node_modules.
const installed = mkdtempSync(join(tmpdir(), 'gate-test-'));
cpSync('dist', join(installed, 'dist'), { recursive: true });
afterAll(() => rmSync(installed, { recursive: true, force: true, maxRetries: 5 }));

/** Runs the bundle as a runner does. `job` is a checkout that was made before; else `checkout` says how to make one. */
export async function runAction(github, event, { inputs = {}, env = {}, checkout, job } = {}) {
  job ??= await checkOut(github, event, checkout);
  const file = (name, content = '') => {
    writeFileSync(join(job.temp, name), content);
    return join(job.temp, name);
  };
  const defaults = Object.entries(ACTION.inputs).map(([name, input]) => [name, input.default ?? '']);
  const given = Object.entries({ ...Object.fromEntries(defaults), ...inputs }).map(([name, value]) => [
    `INPUT_${name.toUpperCase()}`,
    value.replace('${{ github.token }}', github.token),
  ]);
  const [outputFile, summaryFile] = [file('output'), file('summary')];
  const fetchesBefore = github.fetches.length;
  const { status, stdout, stderr } = await run(node24(), [join(installed, ACTION.runs.main)], {
    cwd: job.workspace,
    env: {
      ...localEnv,
      ...Object.fromEntries(given),
      NODE_COMPILE_CACHE: join(installed, 'compiled'),
      GITHUB_ACTIONS: 'true',
      GITHUB_SERVER_URL: github.url,
      GITHUB_API_URL: github.url + github.apiPath,
      GITHUB_GRAPHQL_URL: github.url + github.graphqlPath,
      GITHUB_REPOSITORY: REPOSITORY,
      GITHUB_RUN_ID: '42',
      GITHUB_EVENT_NAME: event.name,
      GITHUB_EVENT_PATH: file('event.json', JSON.stringify(event.payload)),
      GITHUB_SHA: event.sha,
      GITHUB_REF: event.ref,
      GITHUB_WORKSPACE: job.workspace,
      GITHUB_OUTPUT: outputFile,
      GITHUB_STEP_SUMMARY: summaryFile,
      RUNNER_TEMP: job.temp,
      ...env,
    },
  });
  const log = stdout.toString();
  const outputs = outputsIn(readFileSync(outputFile, 'utf8'));
  const commands = commandsIn(log);
  const messages = (wanted) =>
    commands.filter(({ name, file }) => name === wanted && !file).map(({ message }) => message);

  // These hold for every run.
  expect(stderr).toBe('');
  expect(github.violations).toEqual([]);
  expect(Object.keys(ACTION.outputs)).toEqual(expect.arrayContaining(Object.keys(outputs)));
  expect(commands.filter(({ name }) => !['error', 'warning', 'notice', 'debug'].includes(name))).toEqual([]);
  expect(statSync(summaryFile).size).toBeLessThanOrEqual(1024 * 1024);
  expect(tokenHolders(github.token, job, log)).toEqual([]);

  const report = outputs['json-file'] && JSON.parse(readFileSync(outputs['json-file'], 'utf8'));
  return {
    status,
    log,
    outputs,
    report,
    job,
    findings: report?.findings.map(({ rule, path, line }) => `${rule} ${path}:${line}`),
    summary: readFileSync(summaryFile, 'utf8'),
    errors: messages('error'),
    warnings: messages('warning'),
    annotations: commands.filter(({ file }) => file).map(({ name, file, line }) => `${name} ${file}:${line}`),
    fetches: github.fetches.slice(fetchesBefore),
  };
}

function outputsIn(text) {
  return Object.fromEntries(
    [...text.matchAll(/^(.+)<<(.+)\r?\n([^]*?)\r?\n\2$/gm)].map(([, name, , value]) => [name, value]),
  );
}

/** The workflow commands that a runner would obey. */
function commandsIn(log) {
  const commands = [];
  let resumeAt;
  for (const line of log.split(/\r\n|\r|\n/)) {
    const [, name, properties = '', message] =
      /^\s*::(\S+?)(?: (.*?))?::(.*)$/.exec(line) ?? /##\[(\S+?)(?: (.*?))?\](.*)/.exec(line) ?? [];
    if (resumeAt) resumeAt = name === resumeAt ? undefined : resumeAt;
    else if (name === 'stop-commands') resumeAt = message;
    else if (name) {
      const pairs = properties.split(',').map((pair) => pair.split(/=(.*)/, 2).map(decodeURIComponent));
      commands.push({ ...Object.fromEntries(pairs), name, message: decodeURIComponent(message) });
    }
  }
  return commands;
}

function tokenHolders(token, { workspace, temp }, log) {
  const holds = (content) => content.includes(token) || content.includes(basicAuthorization(token).split(' ')[1]);
  const files = [workspace, temp]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((file) => !file.endsWith(CREDENTIALS_FILE) && statSync(file).isFile());
  return [...(holds(log) ? ['the log'] : []), ...files.filter((file) => holds(readFileSync(file)))];
}
