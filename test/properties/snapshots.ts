import { createHash } from 'node:crypto';
import { memoryCache } from '../../src/facts/cache.js';
import { judge } from '../../src/judge/judge.js';
import { snapshotOf } from '../../src/snapshot/stored.js';

// Snapshots without git, since starting it would take most of a property's time.

export function snapshotFrom(tree, name = 'commit') {
  const idOf = (text) => createHash('sha1').update(text).digest('hex');
  const entries = Object.entries(tree).map(([path, text]) => [path, { id: idOf(text), kind: 'file' }]);
  return snapshotOf(name, entries, async (_, path) => ({ bytes: Buffer.from(tree[path]) }));
}

export function judgeSnapshots(base, head, options) {
  return judge({ folder: '.' }, { base, head }, { historyAt: () => undefined, ...options });
}

const parsed = memoryCache();

export function judgeChange(base, head) {
  return judgeSnapshots(base && snapshotFrom(base), snapshotFrom(head), { cache: parsed, withExisting: true });
}
