import type { Endpoint, Request } from '../endpoints/types.js';
import { lineOf } from '../graph/nodes.js';
import type { Graph } from '../graph/types.js';
import type { ChangeEntry, ClientEntry, EndpointEntry } from '../report/types.js';
import type { Place, SymbolChange } from '../rules/rule.js';
import { memoize } from '../support/collections.js';
import { compareText } from '../support/text.js';

function byPlace(a: Place, b: Place): number {
  return compareText(a.path, b.path) || a.line - b.line;
}

/** The changed symbols as a report holds them. Many reach the same endpoints, so they share those entries. */
export function entriesOf(changes: readonly SymbolChange[]): ChangeEntry[] {
  const endpointsAs = (inferred: boolean): ((endpoints: readonly Endpoint[]) => EndpointEntry[]) => {
    const entryOf = memoize(({ kind, name, path, line }: Endpoint) => ({ kind, name, path, line, inferred }));
    return (endpoints) => endpoints.map(entryOf).sort((a, b) => byPlace(a, b) || compareText(a.name, b.name));
  };
  const [certain, guessed] = [endpointsAs(false), endpointsAs(true)];
  const clientIn = memoize((graph: Graph) =>
    memoize(({ from, line, route }: Request): ClientEntry => {
      const symbol = graph.nameOf(from) || null;
      return { path: graph.fileOf(from).path, line, symbol, route: route.name, inferred: true };
    }),
  );
  const entries = changes.map(({ kind, graph, node, impact, exposure, risk }) => ({
    path: graph.fileOf(node).path,
    line: lineOf(graph, node),
    symbol: graph.nameOf(node),
    kind,
    dependents: {
      files: impact.files,
      symbols: impact.dependents.filter((dependent) => graph.symbolOf(dependent.node)).length,
    },
    tests: impact.tests,
    risk,
    endpoints: [...certain(exposure.endpoints), ...guessed(exposure.inferred)],
    clients: exposure.clients.map(clientIn(graph)).sort((a, b) => byPlace(a, b) || compareText(a.route, b.route)),
  }));
  return entries.sort(byPlace);
}
