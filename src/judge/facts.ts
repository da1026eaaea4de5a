import type { FactsCache } from '../facts/cache.js';
import { unreadFacts, type Facts } from '../facts/types.js';
import { languageOf } from '../languages/index.js';
import type { Language } from '../languages/language.js';
import type { Snapshot } from '../snapshot/types.js';
import { getOrAdd, itemAt, uniqueBy } from '../support/collections.js';
import type { Extracted, Unparsed } from './extraction.js';

export type Progress = (done: number, total: number) => void;

/** The facts of a snapshot's source files, by language and path. */
export type SnapshotFacts = Map<Language, Map<string, Facts>>;

interface Job {
  snapshot: Snapshot;
  path: string;
  language: Language;
  key: string;
}

const BATCH = 12;
const BATCHES_READ_AHEAD = 8;
/** Stands for facts that are not kept: a later run may read their blob after all, and get others. */
const NOT_KEPT = 'not kept';

function factsKey({ entries }: Snapshot, path: string): string {
  return `${entries.get(path)?.id} ${languageOf(path)?.dialect}`;
}

function jobsOf(snapshot: Snapshot): Job[] {
  const jobs: Job[] = [];
  snapshot.entries.forEach(({ kind }, path) => {
    const language = kind === 'file' ? languageOf(path)?.language : undefined;
    if (language) jobs.push({ language, snapshot, path, key: factsKey(snapshot, path) });
  });
  return jobs;
}

/** Parses each blob that the cache has not seen, once, however many snapshots hold it. */
export async function collectFacts(
  snapshots: readonly Snapshot[],
  cache: FactsCache,
  progress?: Progress,
): Promise<{ facts: SnapshotFacts[]; factsOf: FactsCache['get']; keyOf: typeof factsKey }> {
  const jobs = snapshots.map(jobsOf);
  const unseen = uniqueBy(
    jobs.flat().filter(({ key }) => !cache.get(key)),
    ({ key }) => key,
  );
  const forThisRun = new Map<string, Facts>();
  let done = 0;
  await parseAll(unseen, ({ key }, { facts, isLasting }) => {
    (isLasting ? cache : forThisRun).set(key, facts);
    progress?.(++done, unseen.length);
  });
  const facts = jobs.map((own) => {
    const byLanguage: SnapshotFacts = new Map();
    for (const { language, path, key } of own) {
      const facts = forThisRun.get(key) ?? cache.get(key) ?? unreadFacts('it was not read');
      getOrAdd(byLanguage, language, () => new Map()).set(path, facts);
    }
    return byLanguage;
  });
  return {
    facts,
    factsOf: (key) => (key === NOT_KEPT ? unreadFacts('it was not kept') : cache.get(key)),
    keyOf: (snapshot, path) => (forThisRun.has(factsKey(snapshot, path)) ? NOT_KEPT : factsKey(snapshot, path)),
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
