import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { serve } from '../mcp/server.js';
import { withRepository } from '../snapshot/repository.js';
import { GateError } from '../support/errors.js';
import { requireWorkTree } from './view.js';

export async function mcp(folder = '.', { config }: { config?: string }): Promise<void> {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new GateError(`${folder} is not a folder. Name one that lies in a repository.`);
  }
  await withRepository({ folder: resolve(folder), env: process.env }, (repository) => {
    requireWorkTree(repository);
    return Promise.resolve(serve(repository, config === undefined ? undefined : resolve(config)));
  });
}
