import { chainsFrom } from '../graph/chains.js';
import { findTangles } from '../graph/tangles.js';
import { append, groupBy } from '../support/collections.js';
import { compareText } from '../support/text.js';

/** The imports from one part to another. */
export interface Flow {
  from: string;
  to: string;
  imports: number;
  /** The files that hold them. */
  importers: readonly string[];
  /** The target is only loaded when it is needed, which does not make it a foundation. */
  isOnDemand: boolean;
}

/** More files than this against a contract, and the code cannot be said to keep it. */
export const MOST_EXCEPTIONS = 5;
/** How many imports must go one way for each that goes the other. */
const CLEAR_MAJORITY = 3;

/** Stacks the parts that have flows, top first. Each stands as low as it can, and parts in a tangle share a layer. */
export function layersOf(flows: readonly Flow[]): string[][] {
  const leaving = withoutStrays(flows);
  const parts = [...new Set(flows.flatMap(({ from, to }) => [from, to]))].sort(compareText);
  const tangles = findTangles(parts, (part) => (leaving.get(part) ?? []).map(({ to }) => to));
  const tangleOf = new Map(tangles.flatMap((tangle) => tangle.map((part) => [part, tangle])));
  const heights = new Map<string, number>();
  const heightOf = (part: string): number => heights.get(part) ?? 0;
  for (let hasRisen = true; hasRisen;) {
    hasRisen = false;
    for (const { from, to, isOnDemand } of [...leaving.values()].flat()) {
      const least = heightOf(to) + (isOnDemand || tangleOf.get(from)?.includes(to) ? 0 : 1);
      if (heightOf(from) >= least) continue;
      heights.set(from, least);
      hasRisen = true;
    }
  }
  return [...groupBy(parts, heightOf)].sort(([a], [b]) => b - a).map(([, layer]) => layer);
}

/** Takes flows heaviest first, and drops the few light ones that would close a circle of much heavier ones. */
function withoutStrays(flows: readonly Flow[]): Map<string, Flow[]> {
  const leaving = new Map<string, Flow[]>();
  let excepted = new Set<string>();
  for (const flow of [...flows].sort((a, b) => b.imports - a.imports)) {
    const heavier = (part: string): Flow[] =>
      (leaving.get(part) ?? []).filter(({ imports }) => imports >= flow.imports * CLEAR_MAJORITY);
    const isOutweighed = chainsFrom(flow.to, heavier, ({ to }) => to).chainTo(flow.from) !== undefined;
    const withThese = new Set([...excepted, ...flow.importers]);
    if (isOutweighed && withThese.size <= MOST_EXCEPTIONS) excepted = withThese;
    else append(leaving, flow.from, flow);
  }
  return leaving;
}
