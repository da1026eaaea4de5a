import { unreadFacts, type Facts } from '../facts/types.js';
import { languageOf } from '../languages/index.js';
import type { Extractor } from '../languages/language.js';
import type { Content } from '../snapshot/types.js';
import { itemAt } from '../support/collections.js';
import { messageOf } from '../support/errors.js';
import { conflictIn, lfsPointerIn } from '../support/placeholders.js';
import { decodeText } from '../support/encodings.js';
import { finishesWithin } from './deadline.js';

export interface Unparsed extends Content {
  path: string;
  /** On a second try: how many times the usual time it gets. */
  slowness?: number;
}

export interface Extracted {
  facts: Facts;
  /** The same blob will always give the same facts, so they may be kept. */
  isLasting: boolean;
  /** The parser was stopped midway, which may leave its memory in any state. */
  defeat?: 'overflow' | 'stall' | 'error';
  /** After a stall on a busy or suspended machine, which says nothing of the file: what to try again with. */
  slowness?: number;
}

type Task = Unparsed & { extractor: Extractor; dialect: string };

const PATIENCE_MS = 10_000;
const PATIENCE_MS_PER_BYTE = 20_000 / 2 ** 20;
/** Each deadline starts a thread, so the files that begin within this time share one. */
const SHARED_MS = 500;
const FULL_SHARE_OF_PROCESSOR = 0.8;
const MOST_SLOWNESS = 10;

/** Runs on any thread. The results end early with the first file that defeats its parser. */
export async function extractUntilDefeat(files: readonly Unparsed[]): Promise<Extracted[]> {
  const tasks: Task[] = [];
  for (const file of files) tasks.push(await taskOf(file));
  const results: Extracted[] = [];
  const isOver = (): boolean => results.length === tasks.length || results.at(-1)?.defeat !== undefined;
  const limit = SHARED_MS + Math.max(...files.map(patienceWith));
  while (!isOver()) {
    const [lastStart, usage] = [Date.now() + SHARED_MS, process.cpuUsage()];
    const isInTime = finishesWithin(limit, () => {
      do results.push(extractOne(itemAt(tasks, results.length)));
      while (!isOver() && Date.now() < lastStart);
    });
    if (isInTime || isOver()) continue;
    const { user, system } = process.cpuUsage(usage);
    const share = (user + system) / 1000 / limit;
    const slowness = share < FULL_SHARE_OF_PROCESSOR ? Math.min(MOST_SLOWNESS, 1 / share) : undefined;
    results.push({ ...defeated(itemAt(tasks, results.length), 'stall', 'it takes too long to parse'), slowness });
  }
  return results;
}

function patienceWith({ bytes, slowness = 1 }: Unparsed): number {
  return slowness * (PATIENCE_MS + PATIENCE_MS_PER_BYTE * bytes.length);
}

async function taskOf(file: Unparsed): Promise<Task> {
  const found = languageOf(file.path);
  if (!found) throw new Error(`${file.path} is no source file`);
  return { ...file, extractor: await found.language.loadExtractor(), dialect: found.dialect };
}

function extractOne(task: Task): Extracted {
  const { bytes, problem, extractor, dialect } = task;
  const text = decodeText(bytes);
  if (problem) return { facts: extractor.salvage(text ?? '', problem), isLasting: false };
  if (text === undefined) return { facts: unreadFacts('it is binary'), isLasting: true };
  try {
    const facts = extractor.extract(text, dialect);
    // Markers in a string or a comment are no conflict, and leave no error.
    const placeholder = lfsPointerIn(text) ?? (facts.problem && conflictIn(text));
    if (!placeholder) return { facts, isLasting: true };
    const problem = { ...placeholder, fatal: true };
    return { facts: { ...extractor.salvage(text, problem.reason), problem }, isLasting: true };
  } catch (error) {
    return error instanceof RangeError || error instanceof WebAssembly.RuntimeError
      ? defeated(task, 'overflow', 'it is nested too deeply or too dense to parse')
      : defeated(task, 'error', `the parser failed on it (${messageOf(error)})`);
  }
}

function defeated({ extractor, bytes }: Task, defeat: Extracted['defeat'], reason: string): Extracted {
  return { facts: extractor.salvage(decodeText(bytes) ?? '', reason), isLasting: false, defeat };
}
