import { join } from 'node:path';
import type { Worker } from 'node:worker_threads';
import type { Extracted, Unparsed } from './extraction.js';

/** `again`: the thread ended over an earlier batch. `broken`: it could not start, or died for no reason that it gave. */
export type Answer = Extracted[] | 'again' | 'out of memory' | 'broken';

export interface Thread {
  /** Batches are answered in order. */
  ask(files: readonly Unparsed[]): Promise<Answer>;
  close(): void;
}

/** The stack holds whatever the parsers' own limits let through, so that those decide, the same on any machine. */
const resourceLimits = { stackSizeMb: 32, maxOldGenerationSizeMb: 2048 };

/** A worker that parses. One that a file has defeated or killed is replaced by a new one. */
export function startThread(): Thread {
  const waiting: ((answer: Answer) => void)[] = [];
  let isBroken = false;
  let current: Worker | undefined = start();

  function retire(others: Answer): void {
    void current?.terminate();
    current = undefined;
    isBroken ||= others === 'broken';
    for (const resolve of waiting.splice(0)) resolve(others);
  }

  function start(): Worker {
    // Most runs start none, and need not load the module.
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    const worker = new Worker(join(import.meta.dirname, 'worker.js'), { resourceLimits });
    worker.on('message', (json: string) => {
      if (worker !== current) return;
      const results = JSON.parse(json) as Extracted[];
      waiting.shift()?.(results);
      if (results.at(-1)?.defeat) retire('again');
    });
    worker.on('error', ({ code }: NodeJS.ErrnoException) => {
      if (worker !== current || code !== 'ERR_WORKER_OUT_OF_MEMORY') return;
      waiting.shift()?.('out of memory');
      retire('again');
    });
    worker.on('exit', () => worker === current && retire('broken'));
    return worker;
  }

  return {
    ask: (files) =>
      new Promise((resolve) => {
        if (isBroken) return resolve('broken');
        waiting.push(resolve);
        (current ??= start()).postMessage(files);
      }),
    close: () => retire('broken'),
  };
}
