import { PACKAGE_PREFIX } from '../config/types.js';
import { nodeIn } from '../graph/nodes.js';
import { Edge, type Graph, type NodeId, type SourceFile } from '../graph/types.js';
import { itemAt, uniqueBy } from '../support/collections.js';
import { namedBy, spell, type Named } from './names.js';

/** A file, a symbol or `pkg:NAME`, with the line of the use. */
export type Use = Named & { line: number };

/** What a file imports, or what a symbol and its members use. */
export function usesOf(graph: Graph, node: NodeId): Use[] {
  const file = graph.fileOf(node);
  const uses = node === file.node ? importsOf(graph, file) : referencesOf(graph, node);
  return uniqueBy(
    uses.sort((a, b) => a.line - b.line),
    spell,
  );
}

/** The code outside a file or symbol that refers to it or to its members. */
export function usersOf(graph: Graph, node: NodeId): Use[] {
  const { edges } = graph;
  const parts = withMembers(graph, node);
  const users = [...parts]
    .flatMap((part) => [...edges.entering(part)])
    .filter((edge) => itemAt(edges.kind, edge) & Edge.use && !parts.has(itemAt(edges.from, edge)))
    .map((edge) => ({ ...namedBy(graph, itemAt(edges.from, edge)), line: itemAt(edges.line, edge) }));
  const importers = graph
    .dependencies()
    .filter(
      ({ files, from }) => files.includes(spell(namedBy(graph, node))) && !users.some(({ path }) => path === from.path),
    )
    .map(({ from, line }) => ({ path: from.path, symbol: null, line }));
  return uniqueBy([...users, ...importers], spell);
}

export function withMembers(graph: Graph, node: NodeId): Set<NodeId> {
  const parts = new Set([node]);
  for (const part of parts)
    for (const member of [...graph.childrenOf(part), ...graph.membersOf(part)]) parts.add(member);
  return parts;
}

function importsOf(graph: Graph, file: SourceFile): Use[] {
  const own = graph.dependenciesOf(file).filter(({ onTheWay }) => !onTheWay);
  return own.map(({ target, line }) => ({ path: target, symbol: null, line }));
}

function referencesOf(graph: Graph, node: NodeId): Use[] {
  const { edges } = graph;
  const file = graph.fileOf(node);
  const parts = withMembers(graph, node);
  const symbols = [...parts]
    .flatMap((part) => [...edges.leaving(part)])
    .filter((edge) => itemAt(edges.kind, edge) & Edge.use && !parts.has(itemAt(edges.to, edge)))
    .map((edge) => ({ ...namedBy(graph, itemAt(edges.to, edge)), line: itemAt(edges.line, edge) }));
  const withoutSymbols = file.facts.references.flatMap(({ from, line, target: [root, index] }) => {
    const resolution = root === 'import' && parts.has(nodeIn(file, from)) ? file.resolutions[index] : undefined;
    if (resolution?.kind === 'package') return { path: PACKAGE_PREFIX + resolution.name, symbol: null, line };
    return resolution?.kind === 'file' && !graph.fileAt(resolution.path)
      ? { path: resolution.path, symbol: null, line }
      : [];
  });
  return [...symbols, ...withoutSymbols];
}
