import { UndirectedGraph } from 'graphology';
import louvain from 'graphology-communities-louvain';
import type { Graph, SourceFile } from '../graph/types.js';
import { getOrAdd, groupBy, itemAt } from '../support/collections.js';
import { folderOf, isInside } from '../support/paths.js';
import { compareText } from '../support/text.js';
import { nodesOfFile, referencesFrom } from './references.js';

export interface Community {
  /** The file with the most ties. */
  centre: string;
  files: string[];
  /** Where its files lie, most first: so many of the `of` files that the folder has in any community. */
  folders: { path: string; files: number; of: number }[];
}

export interface Clustering {
  communities: Community[];
  /** Newman's modularity of the two ways to group the files. */
  modularity: { communities: number; folders: number };
  /** Files that left most of their folder for the community of another, which is neither above nor below it. */
  strays: { path: string; belongsWith: string }[];
}

type Ties = UndirectedGraph<object, { weight: number }>;

/** Groups files by the references between them, which look through re-exports. A file with none is in no community. */
export function clusterFiles(graph: Graph, files: readonly SourceFile[]): Clustering {
  const ties = tiesAmong(graph, files);
  if (ties.size === 0) return { communities: [], modularity: { communities: 0, folders: 0 }, strays: [] };
  // Without the random walk, the same graph gives the same communities.
  const numbers = louvain(ties, { getEdgeWeight: 'weight', randomWalk: false });
  const paths = ties.nodes().sort(compareText);
  const inFolder = groupBy(paths, placeOf);
  const communities = [...groupBy(paths, (path) => numbers[path]).values()]
    .sort((a, b) => b.length - a.length)
    .map((members) => ({
      centre: members.reduce((best, path) => (ties.degree(path) > ties.degree(best) ? path : best)),
      files: members,
      folders: [...groupBy(members, placeOf)]
        .map(([path, { length }]) => ({ path, files: length, of: inFolder.get(path)?.length ?? length }))
        .sort((a, b) => b.files - a.files),
    }));
  return {
    communities,
    modularity: { communities: modularityOf(ties, (path) => numbers[path]), folders: modularityOf(ties, placeOf) },
    strays: straysOf(communities, ties),
  };
}

function placeOf(path: string): string {
  return folderOf(path) || '.';
}

/** A tie weighs as many symbols as either file uses of the other. */
function tiesAmong(graph: Graph, files: readonly SourceFile[]): Ties {
  const ties: Ties = new UndirectedGraph();
  const included = new Set(files);
  for (const file of files) {
    const used = new Set(nodesOfFile(file).flatMap((node) => referencesFrom(graph, node).map(({ to }) => to)));
    const others = [...groupBy(used, graph.fileOf)].filter(([other]) => other !== file && included.has(other));
    for (const [other, { length }] of others.sort(([a], [b]) => a.node - b.node)) {
      ties.updateEdge(file.path, other.path, ({ weight = 0 }) => ({ weight: weight + length }));
    }
  }
  return ties;
}

function modularityOf(ties: Ties, groupOf: (path: string) => unknown): number {
  const groups = new Map<unknown, { degree: number }>();
  let [total, inside] = [0, 0];
  ties.forEachEdge((_, { weight }, one, other) => {
    total += weight;
    if (groupOf(one) === groupOf(other)) inside += weight;
    for (const end of [one, other]) getOrAdd(groups, groupOf(end), () => ({ degree: 0 })).degree += weight;
  });
  const expected = [...groups.values()].reduce((sum, { degree }) => sum + (degree / (2 * total)) ** 2, 0);
  return Number((inside / total - expected).toFixed(3));
}

function straysOf(communities: readonly Community[], ties: Ties): Clustering['strays'] {
  const homes = new Map(
    communities.flatMap((community) =>
      community.folders.filter(({ files, of }) => files > of / 2).map(({ path }) => [path, community]),
    ),
  );
  const isStray = (path: string, community: Community): boolean =>
    (homes.get(placeOf(path)) ?? community) !== community;
  return communities.flatMap((community) =>
    community.files
      .filter((path) => isStray(path, community))
      .flatMap((path) => {
        const belongsWith = closestFolder(ties, path);
        const isKin = isInside(path, belongsWith) || isInside(belongsWith, placeOf(path));
        return isKin || homes.get(belongsWith) !== community ? [] : { path, belongsWith };
      }),
  );
}

/** On a draw, a file's own folder wins. */
function closestFolder(ties: Ties, path: string): string {
  const weights = new Map([[placeOf(path), 0]]);
  ties.forEachEdge(path, (edge, { weight }) => {
    const folder = placeOf(ties.opposite(path, edge));
    weights.set(folder, (weights.get(folder) ?? 0) + weight);
  });
  const [closest] = itemAt(
    [...weights].sort(([, a], [, b]) => b - a),
    0,
  );
  return closest;
}
