import { append, itemAt, once } from '../support/collections.js';
import type { NodeId, Nodes, Source, SourceFile } from './types.js';

export function numberNodes(sources: readonly Source[]): Nodes {
  let size = 0;
  const files = sources.map((source): SourceFile => {
    const { path, facts, layout } = source;
    const node = size;
    size += 1 + facts.symbols.length;
    return {
      ...source,
      ...layout.describe(path),
      node,
      resolutions: facts.imports.map((fact) => layout.resolve(path, fact)),
    };
  });
  const byPath = new Map(files.map((file) => [file.path, file]));
  const holders = files.flatMap((file) => Array<SourceFile>(1 + file.facts.symbols.length).fill(file));
  const symbols = files.flatMap(({ facts }) => [undefined, ...facts.symbols]);

  const fileOf = (node: NodeId): SourceFile => itemAt(holders, node);
  const symbolOf: Nodes['symbolOf'] = (node) => symbols[node];
  const parentOf = (node: NodeId): NodeId => nodeIn(fileOf(node), symbolOf(node)?.parent ?? -1);
  const children = once(() => {
    const byParent = new Map<NodeId, NodeId[]>();
    for (const file of files) {
      file.facts.symbols.forEach(({ parent }, index) => append(byParent, nodeIn(file, parent), nodeIn(file, index)));
    }
    return byParent;
  });
  const nameOf = (node: NodeId): string => {
    const symbol = symbolOf(node);
    if (!symbol) return '';
    return symbol.parent < 0 ? symbol.name : `${nameOf(parentOf(node))}.${symbol.name}`;
  };
  const childrenOf = (node: NodeId): readonly NodeId[] => children().get(node) ?? [];
  return { files, size, fileAt: (path) => byPath.get(path), fileOf, symbolOf, parentOf, childrenOf, nameOf };
}

/** The node of a symbol of a file by its index, or of the file's top level. */
export function nodeIn(file: SourceFile, owner: number): NodeId {
  return file.node + 1 + owner;
}

export function symbolNodesOf(file: SourceFile): NodeId[] {
  return file.facts.symbols.map((_, index) => nodeIn(file, index));
}

export function lineOf(nodes: Nodes, node: NodeId): number {
  return nodes.symbolOf(node)?.line ?? 1;
}

export function isUnread(file: SourceFile): boolean {
  return file.facts.problem?.fatal === true;
}
