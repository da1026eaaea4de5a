import { existsSync } from 'node:fs';
import { cacheFolderIn, type FactsCache } from '../facts/cache.js';
import { openCache } from '../judge/judge.js';
import { languageOf } from '../languages/index.js';
import type { Repository } from '../snapshot/repository.js';
import type { Snapshot } from '../snapshot/types.js';
import { messageOf } from '../support/errors.js';
import { isInMergeQueue, type Job } from './job.js';
import { log } from './log.js';

/** Fewer source files are parsed sooner than an archive is downloaded. */
const WORTH_RESTORING = 500;
/** Fewer newly parsed files do not repay an upload. */
const WORTH_SAVING = 100;

/** Runs `use` with the facts cache, which goes through the Actions cache where that saves time. */
export async function withSavedCache<T>(
  repository: Repository,
  job: Job,
  head: Snapshot,
  use: (cache: FactsCache) => Promise<T>,
): Promise<T> {
  const isLarge = [...head.entries.keys()].filter(languageOf).length >= WORTH_RESTORING;
  const service = isLarge ? await import('@actions/cache') : undefined;
  if (!service?.isFeatureAvailable()) return use(openCache(repository, true));

  const folder = cacheFolderIn(repository.commonFolder);
  const prefix = `gate-facts-${GATE_BUILD}-`;
  const key = prefix + head.name;
  const goOnWithout = (error: unknown): void => log(`The Actions cache was not used: ${messageOf(error)}`);
  if (!existsSync(folder)) await service.restoreCache([folder], key, [prefix]).catch(goOnWithout);
  const cache = openCache(repository, true);
  let parsed = 0;
  const result = await use({
    ...cache,
    set(blob, facts) {
      parsed++;
      cache.set(blob, facts);
    },
  });
  if (parsed >= WORTH_SAVING && !isInMergeQueue(job)) await service.saveCache([folder], key).catch(goOnWithout);
  return result;
}
