import { symbolNodesOf } from '../graph/nodes.js';
import type { Graph, NodeId, SourceFile } from '../graph/types.js';
import { itemAt, memoize } from '../support/collections.js';

/** A node's id is `PATH` or `PATH#SYMBOL`, as the commands take it. A file's second symbol of one name ends in `~2`. */
export function idsIn(graph: Graph): (node: NodeId) => string {
  const idsOf = memoize((file: SourceFile) => {
    const seen = new Map<string, number>();
    const symbols = symbolNodesOf(file).map((node) => {
      const name = graph.nameOf(node);
      const turn = (seen.get(name) ?? 0) + 1;
      seen.set(name, turn);
      return `${file.path}#${name}${turn > 1 ? `~${turn}` : ''}`;
    });
    return [file.path, ...symbols];
  });
  return (node) => {
    const file = graph.fileOf(node);
    return itemAt(idsOf(file), node - file.node);
  };
}
