import type { FactsCache } from '../facts/cache.js';
import { loadConfigs } from '../judge/config.js';
import { linkAll, type KnownGraphs } from '../judge/graph.js';
import { judge, openCache } from '../judge/judge.js';
import { openSides, type Sides } from '../judge/sides.js';
import type { Report } from '../report/types.js';
import { openBlobReader, type BlobReader } from '../snapshot/blobs.js';
import { openRange, type Range, type RangeRequest } from '../snapshot/range.js';
import type { Repository } from '../snapshot/repository.js';
import type { Snapshot } from '../snapshot/types.js';

/** The work tree as it is when asked. */
export interface Desk {
  root: string;
  judge(request: RangeRequest): Promise<Report>;
  view(request: RangeRequest): Promise<Sides & Range>;
}

export type Session = <T>(answer: (desk: Desk) => Promise<T>) => Promise<T>;

/** What is kept between answers. */
interface Memory {
  cache: FactsCache;
  graphs: KnownGraphs;
  /** Every work tree is linked as a difference from it. A graph holds on to the one it came from, so none is chained. */
  anchor?: Snapshot;
  head?: Snapshot;
  /** Blobs parsed since the cache was opened. It holds them all, so it is opened anew after so many. */
  parsed: number;
}

const SPARE_BLOBS = 500;

/** Answers one question at a time. No process or file stays open between two. */
export function openSession(opened: Repository, config: string | undefined): Session {
  const repository = { ...opened, blobs: reopeningReader(opened) };
  let memory = freshMemory(repository);
  let queue: Promise<unknown> = Promise.resolve();

  async function currentRange(request: RangeRequest): Promise<Range> {
    const now = await openRange(repository, request);
    if (memory.parsed > SPARE_BLOBS + now.head.entries.size) memory = freshMemory(repository);
    if (now.base && now.base.name !== memory.anchor?.name) {
      Object.assign(memory, { graphs: new WeakMap(), anchor: now.base, head: undefined });
    }
    const head = memory.head && isSame(memory.head, now.head) ? memory.head : now.head;
    memory.head = head;
    memory.anchor ??= head;
    if (!now.base) await linkAll([...new Set([head, memory.anchor])], memory);
    return { head, base: now.base && memory.anchor };
  }

  const desk: Desk = {
    root: repository.folder,
    async judge(request) {
      const range = await currentRange(request);
      return judge(repository, range, { cache: memory.cache, graphs: memory.graphs, config });
    },
    async view(request) {
      const range = await currentRange(request);
      return { ...range, ...(await openSides(range, await loadConfigs(range, repository.folder, config), memory)) };
    },
  };

  return (answer) => {
    const result = queue.then(() => answer(desk));
    queue = result
      .catch(() => undefined)
      .then(() => {
        // A snapshot remembers a read that failed.
        if (repository.blobs.hasFailed()) memory = freshMemory(repository);
        repository.blobs.close();
        performance.clearMeasures();
      });
    return result;
  };
}

function freshMemory(repository: Repository): Memory {
  const cache = openCache(repository, true);
  const set: FactsCache['set'] = (key, facts) => {
    memory.parsed++;
    cache.set(key, facts);
  };
  const memory: Memory = { cache: { ...cache, set }, graphs: new WeakMap(), parsed: 0 };
  return memory;
}

/** The id of a file that could not be read says nothing of its content, but then nothing is made of that content. */
function isSame(one: Snapshot, other: Snapshot): boolean {
  if (one.entries.size !== other.entries.size) return false;
  for (const [path, { id, kind }] of one.entries) {
    const entry = other.entries.get(path);
    if (entry?.id !== id || entry.kind !== kind) return false;
  }
  return true;
}

/** Kept snapshots go on reading through it after it was closed. */
function reopeningReader(repository: Repository): BlobReader & { hasFailed(): boolean } {
  let reader: BlobReader | undefined;
  let hasFailed = false;
  return {
    read: (id) =>
      (reader ??= openBlobReader(repository)).read(id).catch((error: unknown) => {
        hasFailed = true;
        throw error;
      }),
    close() {
      reader?.close();
      [reader, hasFailed] = [undefined, false];
    },
    hasFailed: () => hasFailed,
  };
}
