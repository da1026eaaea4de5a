import { randomUUID } from 'node:crypto';
import * as core from '@actions/core';
import { printable } from '../support/text.js';
import type { Annotation } from './annotations.js';

const COMMANDS = { fail: core.error, warn: core.warning, note: core.notice };

/** The runner is told to obey no command inside the text. */
export function log(text: string): void {
  const token = randomUUID();
  core.info(`::stop-commands::${token}\n${text.trimEnd()}\n::${token}::`);
}

/** A message about the run as a whole. */
export function announce(severity: Annotation['severity'], message: string): void {
  COMMANDS[severity](printable(message.replaceAll('\n', ' ')), { title: 'Gate' });
}

/** The runner shows the first ten of each severity, and only logs the rest. */
export function annotate(annotations: readonly Annotation[]): void {
  for (const { severity, title, message, path, line } of annotations) {
    COMMANDS[severity](message, { title, file: path, startLine: line });
  }
}
