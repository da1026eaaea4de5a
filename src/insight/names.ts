import type { Graph, NodeId } from '../graph/types.js';

/** A file, or a symbol of it. */
export interface Named {
  path: string;
  symbol: string | null;
}

export function namedBy(graph: Graph, node: NodeId): Named {
  return { path: graph.fileOf(node).path, symbol: graph.nameOf(node) || null };
}

/** As the commands take it. */
export function spell({ path, symbol }: Named): string {
  return symbol === null ? path : `${path}#${symbol}`;
}
