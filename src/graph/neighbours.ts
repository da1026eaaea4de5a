import { getOrAdd, itemAt } from '../support/collections.js';
import { Edge, type Graph, type SourceFile } from './types.js';

/** For each file, other files with the line at which the one that depends does so. */
export type Neighbours = Map<SourceFile, Map<SourceFile, number>>;

/** Which files import which, or use a name that they declare. An import of a whole package counts by its uses. */
export function neighboursOf(
  graph: Graph,
  counts: (file: SourceFile) => boolean,
): Record<'uses' | 'usedBy', Neighbours> {
  const uses: Neighbours = new Map();
  const usedBy: Neighbours = new Map();
  const add = (from: SourceFile, to: SourceFile | undefined, line: number): void => {
    if (!to || from === to || uses.get(from)?.has(to) || !counts(from) || !counts(to)) return;
    getOrAdd(uses, from, () => new Map()).set(to, line);
    getOrAdd(usedBy, to, () => new Map()).set(from, line);
  };
  for (const { from, files, line, test, onTheWay } of graph.dependencies()) {
    if (files.length === 1 && !test && !onTheWay) add(from, graph.fileAt(itemAt(files, 0)), line);
  }
  const { edges } = graph;
  edges.kind.forEach((kind, edge) => {
    const [from, to] = [itemAt(edges.from, edge), itemAt(edges.to, edge)];
    const isDirect = kind & Edge.use && !(kind & Edge.ifParentLive) && from < graph.size && to < graph.size;
    if (isDirect && !graph.symbolOf(from)?.test)
      add(graph.fileOf(from), graph.fileOf(to), itemAt(edges.line, edge) || 1);
  });
  return { uses, usedBy };
}
