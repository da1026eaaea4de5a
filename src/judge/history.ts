import type { History } from '../records/history.js';
import type { Repository } from '../snapshot/repository.js';
import type { FactsCache } from '../facts/cache.js';

export function loadHistory(repository: Repository, commit: string, cache: FactsCache): Promise<History | undefined> {
  void [repository, commit, cache];
  return Promise.resolve(undefined);
}
