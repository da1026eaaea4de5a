import { symbolNodesOf } from '../../graph/nodes.js';
import { Edge, type Dependency, type Graph, type SourceFile } from '../../graph/types.js';
import type { Before } from '../../rules/rule.js';
import { getOrAdd, itemAt } from '../../support/collections.js';
import type { Report } from '../types.js';
import type { FileId, PageFile } from './types.js';

export type Compared = NonNullable<Report['compared']>;

export interface FileTable {
  files: PageFile[];
  /** A file of the base has the id of what it became. */
  idOf(graph: Graph, path: string): FileId;
}

/** The head's source files with their imports, and then those that the change removed. */
export function fileTable({ after, before }: Compared): FileTable {
  const ids = new Map(after.graph.files.map(({ path }, id) => [path, id]));
  const files = after.graph.files.map((file): PageFile => {
    const direct = after.graph.dependenciesOf(file).filter(({ onTheWay, test }) => !onTheWay && !test);
    const targets = targetsOf(after.graph, file, direct).filter((path) => path !== file.path);
    return {
      path: file.path,
      imports: [...new Set(targets.flatMap((path) => ids.get(path) ?? []))].sort((a, b) => a - b),
      isTest: after.isTest(file) || undefined,
      change: before && changeOf(file.path, before),
    };
  });
  const forward = before?.pairing.reversed();
  const idOf = (graph: Graph, path: string): FileId => {
    const now = graph === after.graph ? path : (forward?.pathBefore(path) ?? path);
    return getOrAdd(ids, now, () => files.push({ path: now, imports: [], change: 'removed' }) - 1);
  };
  if (before) for (const { path } of before.graph.files) idOf(before.graph, path);
  return { files, idOf };
}

/** Where a language imports whole packages, and needs no import within one, the files that are used stand for them. */
function targetsOf(graph: Graph, file: SourceFile, links: readonly Dependency[]): string[] {
  const used = file.unit === undefined ? [] : filesUsedBy(graph, file);
  const imported = links.flatMap(({ files }) => {
    const named = used.map(({ path }) => path).filter((path) => files.includes(path));
    return named.length > 0 ? named : files.slice(0, 1);
  });
  return [...imported, ...used.filter(({ unit }) => unit === file.unit).map(({ path }) => path)];
}

function filesUsedBy({ edges, size, fileOf }: Graph, file: SourceFile): SourceFile[] {
  const leaving = [file.node, ...symbolNodesOf(file)].flatMap((node) => [...edges.leaving(node)]);
  const direct = leaving.filter((edge) => (itemAt(edges.kind, edge) & (Edge.use | Edge.ifParentLive)) === Edge.use);
  const targets = direct.map((edge) => itemAt(edges.to, edge)).filter((node) => node < size);
  return [...new Set(targets.map(fileOf))];
}

function changeOf(path: string, { pairing }: Before): PageFile['change'] {
  const earlier = pairing.pathBefore(path);
  if (earlier === undefined) return 'added';
  return earlier !== path || pairing.edited.has(path) ? 'edited' : undefined;
}
