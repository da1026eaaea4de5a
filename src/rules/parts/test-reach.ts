import { isTestCode, symbolNodesOf } from '../../graph/nodes.js';
import { startReach } from '../../graph/reach.js';
import { Edge, type NodeId } from '../../graph/types.js';
import type { Coverage } from '../../records/coverage.js';
import { itemAt, once } from '../../support/collections.js';
import type { Side } from '../rule.js';
import { routesSpelledInTests } from './spelled-routes.js';

/**
 * Tells whether a test can run a node, for all that Gate sees. It follows doubts as well as references: a method name on
 * an unknown receiver, code that runs on import, and a route that a test requests or spells. It searches only when asked.
 */
export function testReachOf(side: Omit<Side, 'testsReach'>): Side['testsReach'] {
  const { graph, isTest, called, endpoints } = side;
  const { edges } = graph;
  const reach = once(() => startReach(graph, called));
  const isMarked = (node: NodeId): boolean => itemAt(reach().marks, node) > 0;
  // Liveness waits for a class to be named before a call reaches its methods, but a container may make it unnamed.
  const calledFrom = (node: NodeId): NodeId[] => {
    const targets: NodeId[] = [];
    for (const edge of edges.leaving(node)) {
      const to = itemAt(edges.to, edge);
      if (itemAt(edges.kind, edge) & Edge.use && !isMarked(to)) targets.push(to);
    }
    return targets;
  };
  const markFrom = (starts: readonly NodeId[]): boolean => {
    for (let next = starts; next.length > 0;) next = reach().spread(next, 1).flatMap(calledFrom);
    return starts.length > 0;
  };
  const markFromTests = once(() =>
    markFrom(
      graph.files.flatMap((file) => {
        if (isTest(file)) return [file.node, ...symbolNodesOf(file)];
        return file.facts.symbols.some(({ test }) => test)
          ? symbolNodesOf(file).filter((node) => graph.symbolOf(node)?.test)
          : [];
      }),
    ),
  );
  const markFromRoutes = once(() => {
    const requests = endpoints().requests.filter(({ from }) => isTestCode(graph, from, isTest));
    const routes = [...requests.map(({ route }) => route), ...routesSpelledInTests(side, requests)];
    return markFrom(routes.flatMap(({ handlers }) => handlers));
  });
  return (node) => markFromTests() && (isMarked(node) || (markFromRoutes() && isMarked(node)));
}

/** Whether a function ran. Undefined when there is no report, or it does not tell. */
export function ranInTests({ graph }: Side, node: NodeId, coverage: Coverage | undefined): boolean | undefined {
  const symbol = graph.symbolOf(node);
  if (!symbol?.complexity) return undefined;
  // Decorators may run when the file loads, so the function starts at its name.
  return coverage?.covers(graph.fileOf(node).path, symbol.line, symbol.span?.[1] ?? symbol.line);
}
