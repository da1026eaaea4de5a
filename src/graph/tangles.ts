import { getOrAdd } from '../support/collections.js';

export type Successors<T> = (node: T) => Iterable<T>;

/** The strongly connected groups of two or more nodes. Tarjan's algorithm, with a stack of its own. */
export function findTangles<T>(nodes: Iterable<T>, successors: Successors<T>): T[][] {
  interface Visit {
    node: T;
    order: number;
    lowest: number;
    /** Its place on `open`, or -1 once its group is complete. */
    position: number;
    next: Iterator<T>;
  }
  const visits = new Map<T, Visit>();
  const open: Visit[] = [];
  const path: Visit[] = [];
  const tangles: T[][] = [];
  const enter = (node: T): Visit => {
    const order = visits.size;
    const visit = { node, order, lowest: order, position: open.length, next: successors(node)[Symbol.iterator]() };
    open.push(visit);
    path.push(visit);
    return visit;
  };
  for (const start of nodes) {
    getOrAdd(visits, start, () => enter(start));
    for (let visit; (visit = path.at(-1));) {
      const step = visit.next.next();
      if (!step.done) {
        const seen = visits.get(step.value);
        if (!seen) visits.set(step.value, enter(step.value));
        else if (seen.position >= 0) visit.lowest = Math.min(visit.lowest, seen.order);
        continue;
      }
      path.pop();
      const caller = path.at(-1);
      if (caller) caller.lowest = Math.min(caller.lowest, visit.lowest);
      if (visit.lowest < visit.order) continue;
      const group = open.splice(visit.position);
      for (const member of group) member.position = -1;
      if (group.length > 1) tangles.push(group.map(({ node }) => node));
    }
  }
  return tangles;
}
