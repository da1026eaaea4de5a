import type { Snapshot } from '../../../snapshot/types.js';
import { relativeTo } from '../../../support/paths.js';
import type { Conventions } from '../../shared/conventions.js';
import type { Classes } from './classes.js';
import { CONVENTIONS } from '../conventions.js';
import type { Locate } from './locate.js';
import type { Modules } from './modules.js';
import type { Project, Projects } from './projects.js';
import type { Tree } from './tree.js';

/** All that is known of a snapshot when its entry points are sought. */
export interface Survey {
  snapshot: Snapshot;
  conventions: Conventions;
  tree: Tree;
  projects: Projects;
  locate: Locate;
  modules: Modules;
  classes: Classes;
}

/** Whether a program in this file would be the project's own, and not a tool, test or sample. */
export function startsProject(path: string, { folder }: Project, { conventions }: Survey): boolean {
  const [first = ''] = relativeTo(folder, path).split('/');
  const isTool = CONVENTIONS.toolFolders.includes(first) || first === 'setup.py';
  return !isTool && !conventions.isTest(path) && !conventions.isSample(path);
}
