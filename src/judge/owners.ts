import type { OwnersOf } from '../records/owners.js';
import type { Snapshot } from '../snapshot/types.js';

export function loadOwners(base: Snapshot): Promise<OwnersOf | undefined> {
  void base;
  return Promise.resolve(undefined);
}
