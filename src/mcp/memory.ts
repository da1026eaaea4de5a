import type { FactsCache } from '../facts/cache.js';
import { linkAll, type KnownGraphs } from '../judge/graph.js';
import { openCache } from '../judge/judge.js';
import { tryGit } from '../snapshot/git.js';
import { findCommits, openRange, type Range, type RangeRequest } from '../snapshot/range.js';
import type { Repository } from '../snapshot/repository.js';
import type { Snapshot } from '../snapshot/types.js';

/** What the server keeps between answers. */
export interface Memory {
  options: { cache: FactsCache; graphs: KnownGraphs };
  /** The files and commits as they are now, already linked. */
  currentRange(request: RangeRequest): Promise<Range>;
  /** Writes what was parsed to the disk, which no answer needs to wait for. */
  save(): void;
  /** It holds every blob that it ever parsed, and should now be replaced. */
  isFull(): boolean;
}

const SPARE_BLOBS = 500;
/** A work tree that differs from those at hand in more files becomes the one that later ones are linked from. */
const FEW_FILES = 4;

export function openMemory(repository: Repository): Memory {
  const disk = openCache(repository, true);
  const graphs: KnownGraphs = new WeakMap();
  let parsed = 0;
  const set: FactsCache['set'] = (key, facts) => {
    parsed++;
    disk.set(key, facts);
  };
  const options = { cache: { ...disk, set, save: () => undefined }, graphs };
  // A graph holds on to the one that it was linked from, so the chain is kept to these three.
  let kept: { anchor: Snapshot; recent: Snapshot; head: Snapshot } | undefined;
  let known: { commits: string; base: Snapshot | undefined } | undefined;

  /** The base is looked for again only when a commit that decides it has moved. */
  async function openNow(request: RangeRequest): Promise<Range> {
    if (request.all) return openRange(repository, request);
    const [commits, { head }] = await Promise.all([
      decidingCommits(repository, request.base),
      openRange(repository, { all: true }),
    ]);
    if (known?.commits !== commits) known = { commits, base: (await openRange(repository, request)).base };
    return { base: known.base, head };
  }

  async function currentRange(request: RangeRequest): Promise<Range> {
    const now = await openNow(request);
    if (!kept || (now.base && now.base.name !== kept.anchor.name)) {
      const anchor = now.base ?? now.head;
      kept = { anchor, recent: anchor, head: anchor };
    }
    const { anchor, recent } = kept;
    const isSame = kept.head.name === now.head.name && differences(kept.head, now.head) === 0;
    const head = isSame ? kept.head : now.head;
    if (!graphs.has(head)) {
      const [fromAnchor, fromRecent] = [differences(anchor, head), differences(recent, head)];
      const isNearRecent = fromRecent < fromAnchor && fromRecent <= FEW_FILES;
      await linkAll([...new Set([head, isNearRecent ? recent : anchor])], options);
      kept = { anchor, recent: isNearRecent || fromAnchor <= FEW_FILES ? recent : head, head };
    }
    return { head, base: now.base && anchor };
  }

  return {
    options,
    currentRange,
    save: disk.save,
    isFull: () => parsed > SPARE_BLOBS + (kept?.head.entries.size ?? 0),
  };
}

/** Changes whenever the base of a request may. */
async function decidingCommits(repository: Repository, base: string | undefined): Promise<string> {
  if (base === undefined) return (await tryGit(repository, ['show-ref', '--head'])).stdout;
  return [base, ...(await findCommits(repository, ['HEAD', base]))].join('\0');
}

/** The id of a file that could not be read says nothing of its content, but then nothing is made of that content. */
function differences(one: Snapshot, other: Snapshot): number {
  let [shared, alike] = [0, 0];
  one.entries.forEach(({ id, kind }, path) => {
    const entry = other.entries.get(path);
    if (entry) shared++;
    if (entry?.id === id && entry.kind === kind) alike++;
  });
  return one.entries.size + other.entries.size - shared - alike;
}
