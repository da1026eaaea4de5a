import { relative, resolve, sep } from 'node:path';
import { loadConfigs } from '../judge/config.js';
import { openCache } from '../judge/judge.js';
import { openSides, type Sides } from '../judge/sides.js';
import { openRange, type Range, type RangeRequest } from '../snapshot/range.js';
import { withRepository, type Repository } from '../snapshot/repository.js';
import { GateError } from '../support/errors.js';
import { joinPath } from '../support/paths.js';
import { withProgress } from './progress.js';

export interface ViewOptions {
  config?: string;
  format: string;
}

/** The repository as a command that only looks at it needs it. */
export interface View extends Sides, Range {
  repository: Repository;
}

export type LoadConfigs = (range: Range, root: string) => ReturnType<typeof loadConfigs>;

export function chosenRules({ config }: Pick<ViewOptions, 'config'>): LoadConfigs {
  return (range, root) => loadConfigs(range, root, config === undefined ? undefined : resolve(config));
}

export function withView<T>(
  request: RangeRequest,
  rules: LoadConfigs,
  use: (view: View) => T | Promise<T>,
): Promise<T> {
  return withRepository({ folder: process.cwd(), env: process.env }, async (repository) => {
    requireWorkTree(repository);
    const view = await withProgress(async (progress) => {
      const range = await openRange(repository, request, repository.openedAt);
      const configs = await rules(range, repository.folder);
      const sides = await openSides(range, configs, { cache: openCache(repository, true), progress });
      return { ...sides, ...range, repository };
    });
    return use(view);
  });
}

export function requireWorkTree(repository: Repository): void {
  if (!repository.hasWorkTree) throw new GateError('There is no work tree here. Run this command in a checkout.');
}

/** Gives the repository paths that a typed path may mean: from the current folder, or from the root as in reports. */
export function pathReader({ folder }: Repository): (typed: string) => string[] {
  const withSlashes = (path: string): string => path.split(sep).join('/');
  return (typed) => [withSlashes(relative(folder, resolve(typed))), joinPath(withSlashes(typed))];
}
