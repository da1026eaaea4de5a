import type { PageData } from '../../report/html/types.js';
import type { Child } from '../dom.js';
import type { Fault } from '../scenes/faults.js';
import type { Scene } from '../scenes/scene.js';
import type { Tree } from '../tree.js';

export interface Model extends PageData {
  tree: Tree;
  faults: Fault[];
}

export interface View {
  /** The side bar. */
  list: Child[];
  /** What stands above the drawing. */
  heading: Child[];
  scene?: Scene;
  /** Where Escape leads. */
  up?: string;
}
