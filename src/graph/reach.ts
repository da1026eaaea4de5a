import { append } from '../support/collections.js';
import { Edge, type Graph, type NodeId } from './types.js';

/** Spreads marks along the edges of a graph. A node keeps its first mark, and remembers where it came from. */
export interface Reach {
  /** 0 where nothing has reached. */
  marks: Uint8Array;
  /** The node before each on a shortest way from a root; -1 for a root. */
  cameFrom: Int32Array;
  /** Returns the nodes that were newly marked. */
  spread(roots: Iterable<NodeId>, mark: number): NodeId[];
}

/** `called` are members that are reached as soon as their holder is. */
export function startReach(graph: Graph, called: readonly NodeId[]): Reach {
  const { edges } = graph;
  const { to: targets, kind: kinds } = edges;
  const { starts, sorted } = edges.bySource();
  const marks = new Uint8Array(edges.nodeCount);
  const cameFrom = new Int32Array(edges.nodeCount).fill(-1);
  const waitingForParent = new Map<NodeId, [member: NodeId, from: NodeId][]>();
  for (const member of called) append(waitingForParent, graph.holderOf(member), [member, graph.holderOf(member)]);

  function spread(roots: Iterable<NodeId>, mark: number): NodeId[] {
    const queue: NodeId[] = [];
    const enter = (node: NodeId, from: NodeId): void => {
      if (marks[node]) return;
      marks[node] = mark;
      cameFrom[node] = from;
      queue.push(node);
    };
    for (const root of roots) enter(root, -1);
    for (let next = 0; next < queue.length; next++) {
      const node = queue[next] as NodeId;
      waitingForParent.get(node)?.forEach(([member, from]) => enter(member, from));
      for (let at = starts[node] as number, end = starts[node + 1] as number; at < end; at++) {
        const edge = sorted[at] as number;
        const to = targets[edge] as NodeId;
        if (marks[to]) continue;
        const mustWait = (kinds[edge] as number) & Edge.ifParentLive && !marks[graph.holderOf(to)];
        if (mustWait) append(waitingForParent, graph.holderOf(to), [to, node]);
        else enter(to, node);
      }
    }
    return queue;
  }

  return { marks, cameFrom, spread };
}
