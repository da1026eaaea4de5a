import type { SymbolFact } from '../facts/types.js';
import type { SymbolRef } from '../languages/names.js';
import { itemAt, once } from '../support/collections.js';
import type { NodeId, Nodes, Source, SourceFile } from './types.js';

const NONE: readonly NodeId[] = [];

export function numberNodes(sources: readonly Source[]): Nodes {
  let size = 0;
  const files = sources.map((source): SourceFile => {
    const { path, facts, layout, generated, resolutions } = source;
    const { project, unit, test, sample, keepsImports } = layout.describe(path);
    const node = size;
    size += 1 + facts.symbols.length;
    // Spreading would give the files many shapes, which slows every later read of them.
    return { path, facts, layout, generated, project, unit, test, sample, keepsImports, node, resolutions };
  });
  const byPath = new Map(files.map((file) => [file.path, file]));
  const filesByNode = Array<SourceFile>(size);
  const symbols = Array<SymbolFact | undefined>(size).fill(undefined);
  const parents = new Int32Array(size);
  for (const file of files) {
    filesByNode.fill(file, file.node, file.node + 1 + file.facts.symbols.length);
    parents[file.node] = file.node;
    file.facts.symbols.forEach((symbol, index) => {
      symbols[file.node + 1 + index] = symbol;
      parents[file.node + 1 + index] = file.node + 1 + symbol.parent;
    });
  }

  const fileOf = (node: NodeId): SourceFile => itemAt(filesByNode, node);
  const symbolOf: Nodes['symbolOf'] = (node) => symbols[node];
  const parentOf = (node: NodeId): NodeId => itemAt(parents, node);
  const nodeOf: Nodes['nodeOf'] = ({ path, index }) => {
    const file = byPath.get(path);
    return file && nodeIn(file, index);
  };
  const holders = parents.slice();
  const twins = new Map<NodeId, NodeId[]>();
  for (const file of files) {
    const { names } = file.layout;
    for (const node of names ? symbolNodesOf(file) : NONE) {
      const holder = symbolOf(node)?.qualifier && names?.holderOf?.(refOf(file, node));
      if (holder) holders[node] = nodeOf(holder) ?? parentOf(node);
      const others = names?.twinsOf?.(refOf(file, node)).flatMap((twin) => nodeOf(twin) ?? []);
      if (others?.length)
        twins.set(
          node,
          others.filter((twin) => twin !== node),
        );
    }
  }
  const holderOf = (node: NodeId): NodeId => itemAt(holders, node);
  const twinsOf = (node: NodeId): readonly NodeId[] => twins.get(node) ?? NONE;
  const listedUnder = (keys: Int32Array): ((node: NodeId) => readonly NodeId[]) => {
    const groups = once(() => {
      const lists = Array<NodeId[] | undefined>(size);
      keys.forEach((key, node) => symbols[node] && (lists[key] ??= []).push(node));
      return lists;
    });
    return (node) => groups()[node] ?? NONE;
  };
  const childrenOf = listedUnder(parents);
  const nameOf = (node: NodeId): string => {
    const symbol = symbolOf(node);
    return symbol ? [nameOf(parentOf(node)), symbol.qualifier, symbol.name].filter(Boolean).join('.') : '';
  };
  return {
    files,
    size,
    fileAt: (path) => byPath.get(path),
    fileOf,
    symbolOf,
    nodeOf,
    nameOf,
    parentOf,
    childrenOf,
    holderOf,
    membersOf: holders.every((holder, node) => holder === parents[node]) ? childrenOf : listedUnder(holders),
    twinsOf,
  };
}

export function refOf(file: SourceFile, node: NodeId): SymbolRef {
  return { path: file.path, index: node - file.node - 1 };
}

export function isTestCode(nodes: Nodes, node: NodeId, isTest: (file: SourceFile) => boolean): boolean {
  return nodes.symbolOf(node)?.test === true || isTest(nodes.fileOf(node));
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
