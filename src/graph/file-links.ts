import type { SymbolFact } from '../facts/types.js';
import { groupBy, once } from '../support/collections.js';
import { distinctReliances } from './dependencies.js';
import type { AddEdge } from './edges.js';
import type { Evaluator } from './evaluate.js';
import { linkImports } from './imports.js';
import { linkDeclarations } from './members.js';
import { nodeIn, symbolNodesOf } from './nodes.js';
import { linkReference, type Linking } from './references.js';
import { Edge, type FileLinks, type NodeId, type Nodes, type SourceFile } from './types.js';

export function methodKey({ layout }: SourceFile, name: string): string {
  return `${name} ${layout.language}`;
}

export function isCalledByName({ kind, implicit }: SymbolFact): boolean {
  return kind === 'method' && !implicit;
}

/** Gives the function that adds one file's edges, and returns what else linking it came to. */
export function fileLinker(
  nodes: Nodes,
  evaluator: Evaluator,
  add: AddEdge,
  nameNodes: ReadonlyMap<string, NodeId>,
): (file: SourceFile) => FileLinks {
  const addEdge = withLoadTimeEdges(nodes, add);
  const symbolsNamed = once(() => groupBy(nodes.files.flatMap(symbolNodesOf), (node) => nodes.symbolOf(node)?.name));
  return (file) => {
    const useByName = (from: NodeId, name: string): void => {
      const nameNode = nameNodes.get(methodKey(file, name));
      if (nameNode !== undefined) addEdge(from, nameNode, Edge.keep);
    };
    const linking: Linking = {
      nodes,
      evaluator,
      addEdge,
      useByName,
      missing: [],
      relied: [],
      written: new Set(),
      extended: new Set(),
      enumerated: new Set(),
    };
    file.facts.symbols.forEach((symbol, index) => {
      const nameNode = isCalledByName(symbol) ? nameNodes.get(methodKey(file, symbol.name)) : undefined;
      if (nameNode !== undefined) add(nameNode, nodeIn(file, index), Edge.ifParentLive);
    });
    const erased = linkImports(linking, file);
    linkDeclarations({ ...linking, addEdge: add }, file);
    for (const reference of file.facts.references) linkReference(linking, file, reference);
    for (const node of (file.facts.guessedUses ?? []).flatMap((word) => symbolsNamed().get(word) ?? [])) {
      // Without `names`, only an import can lead to another file's symbol, and the guessed imports cover those.
      const isReachable =
        file.layout.names !== undefined || nodes.symbolOf(node)?.global || nodes.symbolOf(node)?.kind === 'method';
      const kind = nodes.symbolOf(nodes.holderOf(node)) ? Edge.ifParentLive : Edge.keep;
      if (isReachable && nodes.fileOf(node).layout === file.layout) addEdge(file.node, node, kind);
    }
    return {
      erased,
      relied: distinctReliances(linking.relied, file),
      missing: linking.missing,
      written: [...linking.written],
      extended: [...linking.extended],
      enumerated: [...linking.enumerated],
    };
  };
}

/** What an initialiser uses is used when its file loads, even if nothing ever reads the variable. */
function withLoadTimeEdges(nodes: Nodes, add: AddEdge): AddEdge {
  return (from, to, kind, line) => {
    add(from, to, kind, line);
    if (from !== to && nodes.symbolOf(from)?.eager) add(nodes.fileOf(from).node, to, kind & Edge.ifParentLive, line);
  };
}
