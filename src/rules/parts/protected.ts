import { isTestCode, symbolNodesOf } from '../../graph/nodes.js';
import { Edge, type NodeId } from '../../graph/types.js';
import { itemAt, once } from '../../support/collections.js';
import { patternMatcher } from '../../support/patterns.js';
import type { Before, Comparison, Side, SymbolChange } from '../rule.js';

/** A changed symbol outside the protected files that code inside them reaches. */
export type Intrusion = SymbolChange & {
  pattern: string;
  /** The edges of a shortest way from protected code to it. */
  way: number[];
};

export function findIntrusions(
  { after, before, changes }: Comparison & { before: Before },
  patterns: readonly string[],
): Intrusion[] {
  const matchers = patterns.map(patternMatcher);
  const inHead = (path: string): string | undefined =>
    patterns[matchers.findIndex((match) => match(path) !== undefined)];
  // The patterns speak of the head, where the file may have moved.
  const inBase = (path: string): string | undefined =>
    inHead(before.pairing.reversed().pathBefore(path) ?? path) ?? inHead(path);
  const [present, past] = [once(() => arrivalsFrom(after, inHead)), once(() => arrivalsFrom(before, inBase))];
  const edited = new Set(changes.flatMap(({ kind, node }) => (kind === 'removed' ? [] : node)));

  return changes.flatMap((change) => {
    const { graph, kind, node, altersProduct } = change;
    if (!altersProduct) return [];
    const [arrivals, patternOf] = kind === 'removed' ? [past(), inBase] : [present(), inHead];
    const userAt = (edge: number): NodeId => itemAt(graph.edges.from, edge);
    const way: number[] = [];
    for (let edge = arrivals.get(node); edge !== undefined; edge = arrivals.get(userAt(edge))) way.push(edge);
    if (way.length === 0) return [];
    // A new symbol is part of the edit that uses it. It stands alone when old code now leads to it, as to an override.
    const user = userAt(itemAt(way, 0));
    if (kind === 'added' && (edited.has(user) || !graph.symbolOf(user) || before.pairing.loose.has(node))) return [];
    way.reverse();
    return { ...change, way, pattern: patternOf(graph.fileOf(userAt(itemAt(way, 0))).path) ?? '' };
  });
}

/** For all that protected code reaches, the last edge of a shortest way there. Protected code itself has none. */
function arrivalsFrom(
  { graph, isTest }: Side,
  patternOf: (path: string) => string | undefined,
): Map<NodeId, number | undefined> {
  const { edges } = graph;
  const isProduct = (node: NodeId): boolean => !isTestCode(graph, node, isTest);
  const starts = graph.files.flatMap((file) =>
    patternOf(file.path) === undefined ? [] : [...symbolNodesOf(file), file.node].filter(isProduct),
  );
  const arrivals = new Map<NodeId, number | undefined>(starts.map((node) => [node, undefined]));
  for (const node of arrivals.keys()) {
    for (const edge of edges.leaving(node)) {
      const used = itemAt(edges.to, edge);
      if (itemAt(edges.kind, edge) & Edge.use && !arrivals.has(used) && isProduct(used)) arrivals.set(used, edge);
    }
  }
  return arrivals;
}
