import { setImmediate } from 'node:timers/promises';
import { loadConfigs } from '../judge/config.js';
import { judge } from '../judge/judge.js';
import { openSides, type Sides } from '../judge/sides.js';
import type { Report } from '../report/types.js';
import { openBlobReader, type BlobReader } from '../snapshot/blobs.js';
import type { Range, RangeRequest } from '../snapshot/range.js';
import type { Repository } from '../snapshot/repository.js';
import { openMemory } from './memory.js';

/** The work tree as it is when asked. */
export interface Desk {
  root: string;
  judge(request: RangeRequest): Promise<Report>;
  view(request: RangeRequest): Promise<Sides & Range>;
}

export type Session = <T>(answer: (desk: Desk) => Promise<T>) => Promise<T>;

/** Answers one question at a time. No process or file stays open between two. */
export function openSession(opened: Repository, config: string | undefined): Session {
  const repository = { ...opened, blobs: reopeningReader(opened) };
  let memory = openMemory(repository);
  let queue: Promise<unknown> = Promise.resolve();

  const desk: Desk = {
    root: repository.folder,
    judge: async (request) => judge(repository, await memory.currentRange(request), { ...memory.options, config }),
    async view(request) {
      const range = await memory.currentRange(request);
      const configs = await loadConfigs(range, repository.folder, config);
      return { ...range, ...(await openSides(range, configs, memory.options)) };
    },
  };

  async function tidyUp(): Promise<void> {
    // Lets the answer out first.
    await setImmediate();
    memory.save();
    // A snapshot remembers a read that failed.
    if (repository.blobs.hasFailed() || memory.isFull()) memory = openMemory(repository);
    repository.blobs.close();
  }

  return (answer) => {
    const result = queue.then(() => answer(desk));
    queue = result.then(tidyUp, tidyUp);
    return result;
  };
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
