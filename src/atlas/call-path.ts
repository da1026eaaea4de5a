import { chainsFrom } from '../graph/chains.js';
import type { Graph, NodeId } from '../graph/types.js';
import { referencesFrom, type Reference } from './references.js';

const START = -1;

/** A shortest chain of calls from any of some nodes to any of others. Failing that, one of references of any kind. */
export function findCallPath(graph: Graph, from: readonly NodeId[], to: readonly NodeId[]): Reference[] | undefined {
  const ends = new Set(to);
  const search = (follows: (reference: Reference) => boolean): Reference[] | undefined => {
    const linksOf = (node: NodeId): Reference[] =>
      (node === START ? from : [node]).flatMap((user) => referencesFrom(graph, user)).filter(follows);
    const { reached, chainTo } = chainsFrom(START, linksOf, (reference) => reference.to);
    const end = [...reached].find((node) => ends.has(node));
    return end === undefined ? undefined : chainTo(end);
  };
  return search(({ isCall }) => isCall) ?? search(() => true);
}
