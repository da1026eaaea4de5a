import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { GateError, messageOf } from '../support/errors.js';
import { printable } from '../support/text.js';

export function wantsColour(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? !['0', 'false'].includes(FORCE_COLOR) : process.stdout.isTTY === true && TERM !== 'dumb';
}

export function writeResult(text: string, file: string | undefined): void {
  if (file === undefined) return void process.stdout.write(text);
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  } catch (error) {
    throw new GateError(
      `Could not write the report to ${file} (${messageOf(error)}). Name another file with --output.`,
    );
  }
}

/** Left to itself, Node would wait for git to end and take its heap apart. A failed write is reported first. */
export function endOnceWritten(): void {
  process.stdout.write('', () => setImmediate(() => process.exit()));
}

/** Lines may hold text from a repository. */
export function writeLines(lines: readonly string[], stream: NodeJS.WriteStream = process.stdout): void {
  stream.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

/** Fields may be added to what a command prints here, and never changed. */
export function writeJson(data: object): void {
  process.stdout.write(`${JSON.stringify({ schema: 1, ...data }, null, 2)}\n`);
}
