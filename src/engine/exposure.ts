import type { Endpoint, Endpoints, Request } from '../endpoints/types.js';
import { isTestCode } from '../graph/nodes.js';
import { labelsReaching } from '../graph/reachers.js';
import type { Graph, NodeId } from '../graph/types.js';
import type { Exposure, Side } from '../rules/rule.js';
import { append, groupBy, itemAt } from '../support/collections.js';

export const UNEXPOSED: Exposure = { endpoints: [], clients: [], inferred: [] };

/** The endpoints that run each symbol, and what requests lead to from there. */
export function exposuresOf(side: Side, nodes: readonly NodeId[]): Exposure[] {
  if (nodes.length === 0) return [];
  const { all } = side.endpoints();
  if (all.length === 0) return nodes.map(() => UNEXPOSED);
  const reaching = endpointSearch(side.graph, all);
  const certain = reaching(nodes);
  const reachesRoute = certain.some((endpoints) => endpoints.some(({ kind }) => kind === 'route'));

  const requests = reachesRoute ? requestsOfProduct(side) : [];
  const requestsTo = groupBy(requests, ({ route }) => route);
  const requesters = new Map<NodeId, NodeId[]>();
  for (const { from, route } of requests) for (const node of runBy(side.graph, route)) append(requesters, node, from);
  const requested = nodes.filter((_, index) => itemAt(certain, index).some((route) => requestsTo.has(route)));
  const possible = new Map(reaching(requested, requesters).map((found, index) => [requested[index], found]));

  return certain.map((endpoints, index) => {
    const reached = possible.get(nodes[index]) ?? [];
    const known = new Set(endpoints);
    return {
      endpoints,
      clients: reached.flatMap((route) => requestsTo.get(route) ?? []),
      inferred: reached.filter((endpoint) => !known.has(endpoint)),
    };
  });
}

function requestsOfProduct({ graph, endpoints, isTest }: Side): Request[] {
  return endpoints().requests.filter(({ from }) => !isTestCode(graph, from, isTest) && !graph.fileOf(from).sample);
}

/** A framework calls the methods of a class that is a handler. */
function runBy(graph: Graph, { handlers }: Endpoint): NodeId[] {
  return handlers.flatMap((node) => (graph.symbolOf(node)?.kind === 'class' ? [node, ...graph.membersOf(node)] : node));
}

function endpointSearch(
  graph: Graph,
  all: Endpoints['all'],
): (starts: readonly NodeId[], alsoUsedBy?: ReadonlyMap<NodeId, readonly NodeId[]>) => Endpoint[][] {
  const handledAt = new Map<NodeId, Endpoint[]>();
  const heldBy = new Map<NodeId, Endpoint[]>();
  for (const endpoint of all) {
    for (const node of runBy(graph, endpoint)) append(handledAt, node, endpoint);
    for (const node of endpoint.handlers) append(heldBy, graph.holderOf(node), endpoint);
  }
  return (starts, alsoUsedBy) =>
    labelsReaching(graph, starts, (node) => handledAt.get(node), alsoUsedBy).map((found, index) => {
      const start = itemAt(starts, index);
      return [...new Set([...(handledAt.get(start) ?? []), ...(heldBy.get(start) ?? []), ...found])];
    });
}
