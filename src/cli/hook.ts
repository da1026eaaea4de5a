import { realpathSync } from 'node:fs';
import { installHooks, uninstallHooks } from '../hook/install.js';
import { withRepository, type Repository } from '../snapshot/repository.js';
import { itemAt } from '../support/collections.js';
import { GateError } from '../support/errors.js';
import { writeLines } from './output.js';

export function install(): Promise<void> {
  const launcher = { script: realpathSync(itemAt(process.argv, 1)), node: process.execPath };
  return changeHooks((repository) => installHooks(repository, launcher));
}

export function uninstall(): Promise<void> {
  return changeHooks(uninstallHooks);
}

async function changeHooks(change: (repository: Repository) => Promise<string[]>): Promise<void> {
  try {
    writeLines(await withRepository({ folder: process.cwd(), env: process.env }, change));
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new GateError(`Could not change the hooks (${error.message}). Check core.hooksPath and its permissions.`);
  }
}
