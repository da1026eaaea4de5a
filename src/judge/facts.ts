import type { FactsCache } from '../facts/cache.js';
import { unreadFacts, type Facts } from '../facts/types.js';
import { languageOf } from '../languages/index.js';
import type { Extractor, Language } from '../languages/language.js';
import type { Content, Snapshot } from '../snapshot/types.js';
import { memoize } from '../support/collections.js';
import { messageOf } from '../support/errors.js';
import { decodeText } from '../support/text.js';

export type Progress = (done: number, total: number) => void;

/** The facts of a snapshot's source files, by language and path. */
export type SnapshotFacts = Map<Language, Map<string, Facts>>;

interface Job {
  snapshot: Snapshot;
  path: string;
  language: Language;
  dialect: string;
  key: string;
}

/** How many files are asked of git ahead of the parser. */
const READ_AHEAD = 64;

function jobsOf(snapshot: Snapshot): Job[] {
  return [...snapshot.entries].flatMap(([path, { id, kind }]) => {
    const found = kind === 'file' ? languageOf(path) : undefined;
    return found ? [{ ...found, snapshot, path, key: `${id} ${found.dialect}` }] : [];
  });
}

/** Parses each blob that the cache has not seen, once, however many snapshots hold it. */
export async function collectFacts(
  snapshots: readonly Snapshot[],
  cache: FactsCache,
  progress?: Progress,
): Promise<SnapshotFacts[]> {
  const jobs = snapshots.map(jobsOf);
  const unseen = [
    ...new Map(
      jobs
        .flat()
        .filter(({ key }) => !cache.get(key))
        .map((job) => [job.key, job]),
    ).values(),
  ];
  const extractorOf = memoize((language: Language) => language.loadExtractor());
  const forThisRun = new Map<string, Facts>();
  const readBatch = (start: number): Promise<[Job, Content][]> =>
    Promise.all(
      unseen
        .slice(start, start + READ_AHEAD)
        .map(async (job): Promise<[Job, Content]> => [job, await job.snapshot.read(job.path)]),
    );
  let reading = readBatch(0);
  for (let done = 0; done < unseen.length;) {
    const [batch] = await Promise.all([
      reading,
      ...unseen.slice(done, done + 1).map(({ language }) => extractorOf(language)),
    ]);
    reading = readBatch(done + READ_AHEAD);
    reading.catch(() => undefined);
    for (const [{ key, language, dialect }, content] of batch) {
      const { facts, isLasting } = factsOf(content, dialect, await extractorOf(language));
      (isLasting ? cache : forThisRun).set(key, facts);
      done++;
      progress?.(done, unseen.length);
    }
  }
  return jobs.map((own) => {
    const byLanguage: SnapshotFacts = new Map();
    for (const { language, path, key } of own) {
      const facts = forThisRun.get(key) ?? cache.get(key) ?? unreadFacts('it was not read');
      byLanguage.set(language, (byLanguage.get(language) ?? new Map<string, Facts>()).set(path, facts));
    }
    return byLanguage;
  });
}

/** `isLasting`: the same blob will always give the same facts. */
function factsOf(
  { bytes, problem }: Content,
  dialect: string,
  extractor: Extractor,
): { facts: Facts; isLasting: boolean } {
  const text = decodeText(bytes);
  if (problem) return { facts: extractor.salvage(text ?? '', problem), isLasting: false };
  if (text === undefined) return { facts: unreadFacts('it is binary'), isLasting: true };
  try {
    return { facts: extractor.extract(text, dialect), isLasting: true };
  } catch (error) {
    const isTooDeep = error instanceof RangeError || error instanceof WebAssembly.RuntimeError;
    const reason = isTooDeep ? 'it is nested too deeply to parse' : `the parser failed on it (${messageOf(error)})`;
    return { facts: extractor.salvage(text, reason), isLasting: false };
  }
}
