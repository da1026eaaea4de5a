import { dirname, join } from 'node:path';
import { git, tryGit } from '../snapshot/git.js';
import type { Repository } from '../snapshot/repository.js';
import { GateError } from '../support/errors.js';
import { hasBlock } from './block.js';
import { addToScript, removeFromScript, type Edit } from './edits.js';
import { readBytes, writeBytes } from './files.js';
import { cannotEdit, withGateJobs, withoutGateJobs } from './lefthook.js';
import { HOOKS } from './script.js';
import { findSite, hookState, isSharedFolder, shown, type Site } from './site.js';

/** The absolute paths of the running command and of what runs it. */
export interface Launcher {
  script: string;
  node: string;
}

/** Adds Gate to the hooks, or brings its lines up to date. Returns what to tell the user. */
export async function installHooks(repository: Repository, launcher: Launcher): Promise<string[]> {
  if (!repository.hasWorkTree) throw new GateError('There is no work tree here. Install the hook in a checkout.');
  const site = await findSite(repository);
  const { installed, path } = await hookState(repository);
  if (installed && !hasBlock(readBytes(site.file))) return [`${path} already runs Gate, so nothing was changed.`];

  const edits = additionsAt(site);
  const isShared = await isSharedFolder(repository);
  await git(repository, ['config', scopeOf(isShared), 'gate.script', launcher.script]);
  await git(repository, ['config', scopeOf(isShared), 'gate.node', launcher.node]);
  for (const edit of edits) edit.apply();
  return [
    `Gate now judges each commit, from ${edits.map(({ file }) => shown(repository, file)).join(' and ')}.`,
    ...edits.flatMap(({ keptAs }) => (keptAs ? `Your own hook is now ${shown(repository, keptAs)}.` : [])),
    ...adviceFor(site),
    ...(isShared ? ['That folder holds the hooks of all your repositories.'] : []),
  ];
}

function additionsAt({ manager, file }: Site): Edit[] {
  if (manager !== 'lefthook') return hooksBeside(file).map((hook) => addToScript(hook, manager === 'husky'));
  if (!/\.ya?ml$/.test(file)) throw cannotEdit(file);
  const text = withGateJobs(withoutGateJobs(readBytes(file), file), file);
  return [{ file, apply: () => writeBytes(file, text) }];
}

function adviceFor({ manager, isActive }: Site): string[] {
  if (manager === 'lefthook') return ['Run `lefthook install` to switch the jobs on, and commit the file.'];
  if (manager === 'husky')
    return [`Commit both to share them.${isActive ? '' : ' Git runs them once husky is set up.'}`];
  return manager === 'pre-commit'
    ? ['`pre-commit install` will undo this. To make it last, list the hook `gate` in .pre-commit-config.yaml.']
    : [];
}

export async function uninstallHooks(repository: Repository): Promise<string[]> {
  const { manager, file, gitHook } = await findSite(repository);
  // A manager that came later may have left Gate's lines in git's own folder, or renamed the file that holds them.
  const places = [
    gitHook,
    join(repository.commonFolder, 'hooks', 'pre-commit'),
    ...(manager === 'husky' ? [file] : []),
  ];
  const scripts = [...new Set(places.flatMap(hooksBeside))].flatMap((hook) => [hook, `${hook}.legacy`, `${hook}.old`]);
  const edits = scripts.flatMap((script) => removeFromScript(script) ?? []);
  if (manager === 'lefthook' && hasBlock(readBytes(file))) {
    const text = withoutGateJobs(readBytes(file), file);
    edits.push({ file, apply: () => writeBytes(file, text) });
  }
  for (const edit of edits) edit.apply();
  const scope = scopeOf(await isSharedFolder(repository));
  for (const key of ['gate.script', 'gate.node']) await tryGit(repository, ['config', scope, '--unset-all', key]);

  const { installed, path } = await hookState(repository);
  const removals = edits.map((edit) => `Removed Gate from ${shown(repository, edit.file)}.`);
  if (installed) return [...removals, `${path} runs Gate in lines that Gate did not write. Remove them by hand.`];
  return removals.length > 0 ? removals : ['No hook of Gate is installed here.'];
}

function hooksBeside(file: string): string[] {
  return HOOKS.map((name) => join(dirname(file), name));
}

/** A hook that all repositories run must find Gate in all of them. */
function scopeOf(isShared: boolean): string {
  return isShared ? '--global' : '--local';
}
