import { parentPort } from 'node:worker_threads';
import { extractUntilDefeat, type Unparsed } from './extraction.js';

// Batches are answered in order. JSON crosses to another thread faster than objects do.
let previous = Promise.resolve();
parentPort?.on('message', (files: Unparsed[]) => {
  previous = previous.then(async () => parentPort?.postMessage(JSON.stringify(await extractUntilDefeat(files))));
});
