/** Marks work as one phase of a run, which the benchmark reads from Node's performance timeline. */
export async function timed<T>(phase: string, work: () => T | Promise<T>): Promise<T> {
  const start = performance.now();
  const result = await work();
  performance.measure(phase, { start });
  return result;
}
