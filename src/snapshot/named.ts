import { nameOf } from '../support/paths.js';
import type { Snapshot } from './types.js';

/** The paths of one file name, in any folder. */
export function pathsNamed({ entries }: Snapshot, name: string): string[] {
  return [...entries.keys()].filter((path) => path.endsWith(name) && nameOf(path) === name);
}
