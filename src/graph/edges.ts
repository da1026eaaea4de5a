import { itemAt, once } from '../support/collections.js';
import type { Edges, NodeId } from './types.js';

export type AddEdge = (from: NodeId, to: NodeId, kind: number, line?: number) => void;

export function edgeCollector(): { add: AddEdge; finish: (nodeCount: number) => Edges } {
  const sources: number[] = [];
  const targets: number[] = [];
  const kinds: number[] = [];
  const lines: number[] = [];
  return {
    add(from, to, kind, line = 0) {
      if (from === to) return;
      sources.push(from);
      targets.push(to);
      kinds.push(kind);
      lines.push(line);
    },
    finish(nodeCount) {
      const from = Int32Array.from(sources);
      const to = Int32Array.from(targets);
      const leaving = once(() => groupByEnd(from, nodeCount));
      const entering = once(() => groupByEnd(to, nodeCount));
      return {
        nodeCount,
        from,
        to,
        line: Int32Array.from(lines),
        kind: Uint8Array.from(kinds),
        leaving: (node) => leaving()(node),
        entering: (node) => entering()(node),
      };
    },
  };
}

/** A counting sort of the edge numbers by one of their ends. */
function groupByEnd(ends: Int32Array, nodeCount: number): (node: NodeId) => Int32Array {
  const starts = new Int32Array(nodeCount + 1);
  for (const end of ends) starts[end] = itemAt(starts, end) + 1;
  for (let node = 1; node <= nodeCount; node++) starts[node] = itemAt(starts, node) + itemAt(starts, node - 1);
  const sorted = new Int32Array(ends.length);
  for (let edge = ends.length - 1; edge >= 0; edge--) {
    const end = itemAt(ends, edge);
    sorted[(starts[end] = itemAt(starts, end) - 1)] = edge;
  }
  return (node) => sorted.subarray(starts[node], starts[node + 1]);
}
