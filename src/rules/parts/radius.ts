import type { Graph, NodeId } from '../../graph/types.js';
import { groupBy, uniqueBy } from '../../support/collections.js';
import type { Evidence, SymbolChange } from '../rule.js';

const MOST_DEPENDENTS_SHOWN = 5;

export function useAsEvidence(graph: Graph, user: NodeId, used: NodeId, line: number): Evidence {
  const label = `${graph.nameOf(user) || 'top-level code'} uses ${graph.nameOf(used)}`;
  return { path: graph.fileOf(user).path, line, label };
}

/** The nearest use in each of the nearest files. */
export function dependentsAsEvidence({ graph, impact }: SymbolChange): Evidence[] {
  return uniqueBy(impact.dependents, ({ node }) => graph.fileOf(node))
    .slice(0, MOST_DEPENDENTS_SHOWN)
    .map(({ node, uses, line }) => useAsEvidence(graph, node, uses, line));
}

/** Makes one of a removed type and its members: the type, with the one among them that weighs most. */
export function outermostOnly<Found extends SymbolChange>(
  found: readonly Found[],
  changes: readonly SymbolChange[],
  weightOf: (one: Found) => number,
): { outermost: NodeId; worst: Found }[] {
  const removed = new Set(
    changes.flatMap(({ kind, node, isOnlyRenamed }) => (kind === 'removed' && !isOnlyRenamed ? node : [])),
  );
  const placed = found.map((worst) => {
    const { graph, kind } = worst;
    const around = new Set([worst.node]);
    for (const node of around)
      if (kind === 'removed' && removed.has(graph.holderOf(node))) around.add(graph.holderOf(node));
    return { outermost: [...around].at(-1) ?? worst.node, worst };
  });
  return [...groupBy(placed, ({ outermost, worst }) => `${worst.kind} ${outermost}`).values()].map((alike) =>
    alike.reduce((a, b) => (weightOf(b.worst) > weightOf(a.worst) ? b : a)),
  );
}
