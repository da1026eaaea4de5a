import type { FactsCache } from '../facts/cache.js';
import { unreadFacts, type Facts } from '../facts/types.js';
import { languageOf } from '../languages/index.js';
import type { Language } from '../languages/language.js';
import type { Snapshot } from '../snapshot/types.js';
import { getOrAdd, groupBy, itemAt } from '../support/collections.js';
import type { Extracted, Unparsed } from './extraction.js';

export type Progress = (done: number, total: number) => void;

/** The facts of a snapshot's source files, by language and path. */
export type SnapshotFacts = Map<Language, Map<string, Facts>>;

interface Job {
  snapshot: Snapshot;
  path: string;
  key: string;
  into: Map<string, Facts>;
}

const BATCH = 12;
const BATCHES_READ_AHEAD = 8;
/** Stands for facts that are not kept: a later run may read their blob after all, and get others. */
const NOT_KEPT = 'not kept';
const NOT_READ = unreadFacts('it was not read');

function factsKey({ entries }: Snapshot, path: string): string {
  return `${entries.get(path)?.id} ${languageOf(path)?.dialect}`;
}

/** Parses each blob that the cache has not seen, once, however many snapshots hold it. */
export async function collectFacts(
  snapshots: readonly Snapshot[],
  cache: FactsCache,
  progress?: Progress,
): Promise<{ facts: SnapshotFacts[]; factsOf: FactsCache['get']; keyOf: typeof factsKey }> {
  const unseen: Job[] = [];
  const found = new Map<Snapshot, SnapshotFacts>();
  for (const snapshot of snapshots) {
    const { origin } = snapshot;
    const known = origin && found.get(origin.snapshot);
    // With nothing left to fill in, the facts of the origin can be copied.
    const isEdit = known && unseen.length === 0;
    const own: SnapshotFacts = new Map(isEdit ? [...known].map(([language, facts]) => [language, new Map(facts)]) : []);
    for (const path of isEdit ? origin.edited : snapshot.entries.keys()) {
      const language = languageOf(path)?.language;
      if (!language || snapshot.entries.get(path)?.kind !== 'file') continue;
      const key = factsKey(snapshot, path);
      const into = getOrAdd(own, language, () => new Map<string, Facts>());
      const facts = cache.get(key);
      into.set(path, facts ?? NOT_READ);
      if (!facts) unseen.push({ snapshot, path, key, into });
    }
    found.set(snapshot, own);
  }
  const alike = groupBy(unseen, ({ key }) => key);
  const notKept = new Set<string>();
  let done = 0;
  await parseAll(
    [...alike.values()].map((jobs) => itemAt(jobs, 0)),
    ({ key }, { facts, isLasting }) => {
      if (isLasting) cache.set(key, facts);
      else notKept.add(key);
      for (const { path, into } of alike.get(key) ?? []) into.set(path, facts);
      progress?.(++done, alike.size);
    },
  );
  return {
    facts: snapshots.flatMap((snapshot) => found.get(snapshot) ?? []),
    factsOf: (key) => (key === NOT_KEPT ? unreadFacts('it was not kept') : cache.get(key)),
    keyOf: (snapshot, path) => (notKept.has(factsKey(snapshot, path)) ? NOT_KEPT : factsKey(snapshot, path)),
  };
}

async function parseAll(jobs: readonly Job[], onParsed: (job: Job, result: Extracted) => void): Promise<void> {
  if (jobs.length === 0) return;
  const reading: { batch: Job[]; files: Promise<Unparsed[]> }[] = [];
  let asked = 0;
  const nextBatch = (): (typeof reading)[number] | undefined => {
    for (; asked < jobs.length && reading.length < BATCHES_READ_AHEAD; asked += BATCH) {
      const batch = jobs.slice(asked, asked + BATCH);
      const files = Promise.all(batch.map(async ({ snapshot, path }) => ({ ...(await snapshot.read(path)), path })));
      // The lane that takes the batch meets the failure.
      files.catch(() => undefined);
      reading.push({ batch, files });
    }
    return reading.shift();
  };
  const pool = (await import('./pool.js')).openPool(jobs.length);
  try {
    await Promise.all(
      pool.lanes.map(async (lane) => {
        for (let next; (next = nextBatch());) {
          const results = await lane(await next.files);
          next.batch.forEach((job, index) => onParsed(job, itemAt(results, index)));
        }
      }),
    );
  } finally {
    pool.close();
  }
}
