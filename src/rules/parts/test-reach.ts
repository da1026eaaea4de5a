import { Trait } from '../../facts/sketch.js';
import { isTestCode, symbolNodesOf, symbolsWith } from '../../graph/nodes.js';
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
  const calledFrom = (users: readonly NodeId[]): NodeId[] => {
    const { starts, sorted } = edges.bySource();
    const { marks } = reach();
    const targets: NodeId[] = [];
    for (const node of users) {
      for (let at = starts[node] as number, end = starts[node + 1] as number; at < end; at++) {
        const to = edges.to[sorted[at] as number] as NodeId;
        if (!marks[to] && (edges.kind[sorted[at] as number] as number) & Edge.use) targets.push(to);
      }
    }
    return targets;
  };
  const markFrom = (starts: readonly NodeId[]): boolean => {
    for (let next = starts; next.length > 0;) next = calledFrom(reach().spread(next, 1));
    return starts.length > 0;
  };
  const markFromTests = once(() =>
    markFrom(
      graph.files.flatMap((file) =>
        isTest(file) ? [file.node, ...symbolNodesOf(file)] : symbolsWith(graph, file, Trait.test),
      ),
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
