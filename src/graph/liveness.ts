import { Trait } from '../facts/sketch.js';
import { itemAt, once } from '../support/collections.js';
import { symbolsWith } from './nodes.js';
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
    if (graph.has(node, Trait.symbol) || topLevelMatters(graph.fileOf(node), graph, roots)) return markOf(node);
    let best: Life = Life.dead;
    for (let child = node + 1; best !== Life.live && graph.has(child, Trait.symbol); child++) {
      if (markOf(child) > best && graph.parentOf(child) === node) best = markOf(child);
    }
    return best;
  };
  const unused = once(() => {
    const nodes: NodeId[] = [];
    for (const file of graph.files) {
      if (marking.isTest(file)) continue;
      if (lifeOf(file.node) !== Life.live) nodes.push(file.node);
      for (let node = file.node + 1, end = node + file.sketch.symbols.length; node < end; node++) {
        if (reach.marks[node] !== Life.live && !graph.has(node, Trait.test)) nodes.push(node);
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
    for (const node of symbolsWith(graph, file, isTest ? Trait.symbol : Trait.test)) testCode.push(node);
  }
  return testCode;
}

function topLevelMatters({ facts, sketch, node }: SourceFile, graph: Graph, roots: Roots): boolean {
  const hasPurpose = (sketch.traits & Trait.passesOn) !== 0 || sketch.symbols.length === 0 || facts.runsCode === true;
  return hasPurpose || roots.live.has(node) || graph.loadedForEffects.has(node);
}
