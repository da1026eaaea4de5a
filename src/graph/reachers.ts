import { Edge, type Graph, type NodeId } from './types.js';

const BITS = 32;

/**
 * For each start, the labels of all the nodes that reach it through references at any depth, its own aside. One
 * search serves 32 starts, each as a bit. `alsoUsedBy` adds references that the graph does not hold.
 */
export function labelsReaching<Label>(
  { edges }: Graph,
  starts: readonly NodeId[],
  labelsOf: (node: NodeId) => readonly Label[] | undefined,
  alsoUsedBy?: ReadonlyMap<NodeId, readonly NodeId[]>,
): Label[][] {
  const found = starts.map((): Label[] => []);
  const masks = new Int32Array(starts.length > 0 ? edges.nodeCount : 0);
  const isQueued = new Uint8Array(masks.length);
  for (let first = 0; first < starts.length; first += BITS) {
    const touched: NodeId[] = [];
    const queue: NodeId[] = [];
    const own = new Map<NodeId, number>();
    const mark = (node: NodeId, bits: number): void => {
      const known = masks[node] as number;
      if ((known | bits) === known) return;
      if (known === 0) touched.push(node);
      masks[node] = known | bits;
      if (!isQueued[node]) queue.push(node);
      isQueued[node] = 1;
    };
    starts.slice(first, first + BITS).forEach((start, bit) => {
      own.set(start, (own.get(start) ?? 0) | (1 << bit));
      mark(start, 1 << bit);
    });
    for (let next = 0; next < queue.length; next++) {
      const node = queue[next] as NodeId;
      const bits = masks[node] as number;
      const entering = edges.entering(node);
      isQueued[node] = 0;
      for (let at = 0; at < entering.length; at++) {
        const edge = entering[at] as number;
        if ((edges.kind[edge] as number) & Edge.use) mark(edges.from[edge] as NodeId, bits);
      }
      alsoUsedBy?.get(node)?.forEach((user) => mark(user, bits));
    }
    const byLabel = new Map<Label, number>();
    for (const node of touched) {
      const bits = (masks[node] as number) & ~(own.get(node) ?? 0);
      labelsOf(node)?.forEach((label) => byLabel.set(label, (byLabel.get(label) ?? 0) | bits));
      masks[node] = 0;
    }
    byLabel.forEach((bits, label) => {
      for (let left = bits; left !== 0; left &= left - 1) found[first + 31 - Math.clz32(left & -left)]?.push(label);
    });
  }
  return found;
}
