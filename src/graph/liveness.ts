import { itemAt } from '../support/collections.js';
import { symbolNodesOf } from './nodes.js';
import { startReach, type Reach } from './reach.js';
import { findRoots, type Marking, type Roots } from './roots.js';
import type { Graph, NodeId, SourceFile } from './types.js';

export const Life = { dead: 0, testOnly: 1, live: 2 } as const;
export type Life = (typeof Life)[keyof typeof Life];

export interface Liveness {
  roots: Roots;
  reach: Reach;
  /** For a file: the life of its liveliest declaration, or of its top level if that has a purpose. */
  lifeOf(node: NodeId): Life;
}

export function findLiveness(graph: Graph, marking: Marking): Liveness {
  const roots = findRoots(graph, marking);
  const reach = startReach(graph, marking.called);
  reach.spread(roots.live.keys(), Life.live);
  const testCode = graph.files.flatMap((file) =>
    marking.isTest(file)
      ? [...graph.exportedBy(file), ...symbolNodesOf(file)]
      : symbolNodesOf(file).filter((node) => graph.symbolOf(node)?.test),
  );
  reach.spread(testCode, Life.testOnly);

  const markOf = (node: NodeId): Life => itemAt(reach.marks, node) as Life;
  const matters = (file: SourceFile): boolean => {
    const { facts, node } = file;
    const passesOn = facts.exports.some(({ value: [root] }) => root !== 'symbol');
    const hasPurpose = facts.runsCode === true || passesOn || facts.symbols.length === 0;
    return hasPurpose || roots.live.has(node) || graph.loadedForEffects.has(node);
  };
  const lifeOf = (node: NodeId): Life => {
    if (graph.symbolOf(node) || matters(graph.fileOf(node))) return markOf(node);
    return graph.childrenOf(node).reduce<Life>((best, child) => Math.max(best, markOf(child)) as Life, Life.dead);
  };
  return { roots, reach, lifeOf };
}
