import { isTestCode } from '../graph/nodes.js';
import { Edge, type NodeId, type SourceFile } from '../graph/types.js';
import { NO_NEIGHBOURS, type Neighbour, type Neighbours } from '../report/types.js';
import type { Before, Comparison, Side } from '../rules/rule.js';
import { uniqueBy } from '../support/collections.js';
import { compareText } from '../support/text.js';

/** The packages and owners whose code reaches the change, and of which it edits no file. */
export function neighboursOf({ after, before, changes, records: { ownersOf } }: Comparison): Neighbours {
  const altered = changes.filter(({ altersProduct, kind }) => altersProduct && kind !== 'added');
  if (!before || altered.length === 0) return NO_NEIGHBOURS;
  const projects = new Set(after.graph.files.map(({ project }) => project));
  if (projects.size < 2 && !ownersOf) return NO_NEIGHBOURS;

  const reachedIn = (side: Side, isBase: boolean): SourceFile[] =>
    filesReaching(
      side,
      altered.flatMap(({ kind, node }) => ((kind === 'removed') === isBase ? node : [])),
    );
  const reached = uniqueBy([...reachedIn(after, false), ...reachedIn(before, true)], ({ path }) => path);
  const edited = [...before.pairing.edited];
  return {
    packages: tally(
      reached.map(({ project }) => project || '.'),
      edited.flatMap((path) => projectsOf(path, after, before)).map((project) => project || '.'),
    ),
    owners: ownersOf
      ? tally(
          reached.flatMap(({ path }) => ownersOf(path)),
          edited.flatMap((path) => ownersOf(path)),
        )
      : [],
  };
}

function projectsOf(path: string, after: Side, before: Before): string[] {
  return [after, before].flatMap(({ graph }) => graph.fileAt(path)?.project ?? []);
}

function filesReaching({ graph, isTest, isExempt }: Side, starts: readonly NodeId[]): SourceFile[] {
  const { edges } = graph;
  const seen = new Set(starts);
  for (const node of seen) {
    for (const edge of edges.entering(node)) {
      const user = edges.from[edge] as NodeId;
      if ((edges.kind[edge] as number) & Edge.use && !seen.has(user) && !isTestCode(graph, user, isTest))
        seen.add(user);
    }
  }
  return [...new Set([...seen].map(graph.fileOf))].filter((file) => !isExempt(file));
}

/** `names` has a name once for each of its files. */
function tally(names: readonly string[], own: readonly string[]): Neighbour[] {
  const files = new Map<string, number>();
  for (const name of names) files.set(name, (files.get(name) ?? 0) + 1);
  for (const name of own) files.delete(name);
  return [...files]
    .map(([name, amount]) => ({ name, files: amount }))
    .sort((a, b) => b.files - a.files || compareText(a.name, b.name));
}
