/** Settings for fast-check. `SEED=7 RUNS=20 npx vitest run test/properties` tries other inputs, and 20 times as many. */
export function seeded(runs) {
  const { SEED = '1', RUNS = '1' } = process.env;
  return { seed: Number(SEED), numRuns: Math.ceil(runs * Number(RUNS)) };
}
