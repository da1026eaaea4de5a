import { Edge, type Graph, type NodeId } from './types.js';

/** Arrows between nodes numbered from 0. One that is repeated weighs more. */
export interface Arrows {
  nodeCount: number;
  from: Int32Array;
  to: Int32Array;
}

/** Where the walk starts anew, each node with a positive weight. */
export type Favoured = ReadonlyMap<NodeId, number>;

const DAMPING = 0.85;
/** A fixed number keeps the cost known and the result the same everywhere. */
const ROUNDS = 12;

/** PageRank by power iteration. The ranks add up to 1. With no node favoured, all are alike. */
export function pageRank({ nodeCount, from, to }: Arrows, favoured: Favoured = new Map()): Float64Array {
  const restart = new Float64Array(nodeCount).fill(favoured.size > 0 ? 0 : 1 / nodeCount);
  const total = [...favoured.values()].reduce((sum, weight) => sum + weight, 0);
  favoured.forEach((weight, node) => (restart[node] = weight / total));
  const shares = sharesOf(from, nodeCount);
  let [ranks, next] = [restart.slice(), new Float64Array(nodeCount)];
  for (let round = 0; round < ROUNDS; round++) {
    const passed = passOn(from, to, shares, ranks, next.fill(0));
    addScaled(next, restart, 1 - passed);
    [ranks, next] = [next, ranks];
  }
  return ranks;
}

/** Ranks by node, over the references that resolved and whose source `counts`. */
export function rankSymbols(graph: Graph, counts: (user: NodeId) => boolean, favoured?: Favoured): Float64Array {
  return pageRank(referencesOf(graph, counts), favoured);
}

function referencesOf({ edges, size }: Graph, counts: (user: NodeId) => boolean): Arrows {
  const { from: users, to: targets, kind } = edges;
  const [from, to] = [new Int32Array(kind.length), new Int32Array(kind.length)];
  let [length, user, isCounted] = [0, -1, false];
  for (let edge = 0; edge < kind.length; edge++) {
    if (!((kind[edge] as number) & Edge.use)) continue;
    if (users[edge] !== user) isCounted = counts((user = users[edge] as NodeId));
    if (!isCounted) continue;
    from[length] = user;
    to[length++] = targets[edge] as NodeId;
  }
  return { nodeCount: size, from: from.subarray(0, length), to: to.subarray(0, length) };
}

// Each loop is a function of its own, so that it is compiled after its first round.

/** For each node, the part of its rank that goes along each of its arrows. */
function sharesOf(from: Int32Array, nodeCount: number): Float64Array {
  const shares = new Float64Array(nodeCount);
  for (let arrow = 0; arrow < from.length; arrow++) (shares[from[arrow] as number] as number)++;
  return shares.map((arrows) => DAMPING / (arrows || 1));
}

function passOn(
  from: Int32Array,
  to: Int32Array,
  shares: Float64Array,
  ranks: Float64Array,
  into: Float64Array,
): number {
  let passed = 0;
  for (let arrow = 0; arrow < from.length; arrow++) {
    const source = from[arrow] as number;
    const amount = (ranks[source] as number) * (shares[source] as number);
    (into[to[arrow] as number] as number) += amount;
    passed += amount;
  }
  return passed;
}

function addScaled(into: Float64Array, values: Float64Array, factor: number): void {
  for (let node = 0; node < into.length; node++) (into[node] as number) += (values[node] as number) * factor;
}
