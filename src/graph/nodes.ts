import { sketchOf, SYMBOL_TRAIT_BITS, Trait } from '../facts/sketch.js';
import type { SymbolFact } from '../facts/types.js';
import type { SymbolRef } from '../languages/names.js';
import { append, itemAt, once } from '../support/collections.js';
import type { NodeId, Nodes, Source, SourceFile } from './types.js';

const NONE: readonly NodeId[] = [];

export function numberNodes(sources: readonly Source[]): Nodes {
  let size = 0;
  const byPath = new Map<string, SourceFile>();
  const files = sources.map(({ path, facts, layout, generated, resolutions }): SourceFile => {
    const { project, unit, test, sample, keepsImports } = layout.describe(path);
    const sketch = sketchOf(facts);
    const node = size;
    size += 1 + sketch.symbols.length;
    // Spreading would give the files many shapes, which slows every later read of them.
    const file = {
      path,
      facts,
      sketch,
      layout,
      generated,
      project,
      unit,
      test,
      sample,
      keepsImports,
      node,
      resolutions,
    };
    byPath.set(path, file);
    return file;
  });
  const places = new Int32Array(size);
  const rows = new Int32Array(size);
  files.forEach(({ node, sketch }, place) => {
    places.fill(place, node, node + 1 + sketch.symbols.length);
    rows.set(sketch.symbols, node + 1);
  });

  const fileOf = (node: NodeId): SourceFile => itemAt(files, places[node] as number);
  const placeOf = (node: NodeId): number => places[node] as number;
  const has: Nodes['has'] = (node, traits) => ((rows[node] as number) & traits) !== 0;
  const parentOf = (node: NodeId): NodeId => fileOf(node).node + ((rows[node] as number) >>> SYMBOL_TRAIT_BITS);
  const symbols = Array<SymbolFact | undefined>(size);
  const decode = (node: NodeId): SymbolFact | undefined => {
    const file = fileOf(node);
    return (symbols[node] = file.facts.symbols[node - file.node - 1]);
  };
  const symbolOf: Nodes['symbolOf'] = (node) => (rows[node] ? (symbols[node] ?? decode(node)) : undefined);
  const nodeOf: Nodes['nodeOf'] = ({ path, index }) => {
    const file = byPath.get(path);
    return file && nodeIn(file, index);
  };
  const children = Array<NodeId[] | undefined>(size);
  const childrenOf = (node: NodeId): readonly NodeId[] => {
    if (rows[node] !== 0 && !has(node, Trait.parent)) return NONE;
    const file = fileOf(node);
    if (!children[file.node]) {
      children[file.node] = [];
      for (let child = file.node + 1; rows[child]; child++) (children[parentOf(child)] ??= []).push(child);
    }
    return children[node] ?? NONE;
  };
  const nameOf = (node: NodeId): string => {
    const symbol = symbolOf(node);
    return symbol ? [nameOf(parentOf(node)), symbol.qualifier, symbol.name].filter(Boolean).join('.') : '';
  };
  const fileAt: Nodes['fileAt'] = (path) => byPath.get(path);
  const lexical = { files, size, fileAt, fileOf, placeOf, has, symbolOf, nodeOf, nameOf, parentOf, childrenOf };
  return { ...lexical, ...kinshipOf(lexical) };
}

type Kinship = Pick<Nodes, 'holderOf' | 'membersOf' | 'twinsOf'>;

/** What belongs together though it is declared apart. */
function kinshipOf({ files, symbolOf, nodeOf, parentOf, childrenOf }: Omit<Nodes, keyof Kinship>): Kinship {
  const holders = new Map<NodeId, NodeId>();
  const twins = new Map<NodeId, NodeId[]>();
  for (const file of files) {
    const { names } = file.layout;
    if (!names) continue;
    for (const node of symbolNodesOf(file)) {
      const named = names.holderOf && symbolOf(node)?.qualifier && names.holderOf(refOf(file, node));
      const holder = named ? nodeOf(named) : undefined;
      if (holder !== undefined) holders.set(node, holder);
      const all = names.twinsOf?.(refOf(file, node)).flatMap((twin) => nodeOf(twin) ?? []);
      if (all?.length)
        twins.set(
          node,
          all.filter((twin) => twin !== node),
        );
    }
  }
  const twinsOf: Nodes['twinsOf'] = twins.size === 0 ? () => NONE : (node) => twins.get(node) ?? NONE;
  if (holders.size === 0) return { holderOf: parentOf, membersOf: childrenOf, twinsOf };
  const holderOf = (node: NodeId): NodeId => holders.get(node) ?? parentOf(node);
  const members = once(() => {
    const byHolder = new Map<NodeId, NodeId[]>();
    for (const file of files) for (const node of symbolNodesOf(file)) append(byHolder, holderOf(node), node);
    return byHolder;
  });
  return { holderOf, membersOf: (node) => members().get(node) ?? NONE, twinsOf };
}

export function refOf(file: SourceFile, node: NodeId): SymbolRef {
  return { path: file.path, index: node - file.node - 1 };
}

export function isTestCode(nodes: Nodes, node: NodeId, isTest: (file: SourceFile) => boolean): boolean {
  return nodes.has(node, Trait.test) || isTest(nodes.fileOf(node));
}

/** The node of a symbol of a file by its index, or of the file's top level. */
export function nodeIn(file: SourceFile, owner: number): NodeId {
  return file.node + 1 + owner;
}

export function symbolNodesOf(file: SourceFile): NodeId[] {
  const nodes: NodeId[] = [];
  for (let index = 0; index < file.sketch.symbols.length; index++) nodes.push(nodeIn(file, index));
  return nodes;
}

/** Those of its symbols that have a `Trait`. */
export function symbolsWith(nodes: Nodes, file: SourceFile, trait: number): readonly NodeId[] {
  return file.sketch.traits & trait ? symbolNodesOf(file).filter((node) => nodes.has(node, trait)) : NONE;
}

export function lineOf(nodes: Nodes, node: NodeId): number {
  return nodes.symbolOf(node)?.line ?? 1;
}

export function isUnread(file: SourceFile): boolean {
  return file.facts.problem?.fatal === true;
}
