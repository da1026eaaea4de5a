import { itemAt } from '../support/collections.js';

const DONE = 2 ** 31 - 1;

/** The strongly connected groups of two or more nodes. Successors that are not among the nodes are left out. */
export function findTangles<T>(nodes: Iterable<T>, successors: (node: T) => readonly T[]): T[][] {
  const all = [...nodes];
  const numbers = new Map<T, number>();
  all.forEach((node, number) => numbers.set(node, number));
  const lists = all.map((node) => successors(node).map((next) => numbers.get(next) ?? -1));
  return tanglesAmong(lists).map((tangle) => tangle.map((number) => itemAt(all, number)));
}

/** Tarjan's algorithm, with a stack of its own, over the successors of each number. A negative one leads nowhere. */
export function tanglesAmong(successors: readonly (readonly number[])[]): number[][] {
  // Both are 0 for a node not yet seen.
  const order = new Int32Array(successors.length);
  const lowest = new Int32Array(successors.length);
  const followed = new Int32Array(successors.length);
  const open: number[] = [];
  const path: number[] = [];
  const tangles: number[][] = [];
  let seen = 0;
  for (let start = 0; start < successors.length; start++) {
    if (order[start] === 0) path.push(start);
    while (path.length > 0) {
      const node = path[path.length - 1] as number;
      const list = successors[node] as readonly number[];
      if (order[node] === 0) {
        order[node] = lowest[node] = ++seen;
        open.push(node);
      }
      let at = followed[node] as number;
      for (; at < list.length && order[list[at] as number] !== 0; at++) {
        lowest[node] = Math.min(lowest[node] as number, lowest[list[at] as number] ?? DONE);
      }
      followed[node] = at;
      if (at < list.length) path.push(list[at] as number);
      else if (lowest[path.pop() as number] === order[node]) {
        const group = open.splice(open.lastIndexOf(node));
        for (const member of group) lowest[member] = DONE;
        if (group.length > 1) tangles.push(group);
      }
    }
  }
  return tangles;
}
