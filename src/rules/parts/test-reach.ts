import { isTestCode, symbolNodesOf } from '../../graph/nodes.js';
import { startReach } from '../../graph/reach.js';
import { Edge, type NodeId } from '../../graph/types.js';
import { itemAt } from '../../support/collections.js';
import type { Side } from '../rule.js';

/**
 * Those of the nodes that no test can run, for all that Gate sees. It follows doubts as well as references: a method
 * name on an unknown receiver, code that runs on import, and a test's request to a route.
 */
export function beyondTests(nodes: readonly NodeId[], { graph, isTest, called, endpoints }: Side): Set<NodeId> {
  if (nodes.length === 0) return new Set();
  const { edges } = graph;
  const { marks, spread } = startReach(graph, called);
  // Liveness waits for a class to be named before a call reaches its methods, but a container may make it unnamed.
  const calledFrom = (node: NodeId): NodeId[] => {
    const targets: NodeId[] = [];
    for (const edge of edges.leaving(node)) {
      const to = itemAt(edges.to, edge);
      if (!marks[to] && itemAt(edges.kind, edge) & Edge.use) targets.push(to);
    }
    return targets;
  };
  const leftAfter = (starts: readonly NodeId[]): NodeId[] => {
    for (let next = starts; next.length > 0;) next = spread(next, 1).flatMap(calledFrom);
    return nodes.filter((node) => !marks[node]);
  };
  const testCode = graph.files.flatMap((file) => {
    if (isTest(file)) return [file.node, ...symbolNodesOf(file)];
    return file.facts.symbols.some(({ test }) => test)
      ? symbolNodesOf(file).filter((node) => graph.symbolOf(node)?.test)
      : [];
  });
  const left = leftAfter(testCode);
  if (left.length === 0 || testCode.length === 0) return new Set(left);
  const requests = endpoints().requests.filter(({ from }) => isTestCode(graph, from, isTest));
  return new Set(leftAfter(requests.flatMap(({ route }) => route.handlers)));
}
