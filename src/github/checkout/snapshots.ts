import { setImmediate as nextTurn } from 'node:timers/promises';
import { languageOf } from '../../languages/index.js';
import { git } from '../../snapshot/git.js';
import type { Range } from '../../snapshot/range.js';
import type { Repository } from '../../snapshot/repository.js';
import { commitSnapshot, snapshotOf } from '../../snapshot/stored.js';
import type { Snapshot } from '../../snapshot/types.js';
import { groupBy } from '../../support/collections.js';
import { nameOf } from '../../support/paths.js';
import type { Commits } from './commits.js';
import { withSettings } from './environment.js';
import { fetchObjects } from './remote.js';

const SOURCE = '/source';
/** With a warm facts cache, only the changed files and those with findings are read. */
const FEW_SOURCES = 50;

/** Opens both commits. What a sparse or partial checkout lacks is fetched when it is first read, in batches. */
export async function openSnapshots(repository: Repository, commits: Commits): Promise<Range> {
  const ids = [commits.head, commits.base ?? []].flat();
  const roots = (await git(repository, ['log', '--no-walk', '--no-show-signature', '--format=%T', ...ids])).split('\n');
  let missing = await missingObjects(repository, ids);
  const missingRoots = roots.filter((root) => missing.has(root));
  if (missingRoots.length > 0) {
    await fetchContent(repository, missingRoots);
    missing = await missingObjects(repository, ids);
  }
  const head = await commitSnapshot(repository, commits.head);
  const base = commits.base === undefined ? undefined : await commitSnapshot(repository, commits.base);
  if (missing.size === 0) return { base, head };

  const fetchBlob = blobFetcher(repository, base ? [head, base] : [head], missing);
  const fetching = (snapshot: Snapshot): Snapshot =>
    snapshotOf(snapshot.name, snapshot.entries, async ({ id }, path) => {
      if (missing.has(id)) await fetchBlob(id, path);
      return snapshot.read(path);
    });
  return { base: base && fetching(base), head: fetching(head) };
}

async function missingObjects(repository: Repository, commits: readonly string[]): Promise<Set<string>> {
  const listing = await git(repository, [
    'rev-list',
    '--objects',
    '--no-object-names',
    '--no-walk',
    '--missing=print',
    ...commits,
  ]);
  return new Set(listing.match(/(?<=^\?)\w+/gm));
}

/** Offering the commits that are here would make the server leave out their content, which is not. */
function fetchContent(repository: Repository, ids: readonly string[]): Promise<void> {
  const place = withSettings(repository, [['fetch.negotiationAlgorithm', 'noop']]);
  return fetchObjects(place, ids, ['--filter=blob:none']);
}

/** Whoever reads one `package.json`, or many source files, will read them all. */
function kindOf(path: string): string {
  return languageOf(path) ? SOURCE : nameOf(path);
}

/** Reads that start together share one fetch, which may also bring the other files of their kinds. */
function blobFetcher(
  repository: Repository,
  snapshots: readonly Snapshot[],
  missing: ReadonlySet<string>,
): (id: string, path: string) => Promise<void> {
  const absent = snapshots.flatMap(({ entries }) => [...entries].filter(([, { id }]) => missing.has(id)));
  const byKind = groupBy(absent, ([path]) => kindOf(path));
  const arrivals = new Map<string, Promise<void>>();
  let gathering: string[] = [];
  let latest = Promise.resolve();
  let sourcesRead = 0;
  const fetchGathered = async (): Promise<void> => {
    await nextTurn();
    const batch = gathering;
    gathering = [];
    await fetchContent(repository, batch);
  };
  const gather = (id: string): void => {
    if (arrivals.has(id)) return;
    if (gathering.length === 0) latest = latest.then(fetchGathered);
    arrivals.set(id, latest);
    gathering.push(id);
  };
  return async (id, path) => {
    if (!arrivals.has(id)) {
      const kind = kindOf(path);
      const wantsAll = kind !== SOURCE || ++sourcesRead > FEW_SOURCES;
      gather(id);
      if (wantsAll) for (const [, entry] of byKind.get(kind) ?? []) gather(entry.id);
    }
    await arrivals.get(id);
  };
}
