/** The shortest ways from one node to all that it reaches. */
export interface Chains<T, L> {
  /** Nearest first, without the start. */
  reached: Iterable<T>;
  /** Undefined if the node is not reached. */
  chainTo(node: T): L[] | undefined;
}

/** Searches breadth first. Of two chains of one length, the one through earlier links wins. */
export function chainsFrom<T, L>(start: T, linksOf: (node: T) => Iterable<L>, endOf: (link: L) => T): Chains<T, L> {
  const arrivals = new Map<T, { link: L; from: T }>();
  const queue = [start];
  for (const from of queue) {
    for (const link of linksOf(from)) {
      const end = endOf(link);
      if (end === start || arrivals.has(end)) continue;
      arrivals.set(end, { link, from });
      queue.push(end);
    }
  }
  return {
    reached: queue.slice(1),
    chainTo(node) {
      const chain: L[] = [];
      for (let arrival = arrivals.get(node); arrival; arrival = arrivals.get(arrival.from)) chain.push(arrival.link);
      return chain.length > 0 || node === start ? chain.reverse() : undefined;
    },
  };
}
