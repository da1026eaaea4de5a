import type { SymbolKind } from '../facts/types.js';
import { isTestCode, lineOf } from '../graph/nodes.js';
import { pageRank } from '../graph/rank.js';
import type { Graph, NodeId, SourceFile } from '../graph/types.js';
import type { Subject } from '../insight/subject.js';
import type { Side } from '../rules/rule.js';
import { getOrAdd, groupBy, itemAt, memoize } from '../support/collections.js';
import { GateError } from '../support/errors.js';
import { folderOf } from '../support/paths.js';
import { compareText } from '../support/text.js';
import { idsIn } from './ids.js';
import { nodesOfFile, nodesOfSubject, referencesFrom } from './references.js';

export type Level = 'workspace' | 'folder' | 'file' | 'symbol';

export interface DiagramNode {
  id: string;
  kind: Exclude<Level, 'symbol'> | SymbolKind;
  path: string;
  /** Of a symbol. */
  line?: number;
  /** Of a folder or workspace package. */
  files?: number;
  test: boolean;
  /** PageRank in the whole graph of its level, without the edges of test code. */
  rank: number;
  focus?: boolean;
}

/** `source` depends on `target`, in `weight` places. */
export interface DiagramEdge {
  source: string;
  target: string;
  weight: number;
  /** Only test code makes it. */
  test: boolean;
}

export interface Diagram {
  level: Level;
  nodes: DiagramNode[];
  edges: DiagramEdge[];
}

interface Grouping {
  nodes: Omit<DiagramNode, 'rank'>[];
  /** The id of the diagram's node that holds a node of the graph. */
  idOf(node: NodeId): string;
  links: [from: NodeId, to: NodeId][];
}

const RANK_DIGITS = 4;

export function drawDiagram(side: Side, level: Level, focus?: Subject): Diagram {
  const { nodes, idOf, links } = level === 'symbol' ? bySymbol(side) : byFiles(side, level);
  nodes.sort((a, b) => compareText(a.id, b.id));
  const indexes = new Map(nodes.map(({ id }, index) => [id, index]));
  const indexOf = (node: NodeId): number => indexes.get(idOf(node)) ?? 0;
  const crossing = links.filter(([from, to]) => idOf(from) !== idOf(to));
  const isInTest = (node: NodeId): boolean => isTestCode(side.graph, node, side.isTest);
  const counted = crossing.filter(([from]) => !isInTest(from));
  const ranks = pageRank({
    nodeCount: nodes.length,
    from: Int32Array.from(counted, ([from]) => indexOf(from)),
    to: Int32Array.from(counted, ([, to]) => indexOf(to)),
  });
  const edges = new Map<number, DiagramEdge>();
  for (const [from, to] of crossing) {
    const key = indexOf(from) * nodes.length + indexOf(to);
    const edge = getOrAdd(edges, key, () => ({ source: idOf(from), target: idOf(to), weight: 0, test: true }));
    edge.weight++;
    edge.test &&= isInTest(from);
  }
  const whole: Diagram = {
    level,
    nodes: nodes.map((node, index) => ({ ...node, rank: Number(itemAt(ranks, index).toPrecision(RANK_DIGITS)) })),
    edges: [...edges].sort(([a], [b]) => a - b).map(([, edge]) => edge),
  };
  return focus ? around(whole, new Set(codeOf(side.graph, focus).map(idOf))) : whole;
}

/** Refuses a subject that holds no code. */
export function codeOf(graph: Graph, subject: Subject): NodeId[] {
  const nodes = nodesOfSubject(graph, subject);
  if (nodes.length > 0) return nodes;
  throw new GateError(`${subject.path || '.'} holds no source that Gate reads. Name a source file or its folder.`);
}

function around({ level, nodes, edges }: Diagram, focus: ReadonlySet<string>): Diagram {
  const touching = edges.filter(({ source, target }) => focus.has(source) || focus.has(target));
  const kept = new Set([...focus, ...touching.flatMap(({ source, target }) => [source, target])]);
  return {
    level,
    nodes: nodes.filter(({ id }) => kept.has(id)).map((node) => ({ ...node, focus: focus.has(node.id) })),
    edges: touching,
  };
}

/** A file is a node too when its top-level code uses something, or is used. */
function bySymbol({ graph, isTest }: Side): Grouping {
  const idOf = idsIn(graph);
  const all = graph.files.flatMap(nodesOfFile);
  const links = all.flatMap((node) => referencesFrom(graph, node).map(({ to }): [NodeId, NodeId] => [node, to]));
  const linked = new Set(links.flat());
  const nodes = all
    .filter((node) => graph.symbolOf(node) ?? linked.has(node))
    .map((node) => ({
      id: idOf(node),
      kind: graph.symbolOf(node)?.kind ?? ('file' as const),
      path: graph.fileOf(node).path,
      line: lineOf(graph, node),
      test: isTestCode(graph, node, isTest),
    }));
  return { nodes, idOf, links };
}

function byFiles({ graph, isTest }: Side, level: Exclude<Level, 'symbol'>): Grouping {
  const unitOf = memoize(
    ({ path, project }: SourceFile) => ({ file: path, folder: folderOf(path), workspace: project })[level] || '.',
  );
  const nodes = [...groupBy(graph.files, unitOf)].map(([id, files]) => ({
    id,
    kind: level,
    path: id,
    ...(level !== 'file' && { files: files.length }),
    test: files.every(isTest),
  }));
  return { nodes, idOf: (node) => unitOf(graph.fileOf(node)), links: importsBetweenFiles(graph) };
}

/** An import of a whole folder, as of a Go package, leads to those of its files whose symbols are used. */
function importsBetweenFiles(graph: Graph): Grouping['links'] {
  const usedBy = memoize((file: SourceFile) => {
    const references = nodesOfFile(file).flatMap((node) => referencesFrom(graph, node));
    return new Set(references.map(({ to }) => graph.fileOf(to).path));
  });
  const places = new Map<string, [NodeId, NodeId]>();
  for (const { from, files, line, onTheWay } of graph.dependencies()) {
    if (onTheWay) continue;
    const used = files.length > 1 ? files.filter((path) => usedBy(from).has(path)) : [];
    for (const to of (used.length > 0 ? used : files.slice(0, 1)).flatMap((path) => graph.fileAt(path) ?? [])) {
      places.set(`${from.node} ${line} ${to.node}`, [from.node, to.node]);
    }
  }
  // Files of one package may use each other with no import at all.
  const linked = new Set([...places.values()].map(String));
  const unspoken = graph.files.flatMap((from) =>
    [...(from.unit === undefined ? [] : usedBy(from))].flatMap((path): Grouping['links'] => {
      const to = graph.fileAt(path);
      return to && to.unit === from.unit && !linked.has(`${from.node},${to.node}`) ? [[from.node, to.node]] : [];
    }),
  );
  return [...places.values(), ...unspoken];
}
