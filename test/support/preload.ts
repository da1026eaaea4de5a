import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from './repository.js';

/** An environment in which each thread of a Node process first runs a script, which plants a fault. */
export function preloading(script) {
  const file = join(temporaryFolder(), 'fault.cjs');
  writeFileSync(file, script);
  return { NODE_OPTIONS: `--require ${JSON.stringify(file)}` };
}
