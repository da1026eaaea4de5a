import { isTestCode, nodeIn } from '../graph/nodes.js';
import { Edge, type NodeId, type SourceFile } from '../graph/types.js';
import type { Side } from '../rules/rule.js';
import { append, itemAt } from '../support/collections.js';

/** What is taken to change in one snapshot. */
export interface Origins {
  symbols: NodeId[];
  /** Files whose top level changes: code that runs on loading, re-exports, or data. */
  loaded: string[];
}

export interface Spread {
  /** How many references away each node outside tests is. The origins are at 0. */
  distances: Map<NodeId, number>;
  tests: Set<SourceFile>;
}

/**
 * Follows references backward from all origins at once. A test also counts when it only loads top-level code that is
 * reached, since loading runs it.
 */
export function spreadFrom({ graph, isTest }: Side, { symbols, loaded }: Origins): Spread {
  const { edges } = graph;
  const distances = new Map(symbols.map((node) => [node, 0]));
  for (const node of usersOfFiles(graph.files, new Set(loaded))) if (!distances.has(node)) distances.set(node, 1);
  for (const [used, distance] of distances) {
    for (const edge of edges.entering(used)) {
      const user = itemAt(edges.from, edge);
      const isUse = itemAt(edges.kind, edge) & Edge.use;
      if (isUse && !distances.has(user)) distances.set(user, distance + 1);
    }
  }

  const reached = [...distances.keys()];
  const runsOnLoad = (node: NodeId): boolean => graph.symbolOf(node)?.eager ?? !graph.symbolOf(node);
  const running = new Set([
    ...loaded.filter(graph.fileAt),
    ...reached.filter(runsOnLoad).map((node) => graph.fileOf(node).path),
  ]);
  const loadersOf = new Map<string, string[]>();
  for (const { from, files, erased } of graph.dependencies()) {
    if (!erased) for (const path of files) append(loadersOf, path, from.path);
  }
  for (const path of running) for (const loader of loadersOf.get(path) ?? []) running.add(loader);

  const inTests = reached.filter((node) => isTestCode(graph, node, isTest));
  const loadingTests = [...running].flatMap((path) => graph.fileAt(path) ?? []).filter(isTest);
  for (const node of inTests) distances.delete(node);
  return { distances, tests: new Set([...inTests.map(graph.fileOf), ...loadingTests]) };
}

/** The code that uses what it imports from the paths; failing that, the code that holds the import. */
function usersOfFiles(files: readonly SourceFile[], paths: ReadonlySet<string>): NodeId[] {
  return files.flatMap((file) =>
    file.resolutions.flatMap((resolution, index) => {
      if (resolution.kind !== 'file' || !paths.has(resolution.path)) return [];
      const uses = file.facts.references.filter(({ target }) => target[0] === 'import' && target[1] === index);
      return (uses.length > 0 ? uses : [itemAt(file.facts.imports, index)]).map(({ from }) => nodeIn(file, from));
    }),
  );
}
