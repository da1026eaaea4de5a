import type { Snapshot } from '../../../snapshot/types.js';
import type { Conventions } from '../../shared/conventions.js';
import type { Classes } from './classes.js';
import type { Locate } from './locate.js';
import type { Modules } from './modules.js';
import type { Projects } from './projects.js';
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
