import { CommanderError } from 'commander';
import { GateError, messageOf } from '../support/errors.js';
import { printable } from '../support/text.js';
import { createProgram } from './program.js';

const COULD_NOT_JUDGE = 2;

function giveUp(thrown: unknown): void {
  const isExplained = thrown instanceof GateError;
  const message = isExplained ? thrown.message : `could not judge because of an unexpected error: ${messageOf(thrown)}`;
  process.stderr.write(`gate: ${printable(message.replaceAll('\n', ' '))}\n`);
  process.exitCode = COULD_NOT_JUDGE;
}

// A reader such as `head` may close the pipe early. The exit code still tells the verdict.
process.stdout.on('error', (error: NodeJS.ErrnoException) => error.code === 'EPIPE' || giveUp(error));
process.stderr.on('error', () => undefined);
process.on('uncaughtException', (error) => {
  giveUp(error);
  process.exit();
});

// With nothing left to wait for, Node would end an unfinished command with 0.
const onStranded = (): void => giveUp(new Error('the run ended before its work did'));
process.once('beforeExit', onStranded);

void createProgram()
  .parseAsync()
  .catch((thrown: unknown) => {
    if (thrown instanceof CommanderError) process.exitCode = thrown.exitCode === 0 ? 0 : COULD_NOT_JUDGE;
    else giveUp(thrown);
  })
  .finally(() => process.off('beforeExit', onStranded));
