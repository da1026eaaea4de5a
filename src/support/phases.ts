import { channel } from 'node:diagnostics_channel';

const phases = channel('gate:phase');

/** Marks work as one phase of a run, for a benchmark that listens. */
export async function timed<T>(phase: string, work: () => T | Promise<T>): Promise<T> {
  if (!phases.hasSubscribers) return work();
  const start = performance.now();
  const result = await work();
  phases.publish({ phase, start, end: performance.now() });
  return result;
}
