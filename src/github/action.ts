import { mkdtemp, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import * as core from '@actions/core';
import { judge, openCache } from '../judge/judge.js';
import { blocks } from '../report/formats.js';
import { renderMarkdown } from '../report/markdown.js';
import { renderSarif } from '../report/sarif.js';
import { withRepository } from '../snapshot/repository.js';
import { GateError } from '../support/errors.js';
import { annotate, logReport } from './log.js';
import { openPullRequestRange } from './range.js';

export async function runAction(): Promise<void> {
  const failOn = core.getInput('fail-on') || 'fail';
  if (failOn !== 'fail' && failOn !== 'warn')
    throw new GateError(`The input fail-on is "${failOn}". Use fail or warn.`);
  const folder = process.env.GITHUB_WORKSPACE ?? process.cwd();
  const config = core.getInput('config');
  const report = await withRepository({ folder, env: process.env }, async (repository) =>
    judge(repository, await openPullRequestRange(repository), {
      config: config ? resolve(folder, config) : undefined,
      cache: openCache(repository, true),
      withExisting: true,
    }),
  );
  const sarifFile = join(await mkdtemp(join(process.env.RUNNER_TEMP ?? tmpdir(), 'gate-')), 'gate.sarif');
  await writeFile(sarifFile, renderSarif(report));
  logReport(report);
  annotate(report);
  await core.summary.addRaw(renderMarkdown(report)).write();
  core.setOutput('verdict', report.verdict);
  core.setOutput('sarif-file', sarifFile);
  if (blocks(report.verdict, failOn)) process.exitCode = 1;
}
