import type { SymbolRef } from '../languages/names.js';
import { groupBy, itemAt, once } from '../support/collections.js';
import type { NodeId, Nodes, Source, SourceFile } from './types.js';

const NONE: readonly NodeId[] = [];

export function numberNodes(sources: readonly Source[]): Nodes {
  let size = 0;
  const files = sources.map((source): SourceFile => {
    const { path, facts, layout, generated } = source;
    const { project, unit, test, sample, keepsImports } = layout.describe(path);
    const resolutions = facts.imports.map((fact) => layout.resolve(path, fact));
    const node = size;
    size += 1 + facts.symbols.length;
    // Spreading would give the files many shapes, which slows every later read of them.
    return { path, facts, layout, generated, project, unit, test, sample, keepsImports, node, resolutions };
  });
  const byPath = new Map(files.map((file) => [file.path, file]));
  const filesByNode = files.flatMap((file) => Array<SourceFile>(1 + file.facts.symbols.length).fill(file));
  const symbols = files.flatMap(({ facts }) => [undefined, ...facts.symbols]);

  const fileOf = (node: NodeId): SourceFile => itemAt(filesByNode, node);
  const symbolOf: Nodes['symbolOf'] = (node) => symbols[node];
  const parentOf = (node: NodeId): NodeId => nodeIn(fileOf(node), symbolOf(node)?.parent ?? -1);
  const nodeOf: Nodes['nodeOf'] = ({ path, index }) => {
    const file = byPath.get(path);
    return file && nodeIn(file, index);
  };
  const holders = symbols.map((symbol, node) => {
    const file = fileOf(node);
    const holder = symbol?.qualifier && file.layout.names?.holderOf?.(refOf(file, node));
    return (holder ? nodeOf(holder) : undefined) ?? parentOf(node);
  });
  const twins = symbols.map((symbol, node) => {
    const file = fileOf(node);
    const found = symbol && file.layout.names?.twinsOf?.(refOf(file, node));
    return found?.flatMap((twin) => nodeOf(twin) ?? []).filter((twin) => twin !== node);
  });
  const holderOf = (node: NodeId): NodeId => itemAt(holders, node);
  const twinsOf = (node: NodeId): readonly NodeId[] => twins[node] ?? NONE;
  const listedUnder = (keyOf: (node: NodeId) => NodeId): ((node: NodeId) => readonly NodeId[]) => {
    const groups = once(() => groupBy(files.flatMap(symbolNodesOf), keyOf));
    return (node) => groups().get(node) ?? NONE;
  };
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
    childrenOf: listedUnder(parentOf),
    holderOf,
    membersOf: listedUnder(holderOf),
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
