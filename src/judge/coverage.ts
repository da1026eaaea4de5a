import type { Coverage } from '../records/coverage.js';
import type { Snapshot } from '../snapshot/types.js';

/** `file` is an absolute path. */
export function loadCoverage(file: string, root: string, head: Snapshot): Promise<Coverage | undefined> {
  void [file, root, head];
  return Promise.resolve(undefined);
}
