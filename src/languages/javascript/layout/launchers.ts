import type { Snapshot } from '../../../snapshot/types.js';
import { folderOf } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { EntryPoint } from '../../language.js';
import { CONVENTIONS } from './conventions.js';
import { filesRunBy } from './manifest-entries.js';
import type { Tree } from './outputs.js';

const isLauncher = anyGlobMatcher(CONVENTIONS.launchers);

/** The files that workflows, Dockerfiles and their like name. */
export async function launchedFiles(snapshot: Snapshot, tree: Tree): Promise<EntryPoint[]> {
  const found = [...snapshot.entries.keys()].filter(isLauncher).map(async (launcher) => {
    const folders = [folderOf(launcher), tree.packages.holding(launcher).folder, ''];
    const paths = filesRunBy((await snapshot.text(launcher)) ?? '', folders, tree);
    return paths.map((path): EntryPoint => ({ path, kind: 'tool', reason: `${launcher} names it` }));
  });
  return (await Promise.all(found)).flat();
}
