import { itemAt } from '../support/collections.js';
import { tuneEngineForParsing } from './engine-flags.js';
import { extractUntilDefeat, type Extracted, type Unparsed } from './extraction.js';
import { startThread, type Thread } from './thread.js';

/** Parses a batch. A thread is given its next batch while it still works on one. */
export type Lane = (files: readonly Unparsed[]) => Promise<Extracted[]>;

export interface Pool {
  lanes: Lane[];
  close(): void;
}

/** A thread costs about as much to start and warm up as this many files do to parse. */
const FILES_PER_WORKER = 250;
const MOST_WORKERS = 7;
/** Running out of memory ends a worker, but here it would end the process. */
const MOST_BYTES_ON_THIS_THREAD = 512 * 1024;

/** Like the parsers of this thread, which cannot be loaded anew, it outlives a run. */
let areOwnParsersSound = true;

export function openPool(fileCount: number): Pool {
  const wanted = Math.min(Math.floor(fileCount / FILES_PER_WORKER), MOST_WORKERS);
  const size = wanted && Math.min(wanted, process.getBuiltinModule('node:os').availableParallelism() - 1);
  if (wanted) tuneEngineForParsing();
  const threads = Array.from({ length: size }, startThread);
  const lanes = threads.map(
    (thread): Lane =>
      (files) =>
        parseOn(thread, files),
  );
  let spare: Thread | undefined;
  let isClosed = false;
  const onThisThread: Lane = async (files) => {
    // Lets the workers' answers in, and their next batches out.
    await new Promise(setImmediate);
    const isSafe = files.every(({ bytes, problem }) => problem ?? bytes.length <= MOST_BYTES_ON_THIS_THREAD);
    const results = isSafe && areOwnParsersSound ? await parseHere(files) : [];
    // A worker has the larger stack.
    if (results.at(-1)?.defeat === 'overflow') results.pop();
    if (results.length === files.length) return results;
    if (isClosed) throw new Error('parsing was called off');
    return [...results, ...(await parseOn((spare ??= startThread()), files.slice(results.length)))];
  };
  return {
    lanes: [...lanes.flatMap((lane) => [lane, lane, lane]), onThisThread].map(withSecondTries),
    close() {
      isClosed = true;
      for (const thread of [...threads, spare]) thread?.close();
    },
  };
}

export async function extractAlone(file: Unparsed): Promise<Extracted> {
  const pool = openPool(1);
  try {
    return itemAt(await itemAt(pool.lanes, 0)([file]), 0);
  } finally {
    pool.close();
  }
}

function withSecondTries(lane: Lane): Lane {
  return async (files) => {
    const results = await lane(files);
    for (const [index, { slowness }] of results.entries()) {
      if (slowness) results[index] = itemAt(await lane([{ ...itemAt(files, index), slowness }]), 0);
    }
    return results;
  };
}

async function parseHere(files: readonly Unparsed[]): Promise<Extracted[]> {
  const results = await extractUntilDefeat(files);
  if (results.at(-1)?.defeat) areOwnParsersSound = false;
  return results;
}

/** Without a worker that runs, the files are parsed on this thread after all. */
async function parseOn(thread: Thread, files: readonly Unparsed[]): Promise<Extracted[]> {
  const results: Extracted[] = [];
  while (results.length < files.length) {
    const rest = files.slice(results.length);
    const answer = await thread.ask(rest);
    if (answer === 'broken') results.push(...(await parseHere(rest)));
    else if (answer === 'out of memory') results.push(...(await singleOut(thread, rest)));
    else if (answer !== 'again') results.push(...answer);
  }
  return results;
}

/** Finds the files of a batch that need too much memory. */
async function singleOut(thread: Thread, files: readonly Unparsed[]): Promise<Extracted[]> {
  if (files.length > 1) return (await Promise.all(files.map((file) => parseOn(thread, [file])))).flat();
  return parseHere(files.map((file) => ({ ...file, problem: 'it takes too much memory to parse' })));
}
