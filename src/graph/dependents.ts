import { itemAt } from '../support/collections.js';
import { compareText } from '../support/text.js';
import { isTestCode } from './nodes.js';
import { Edge, type Graph, type NodeId, type SourceFile } from './types.js';

/** A symbol, or a file's top-level code, that reaches a given symbol. */
export interface Dependent {
  node: NodeId;
  /** In references. */
  distance: number;
  /** What it uses on the way, and on which line. */
  uses: NodeId;
  line: number;
}

export interface Impact {
  /** Outside tests and the symbol's own file, within the depth, nearest first. */
  dependents: Dependent[];
  files: number;
  /** The test files that reach the symbol at any depth. */
  tests: string[];
}

export function impactOf(graph: Graph, start: NodeId, depth: number, isTest: (file: SourceFile) => boolean): Impact {
  const { edges } = graph;
  const own = graph.fileOf(start);
  const seen = new Set([start]);
  const queue: (Dependent & { viaTest: boolean })[] = [
    { node: start, distance: 0, uses: start, line: 0, viaTest: false },
  ];
  const dependents: Dependent[] = [];
  const tests = new Set<string>();
  for (const { node: uses, distance, viaTest } of queue) {
    for (const edge of edges.entering(uses)) {
      const node = itemAt(edges.from, edge);
      if (!(itemAt(edges.kind, edge) & Edge.use) || seen.has(node)) continue;
      seen.add(node);
      const file = graph.fileOf(node);
      const inTest = isTestCode(graph, node, isTest);
      const dependent = {
        node,
        distance: distance + 1,
        uses,
        line: itemAt(edges.line, edge),
        viaTest: viaTest || inTest,
      };
      queue.push(dependent);
      if (inTest) tests.add(file.path);
      else if (file !== own && distance < depth && !viaTest) dependents.push(dependent);
    }
  }
  const files = new Set(dependents.map(({ node }) => graph.fileOf(node))).size;
  return { dependents, files, tests: [...tests].sort(compareText) };
}
