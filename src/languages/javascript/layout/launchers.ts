import type { Snapshot } from '../../../snapshot/types.js';
import { folderOf, nameOf } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { EntryPoint } from '../../language.js';
import { CONVENTIONS } from './conventions.js';
import { filesRunBy } from './manifest-entries.js';
import type { Tree } from './outputs.js';

const isLauncher = anyGlobMatcher(CONVENTIONS.launchers);
const STARTERS = new Set(CONVENTIONS.starters);
const START = /\b(main|browser|server|entry|entryFile)"?\s*[:=]\s*("[^"\n]*"|'[^'\n]*')/g;

/** The files that workflows, Dockerfiles and their like name. */
export async function launchedFiles(snapshot: Snapshot, paths: readonly string[], tree: Tree): Promise<EntryPoint[]> {
  const launchers = paths.filter((path) => STARTERS.has(nameOf(path)) || isLauncher(path));
  const found = launchers.map(async (launcher) => {
    const folders = [...new Set([folderOf(launcher), tree.packages.holding(launcher).folder, ''])];
    const named = (text: string, kind: EntryPoint['kind']): EntryPoint[] =>
      filesRunBy(text, folders, tree).map((path) => ({ path, kind, reason: `${launcher} names it` }));
    const text = (await snapshot.text(launcher)) ?? '';
    const starts = (STARTERS.has(nameOf(launcher)) && text.match(START)) || [];
    return [...named(starts.join('\n'), 'program'), ...named(text, 'tool')];
  });
  return (await Promise.all(found)).flat();
}
