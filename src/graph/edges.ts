import { once } from '../support/collections.js';
import type { EdgeIndex, EdgeLists, Edges, NodeId } from './types.js';

export type AddEdge = (from: NodeId, to: NodeId, kind: number, line?: number) => void;

export interface EdgeCollector {
  add: AddEdge;
  count(): number;
  /** Takes over a run of the one earlier graph's edges, given what each of its nodes is here. */
  copy(edges: EdgeLists, start: number, end: number, nodes: Int32Array): void;
  finish(): EdgeLists;
}

function grown(list: Int32Array, length: number): Int32Array {
  const longer = new Int32Array(length);
  longer.set(list);
  return longer;
}

interface Copy {
  edges: EdgeLists;
  nodes: Int32Array;
  start: number;
  end: number;
  at: number;
}

export function edgeCollector(expected: number): EdgeCollector {
  let count = 0;
  const copies: Copy[] = [];
  let [from, to, kind, line] = [0, 1, 2, 3].map(() => new Int32Array(expected)) as [
    Int32Array,
    Int32Array,
    Int32Array,
    Int32Array,
  ];
  function makeRoom(more: number): void {
    const length = 2 * (count + more);
    [from, to, kind, line] = [grown(from, length), grown(to, length), grown(kind, length), grown(line, length)];
  }
  return {
    count: () => count,
    add(source, target, flags, at = 0) {
      if (source === target) return;
      if (count === from.length) makeRoom(1);
      from[count] = source;
      to[count] = target;
      kind[count] = flags;
      line[count++] = at;
    },
    copy(edges, start, end, nodes) {
      if (count + end - start > from.length) makeRoom(end - start);
      // Most runs follow each other, and are copied as one.
      const last = copies.at(-1);
      if (last?.end === start && last.at + start - last.start === count) last.end = end;
      else copies.push({ edges, nodes, start, end, at: count });
      count += end - start;
    },
    finish() {
      for (const { edges, nodes, start, end, at } of copies) {
        kind.set(edges.kind.subarray(start, end), at);
        line.set(edges.line.subarray(start, end), at);
        renumber(edges.from.subarray(start, end), nodes, from.subarray(at));
        renumber(edges.to.subarray(start, end), nodes, to.subarray(at));
      }
      const used = (list: Int32Array): Int32Array => list.subarray(0, count);
      return { from: used(from), to: used(to), line: used(line), kind: used(kind) };
    },
  };
}

export function indexEdges({ from, to, line, kind }: EdgeLists, nodeCount: number): Edges {
  const bySource = once(() => groupByEnd(from, nodeCount));
  const byTarget = once(() => groupByEnd(to, nodeCount));
  return {
    nodeCount,
    from,
    to,
    line,
    kind,
    bySource,
    leaving: (node) => runOf(bySource(), node),
    entering: (node) => runOf(byTarget(), node),
  };
}

function renumber(ends: Int32Array, nodes: Int32Array, into: Int32Array): void {
  for (let edge = 0; edge < ends.length; edge++) into[edge] = nodes[ends[edge] as number] as number;
}

/** A counting sort of the edge numbers by one of their ends. */
function groupByEnd(ends: Int32Array, nodeCount: number): EdgeIndex {
  const starts = new Int32Array(nodeCount + 1);
  for (let edge = 0; edge < ends.length; edge++) (starts[ends[edge] as number] as number)++;
  for (let node = 1; node <= nodeCount; node++) (starts[node] as number) += starts[node - 1] as number;
  const sorted = new Int32Array(ends.length);
  for (let edge = ends.length - 1; edge >= 0; edge--) sorted[--(starts[ends[edge] as number] as number)] = edge;
  return { starts, sorted };
}

function runOf({ starts, sorted }: EdgeIndex, node: NodeId): Int32Array {
  return sorted.subarray(starts[node], starts[node + 1]);
}
