import { cacheFolderIn, diskCache, memoryCache, type FactsCache } from '../facts/cache.js';
import type { Report } from '../report/types.js';
import type { Range } from '../snapshot/range.js';
import type { Repository } from '../snapshot/repository.js';
import type { JudgeOptions } from './analyse.js';
import { recallStanding } from './standing.js';

export type { JudgeOptions };

export function openCache(repository: Repository, isKept: boolean): FactsCache {
  return isKept ? diskCache(cacheFolderIn(repository.commonFolder)) : memoryCache();
}

/** Judges a head against a base. Every front end goes through here. */
export async function judge(repository: Repository, range: Range, options: JudgeOptions): Promise<Report> {
  const isPlain = options.config === undefined && options.coverage === undefined && !options.withExisting;
  // The analysis is not even loaded for a change that touches nothing that it reads.
  const known = isPlain ? recallStanding(options.cache.standings, range) : undefined;
  return known ?? (await import('./analyse.js')).analyse(repository, range, options);
}
