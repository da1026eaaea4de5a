import { randomUUID } from 'node:crypto';
import * as core from '@actions/core';
import { renderText } from '../report/text.js';
import type { Report } from '../report/types.js';
import { printable } from '../support/text.js';

const ANNOTATORS = { fail: core.error, warn: core.warning, note: core.notice };

/** The report holds repository text, so the runner is told to obey no command inside it. */
export function logReport(report: Report): void {
  const token = randomUUID();
  core.info(`::stop-commands::${token}\n${renderText(report)}::${token}::`);
}

export function annotate({ findings }: Report): void {
  for (const { severity, rule, path, line, message, evidence, fix } of findings) {
    const lines = [message, ...evidence.map((step) => `${step.path}:${step.line} ${step.label}`), fix];
    ANNOTATORS[severity](lines.map(printable).join('\n'), { title: `Gate: ${rule}`, file: path, startLine: line });
  }
}
