import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { tuneEngineForParsing } from './engine-flags.js';
import { extractAll, type Extracted, type Unparsed } from './extraction.js';

/** Parses a batch. A thread is given its next batch while it still works on one. */
export type Lane = (files: readonly Unparsed[]) => Promise<Extracted[]>;

export interface Pool {
  lanes: Lane[];
  close(): void;
}

/** A thread costs about as much to start and warm up as this many files do to parse. */
const FILES_PER_WORKER = 250;
const MOST_WORKERS = 7;

export function openPool(fileCount: number): Pool {
  const size = Math.min(Math.floor(fileCount / FILES_PER_WORKER), availableParallelism() - 1, MOST_WORKERS);
  if (fileCount >= FILES_PER_WORKER) tuneEngineForParsing();
  const workers = Array.from({ length: size }, startWorker);
  const onThisThread: Lane = async (files) => {
    // Lets the workers' answers in, and their next batches out.
    await setImmediate();
    return extractAll(files);
  };
  return {
    lanes: [...workers.flatMap(({ lane }) => [lane, lane, lane]), onThisThread],
    close: () => workers.forEach(({ worker }) => void worker.terminate()),
  };
}

/** Whatever a worker fails to answer is parsed on this thread instead. */
function startWorker(): { worker: Worker; lane: Lane } {
  const worker = new Worker(join(import.meta.dirname, 'worker.js'), { resourceLimits: { stackSizeMb: 1 } });
  const waiting: ((answer: string | undefined) => void)[] = [];
  let isGone = false;
  worker.on('message', (answer: string) => waiting.shift()?.(answer));
  worker.on('error', () => undefined);
  worker.on('exit', () => {
    isGone = true;
    for (const resolve of waiting.splice(0)) resolve(undefined);
  });
  const ask = (files: readonly Unparsed[]): Promise<string | undefined> =>
    new Promise((resolve) => {
      waiting.push(resolve);
      worker.postMessage(files);
    });
  const lane: Lane = async (files) => {
    const answer = isGone ? undefined : await ask(files);
    return answer === undefined ? extractAll(files) : (JSON.parse(answer) as Extracted[]);
  };
  return { worker, lane };
}
