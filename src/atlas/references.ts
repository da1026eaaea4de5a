import { symbolNodesOf } from '../graph/nodes.js';
import { Edge, type Graph, type NodeId, type SourceFile } from '../graph/types.js';
import type { Subject } from '../insight/subject.js';
import { withMembers } from '../insight/uses.js';
import { itemAt } from '../support/collections.js';
import { isInside } from '../support/paths.js';

/** A use that resolved, by a symbol or by a file's top-level code. */
export interface Reference {
  from: NodeId;
  to: NodeId;
  line: number;
  isCall: boolean;
}

export function referencesFrom(graph: Graph, node: NodeId): Reference[] {
  return referencesAmong(graph, graph.edges.leaving(node));
}

export function referencesTo(graph: Graph, node: NodeId): Reference[] {
  return referencesAmong(graph, graph.edges.entering(node));
}

function referencesAmong({ edges }: Graph, among: Int32Array): Reference[] {
  const references: Reference[] = [];
  for (const edge of among) {
    const [from, to, kind] = [itemAt(edges.from, edge), itemAt(edges.to, edge), itemAt(edges.kind, edge)];
    if (!(kind & Edge.use) || from === to) continue;
    references.push({ from, to, line: itemAt(edges.line, edge), isCall: (kind & Edge.call) !== 0 });
  }
  return references;
}

/** Its top-level code and its symbols. */
export function nodesOfFile(file: SourceFile): NodeId[] {
  return [file.node, ...symbolNodesOf(file)];
}

export function nodesOfSubject(graph: Graph, { path, symbol }: Subject): NodeId[] {
  if (symbol !== undefined) return [...withMembers(graph, symbol)];
  return graph.files.filter((file) => isInside(file.path, path)).flatMap(nodesOfFile);
}

export function spanOf(graph: Graph, node: NodeId): [first: number, last: number] {
  const { span, line = 1 } = graph.symbolOf(node) ?? {};
  return span ?? [line, line];
}
