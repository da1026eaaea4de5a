import { Life } from '../graph/liveness.js';
import { lineOf } from '../graph/nodes.js';
import { startReach, type Reach } from '../graph/reach.js';
import { findRoots } from '../graph/roots.js';
import { Edge, type Graph, type NodeId, type SourceFile } from '../graph/types.js';
import type { Side } from '../rules/rule.js';
import { itemAt } from '../support/collections.js';
import { namedBy, type Named } from './names.js';
import type { Use } from './uses.js';

/** One link of a chain: the code at `line` leads to the next link, or to the subject. */
export interface Link extends Use {
  /** `may-call`: it names a method of this name on a receiver of unknown type. `keeps`: it needs no reference. */
  how: 'uses' | 'loads' | 'exports' | 'exposes' | 'may-call' | 'is-part-of' | 'keeps';
}

export interface Way {
  /** Where the chain starts, and why that counts as used. */
  entry: (Named & { reason: string }) | null;
  chain: Link[];
}

interface Search {
  reasons: ReadonlyMap<NodeId, string>;
  reach: Reach;
}

/** The shortest chain to something that is live or test-only. */
export function wayTo(side: Side, node: NodeId): Way {
  const { graph } = side;
  const everyWay = side.liveness();
  const life = everyWay.lifeOf(node);
  // A file that live code loads is still test-only if only tests use what it declares.
  const isMerelyLoaded = itemAt(everyWay.reach.marks, node) !== life;
  const end = graph.childrenOf(node).find((child) => isMerelyLoaded && everyWay.lifeOf(child) === life) ?? node;
  const preferred = life === Life.live ? searchFromOwnCode(side, graph.fileOf(node).project) : undefined;
  const { reasons, reach } = preferred?.reach.marks[end] ? preferred : { ...everyWay, reasons: everyWay.roots.live };

  const way = end === node ? [node] : [node, end];
  for (let step = itemAt(reach.cameFrom, end); step >= 0; step = itemAt(reach.cameFrom, step)) way.push(step);
  way.reverse();
  const root = itemAt(way, 0);
  const reason = reasons.get(root) ?? 'it is test code';
  const chain = way
    .slice(0, -1)
    .flatMap((from, index) => (from < graph.size ? linkBetween(graph, from, itemAt(way, index + 1)) : []));
  const opening = reasons.has(root) ? openingOf(side, root, reason) : undefined;
  return opening
    ? { entry: { path: opening.path, symbol: null, reason }, chain: [opening, ...chain] }
    : { entry: { ...namedBy(graph, root), reason }, chain };
}

/** Leaves out tools, samples and what is only assumed to be live, which say less. Ties go to the given project. */
function searchFromOwnCode(side: Side, project: string): Search {
  const { graph } = side;
  const isLeftOut = (file: SourceFile | undefined): boolean => !file || side.isTest(file) || side.isExempt(file);
  const rankOf = (path: string): number => Number(graph.fileAt(path)?.project !== project);
  const entryPoints = graph.entryPoints
    .filter(({ path, kind }) => kind !== 'tool' && !isLeftOut(graph.fileAt(path)))
    .sort((a, b) => rankOf(a.path) - rankOf(b.path));
  const { live, lacksEntries } = findRoots({ ...graph, entryPoints }, { ...side, isTest: isLeftOut });
  const reach = startReach(graph, side.called);
  reach.spread(
    [...live.keys()].filter((root) => !lacksEntries(graph.fileOf(root))),
    Life.live,
  );
  return { reasons: live, reach };
}

function linkBetween(graph: Graph, from: NodeId, to: NodeId): Link {
  const { edges } = graph;
  const joining = [...edges.leaving(from)].filter((edge) => itemAt(edges.to, edge) === to);
  const use = joining.find((edge) => itemAt(edges.kind, edge) & Edge.use);
  const edge = use ?? joining[0];
  const line = edge === undefined ? 0 : itemAt(edges.line, edge);
  const link = (how: Link['how']): Link => ({ ...namedBy(graph, from), line: line || lineOf(graph, from), how });
  if (to >= graph.size) return link('may-call');
  if (use !== undefined) return link('uses');
  if (graph.symbolOf(from) && [graph.parentOf(from), graph.holderOf(from)].includes(to)) return link('is-part-of');
  if (!graph.symbolOf(to)) return link('loads');
  return link(line > 0 ? 'uses' : 'keeps');
}

/** A root may lie far from the entry file that makes it one. This is the link from that file. */
function openingOf({ graph, entries }: Side, root: NodeId, reason: string): Link | undefined {
  const found = graph.entryPoints.flatMap((entry) =>
    entry.reason === reason && entry.symbol === undefined ? (graph.fileAt(entry.path) ?? []) : [],
  );
  const listed = entries.flatMap(({ file, symbol }) => (symbol === undefined ? file : []));
  const files = found.length > 0 ? found : listed;
  if (files.some(({ node }) => node === root)) return undefined;
  const exporterOf = (node: NodeId): SourceFile | undefined =>
    files.find((file) => graph.exportedBy(file).includes(node));
  const exporter = exporterOf(root);
  const parent = graph.holderOf(root);
  const file =
    exporter ?? (graph.symbolOf(parent) && exporterOf(parent)) ?? (new Set(found).size === 1 ? found[0] : undefined);
  return (
    file && {
      path: file.path,
      symbol: null,
      line: exportLine(graph, file, root),
      how: exporter ? 'exports' : 'exposes',
    }
  );
}

function exportLine(graph: Graph, file: SourceFile, node: NodeId): number {
  if (graph.fileOf(node) === file) return lineOf(graph, node);
  const passesItOn = (source: SourceFile | undefined): boolean =>
    source !== undefined && graph.exportedBy(source).includes(node);
  return graph.dependenciesOf(file).find(({ target }) => passesItOn(graph.fileAt(target)))?.line ?? 1;
}
