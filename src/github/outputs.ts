import { appendFile, mkdtemp, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setOutput } from '@actions/core';
import { renderHtml } from '../report/html.js';
import { renderJson } from '../report/json.js';
import type { Finding, Report } from '../report/types.js';
import type { Job } from './job.js';
import type { Presentation } from './presentation.js';

const MAX_SUMMARY_BYTES = 1024 * 1024;

export function setVerdictOutputs({ verdict, findings, fixed }: Pick<Report, 'verdict' | 'findings' | 'fixed'>): void {
  const amountOf = (wanted: Finding['severity']): number =>
    findings.filter(({ severity }) => severity === wanted).length;
  setOutput('verdict', verdict);
  setOutput('failures', amountOf('fail'));
  setOutput('warnings', amountOf('warn'));
  setOutput('notes', amountOf('note'));
  setOutput('fixed', fixed.length);
}

/** The files go outside the work tree, where no later step commits or lints them. */
export async function writeReportFiles({ temporaryFolder }: Job, report: Report, sarif: string): Promise<void> {
  const folder = await mkdtemp(join(temporaryFolder, 'gate-'));
  const renderers = { sarif: () => sarif, json: renderJson, html: renderHtml };
  for (const [format, render] of Object.entries(renderers)) {
    const file = join(folder, `gate.${format}`);
    await writeFile(file, render(report));
    setOutput(`${format}-file`, file);
  }
}

export async function writeSummary({ page }: Presentation): Promise<void> {
  const file = process.env.GITHUB_STEP_SUMMARY;
  if (file) await appendFile(file, page({ maxBytes: MAX_SUMMARY_BYTES }));
}
