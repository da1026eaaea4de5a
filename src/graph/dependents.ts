import { itemAt } from '../support/collections.js';
import { compareText } from '../support/text.js';
import { isTestCode } from './nodes.js';
import { labelsReaching } from './reachers.js';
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

export function impactsOf(
  graph: Graph,
  starts: readonly NodeId[],
  depth: number,
  isTest: (file: SourceFile) => boolean,
): Impact[] {
  const inTest = (node: NodeId): boolean => isTestCode(graph, node, isTest);
  const tests = labelsReaching(graph, starts, (node) => (inTest(node) ? [graph.fileOf(node).path] : undefined));
  return starts.map((start, index) => {
    const dependents = dependentsOf(graph, start, depth, inTest);
    const files = new Set(dependents.map(({ node }) => graph.fileOf(node))).size;
    return { dependents, files, tests: itemAt(tests, index).sort(compareText) };
  });
}

function dependentsOf(graph: Graph, start: NodeId, depth: number, inTest: (node: NodeId) => boolean): Dependent[] {
  const { edges } = graph;
  const seen = new Set([start]);
  const queue: Dependent[] = [{ node: start, distance: 0, uses: start, line: 0 }];
  for (const { node: uses, distance } of queue) {
    if (distance === depth) break;
    for (const edge of edges.entering(uses)) {
      const node = itemAt(edges.from, edge);
      if (!(itemAt(edges.kind, edge) & Edge.use) || seen.has(node)) continue;
      seen.add(node);
      if (!inTest(node)) queue.push({ node, distance: distance + 1, uses, line: itemAt(edges.line, edge) });
    }
  }
  const own = graph.fileOf(start);
  return queue.filter(({ node }) => graph.fileOf(node) !== own);
}
