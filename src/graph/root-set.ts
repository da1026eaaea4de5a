import { Trait } from '../facts/sketch.js';
import type { EntryPoint } from '../languages/language.js';
import { symbolsWith } from './nodes.js';
import { Edge, type Graph, type NodeId, type SourceFile } from './types.js';

/** The roots found so far, each with the first reason given for it. */
export interface RootSet {
  live: ReadonlyMap<NodeId, string>;
  /** Adds the nodes with their public parts. */
  add(nodes: Iterable<NodeId>, reason: string, kind: EntryPoint['kind']): void;
  addAlone(node: NodeId, reason: string): void;
  addFile(file: SourceFile, reason: string, kind: EntryPoint['kind']): void;
}

export function createRootSet(graph: Graph): RootSet {
  const live = new Map<NodeId, string>();
  const published = new Set<NodeId>();
  const addedFiles = { library: new Set<SourceFile>(), program: new Set<SourceFile>(), tool: new Set<SourceFile>() };
  const addAlone = (node: NodeId, reason: string): void => {
    if (!live.has(node) && !graph.has(node, Trait.test)) live.set(node, reason);
  };
  const add = (nodes: Iterable<NodeId>, reason: string, kind: EntryPoint['kind']): void => {
    for (const node of withPublicParts(graph, nodes, kind === 'program' ? undefined : published)) {
      addAlone(node, reason);
    }
  };
  const addFile = (file: SourceFile, reason: string, kind: EntryPoint['kind']): void => {
    // A second time adds nothing: a file is often the entry of several names and formats.
    if (addedFiles[kind].has(file)) return;
    addedFiles[kind].add(file);
    const globals = kind === 'program' || file.facts.runsCode ? [] : symbolsWith(graph, file, Trait.global);
    add([...graph.exportedBy(file), ...globals], reason, kind);
  };
  return { live, add, addAlone, addFile };
}

/**
 * The nodes with their public and inherited members. Given what is `published` so far, also with all that their
 * signatures and results expose.
 */
function withPublicParts(graph: Graph, start: Iterable<NodeId>, published: Set<NodeId> | undefined): Set<NodeId> {
  const { edges } = graph;
  const { starts, sorted } = edges.bySource();
  const found = new Set<NodeId>();
  for (const node of start) if (!published?.has(node)) found.add(node);
  for (const node of found) {
    if (!graph.has(node, Trait.symbol) || published?.has(node)) continue;
    published?.add(node);
    for (const member of graph.membersOf(node)) if (!graph.has(member, Trait.private)) found.add(member);
    for (const twin of graph.twinsOf(node)) found.add(twin);
    if (!published && !graph.has(node, Trait.class)) continue;
    for (let at = starts[node] as number, end = starts[node + 1] as number; at < end; at++) {
      const kind = edges.kind[sorted[at] as number] as number;
      const to = edges.to[sorted[at] as number] as NodeId;
      if (kind & Edge.exposes && !(kind & Edge.ifParentLive) && !published?.has(to)) found.add(to);
    }
  }
  return found;
}
