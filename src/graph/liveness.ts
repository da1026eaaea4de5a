import { itemAt, once } from '../support/collections.js';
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
  /** The symbols and files that are not live, without test code. */
  unused(): readonly NodeId[];
}

export function findLiveness(graph: Graph, marking: Marking): Liveness {
  const roots = findRoots(graph, marking);
  const reach = startReach(graph, marking.called);
  reach.spread(roots.live.keys(), Life.live);
  reach.spread(testCodeOf(graph, marking), Life.testOnly);

  const markOf = (node: NodeId): Life => itemAt(reach.marks, node) as Life;
  const lifeOf = (node: NodeId): Life => {
    if (graph.symbolOf(node) || topLevelMatters(graph.fileOf(node), graph, roots)) return markOf(node);
    return graph.childrenOf(node).reduce<Life>((best, child) => Math.max(best, markOf(child)) as Life, Life.dead);
  };
  const unused = once(() => {
    const nodes: NodeId[] = [];
    for (const file of graph.files) {
      if (marking.isTest(file)) continue;
      if (lifeOf(file.node) !== Life.live) nodes.push(file.node);
      const { symbols } = file.facts;
      for (let index = 0, node = file.node + 1; index < symbols.length; index++, node++) {
        if (reach.marks[node] !== Life.live && !symbols[index]?.test) nodes.push(node);
      }
    }
    return nodes;
  });
  return { roots, reach, lifeOf, unused };
}

function testCodeOf(graph: Graph, marking: Marking): NodeId[] {
  const testCode: NodeId[] = [];
  for (const file of graph.files) {
    const isTest = marking.isTest(file);
    if (isTest) for (const node of graph.exportedBy(file)) testCode.push(node);
    file.facts.symbols.forEach((symbol, index) => (isTest || symbol.test) && testCode.push(file.node + 1 + index));
  }
  return testCode;
}

function topLevelMatters({ facts, node }: SourceFile, graph: Graph, roots: Roots): boolean {
  const passesOn = facts.exports.some(({ value: [root] }) => root !== 'symbol');
  const hasPurpose = facts.runsCode === true || passesOn || facts.symbols.length === 0;
  return hasPurpose || roots.live.has(node) || graph.loadedForEffects.has(node);
}
