import { Trait } from '../facts/sketch.js';
import type { EntryPoint } from '../languages/language.js';
import { symbolsWith } from './nodes.js';
import { Edge, type Graph, type NodeId, type SourceFile } from './types.js';

/** The roots found so far, each with the first reason given for it. */
export interface RootSet {
  live: ReadonlyMap<NodeId, string>;
  /** Adds the nodes with their public parts. */
  add(nodes: readonly NodeId[], reason: string, kind: EntryPoint['kind']): void;
  addAlone(node: NodeId, reason: string): void;
  addFile(file: SourceFile, reason: string, kind: EntryPoint['kind']): void;
}

export function createRootSet(graph: Graph): RootSet {
  const live = new Map<NodeId, string>();
  const taken = { library: new Uint8Array(graph.size), program: new Uint8Array(graph.size) };
  const addedFiles = { library: new Set<SourceFile>(), program: new Set<SourceFile>(), tool: new Set<SourceFile>() };
  const addAlone = (node: NodeId, reason: string): void => {
    if (!live.has(node) && !graph.has(node, Trait.test)) live.set(node, reason);
  };
  const add: RootSet['add'] = (nodes, reason, kind) => {
    const found = withPublicParts(graph, nodes, taken[kind === 'program' ? kind : 'library'], kind !== 'program');
    for (let at = 0; at < found.length; at++) addAlone(found[at] as NodeId, reason);
  };
  const addFile = (file: SourceFile, reason: string, kind: EntryPoint['kind']): void => {
    // A second time adds nothing: a file is often the entry of several names and formats.
    if (addedFiles[kind].has(file)) return;
    addedFiles[kind].add(file);
    const globals = kind === 'program' || file.facts.runsCode ? [] : symbolsWith(graph, file, Trait.global);
    add(graph.exportedBy(file).concat(globals), reason, kind);
  };
  return { live, add, addAlone, addFile };
}

/**
 * The nodes with their public and inherited members, and if they are published with all that their signatures and
 * results expose. Those that are `taken` are left out, and the others marked so.
 */
function withPublicParts(graph: Graph, start: readonly NodeId[], taken: Uint8Array, arePublished: boolean): NodeId[] {
  const { to: targets, kind: kinds } = graph.edges;
  const { starts, sorted } = graph.edges.bySource();
  const found: NodeId[] = [];
  const take = (node: NodeId): void => {
    if (!taken[node]) found.push(node);
    taken[node] = 1;
  };
  const takePublic = (node: NodeId): unknown => graph.has(node, Trait.private) || take(node);
  start.forEach(take);
  for (let next = 0; next < found.length; next++) {
    const node = found[next] as NodeId;
    if (!graph.has(node, Trait.symbol)) continue;
    graph.membersOf(node).forEach(takePublic);
    graph.twinsOf(node).forEach(take);
    if (!arePublished && !graph.has(node, Trait.class)) continue;
    for (let at = starts[node] as number, end = starts[node + 1] as number; at < end; at++) {
      const edge = sorted[at] as number;
      const isExposed = ((kinds[edge] as number) & (Edge.exposes | Edge.ifParentLive)) === Edge.exposes;
      if (isExposed) take(targets[edge] as NodeId);
    }
  }
  return found;
}
