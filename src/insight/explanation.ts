import { Life } from '../graph/liveness.js';
import { lineOf } from '../graph/nodes.js';
import { Edge, type Graph, type NodeId } from '../graph/types.js';
import { findDoubts, mentionKey, unusedNodes } from '../rules/parts/doubts.js';
import type { Comparison, Side } from '../rules/rule.js';
import { itemAt } from '../support/collections.js';
import { GateError } from '../support/errors.js';
import { namedBy, type Named } from './names.js';
import type { Subject } from './subject.js';
import { usersOf, usesOf, type Use } from './uses.js';

/** One link of a chain: the code at `line` leads to the next link, or to the subject. */
export interface Link extends Use {
  /** `may-call`: it names a method of this name on a receiver of unknown type. `keeps`: it needs no reference. */
  how: 'uses' | 'loads' | 'exports' | 'exposes' | 'may-call' | 'is-part-of' | 'keeps';
}

export interface Explanation extends Named {
  line: number;
  status: 'live' | 'test-only' | 'dead' | 'test';
  /** Where the chain starts, and why that counts as used. */
  entry: (Named & { reason: string }) | null;
  chain: Link[];
  /** Why something that nothing reaches may be used all the same. */
  doubt: string | null;
  usedBy: Use[];
  dependsOn: Use[];
}

const STATUS = { [Life.live]: 'live', [Life.testOnly]: 'test-only', [Life.dead]: 'dead' } as const;

/** `search` looks for names in the files that are not source. */
export async function explainCode(
  side: Side,
  { path, symbol }: Subject,
  search: (wanted: ReadonlySet<string>) => Promise<Comparison['mentions']>,
): Promise<Explanation> {
  const { graph } = side;
  const file = graph.fileAt(path);
  if (!file) {
    const what = graph.paths.has(path) ? 'no source file that Gate reads' : 'a folder';
    throw new GateError(`${path || '.'} is ${what}. Name a source file, or see its dependents with \`gate impact\`.`);
  }
  const node = symbol ?? file.node;
  const status = side.isTest(file) ? 'test' : STATUS[side.liveness().lifeOf(node)];
  const isReached = status === 'live' || status === 'test-only';
  const isUnused = status === 'dead' || status === 'test-only';
  const mentions = isUnused && (await search(new Set(unusedNodes(side).map((unused) => mentionKey(side, unused)))));
  return {
    ...namedBy(graph, node),
    line: lineOf(graph, node),
    status,
    ...(isReached ? wayTo(side, node) : { entry: null, chain: [] }),
    doubt: (mentions && findDoubts(side, mentions)(node)) || null,
    usedBy: usersOf(graph, node),
    dependsOn: usesOf(graph, node),
  };
}

function wayTo(side: Side, node: NodeId): Pick<Explanation, 'entry' | 'chain'> {
  const { graph } = side;
  const { reach, roots, lifeOf } = side.liveness();
  // A file that live code loads is still test-only if only tests use what it declares.
  const isMerelyLoaded = itemAt(reach.marks, node) !== lifeOf(node);
  const end =
    (isMerelyLoaded ? graph.childrenOf(node).find((child) => lifeOf(child) === lifeOf(node)) : undefined) ?? node;
  const way = end === node ? [node] : [node, end];
  for (let step = itemAt(reach.cameFrom, end); step >= 0; step = itemAt(reach.cameFrom, step)) way.push(step);
  way.reverse();

  const root = itemAt(way, 0);
  const reason = roots.live.get(root) ?? 'it is test code';
  const chain = way
    .slice(0, -1)
    .flatMap((from, index) => (from < graph.size ? linkBetween(graph, from, itemAt(way, index + 1)) : []));
  const opening = openingOf(side, root, reason);
  return {
    entry: { ...(opening ? { path: opening.path, symbol: null } : namedBy(graph, root)), reason },
    chain: opening ? [opening, ...chain] : chain,
  };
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
  if (graph.symbolOf(from) && graph.parentOf(from) === to) return link('is-part-of');
  if (!graph.symbolOf(to)) return link('loads');
  return link(line > 0 ? 'uses' : 'keeps');
}

/** The entry file that makes a root of something in it, or of something that it passes on. */
function openingOf({ graph, entries }: Side, root: NodeId, reason: string): Link | undefined {
  const found = graph.entryPoints.flatMap((entry) => (entry.reason === reason ? (graph.fileAt(entry.path) ?? []) : []));
  const listed = reason.startsWith('`entry`') && !entries.some(({ symbol }) => symbol === root);
  const files = [
    ...new Set(listed ? entries.filter(({ symbol }) => symbol === undefined).map(({ file }) => file) : found),
  ];
  if (files.some(({ node }) => node === root)) return undefined;
  const exporter = files.find((file) => graph.exportedBy(file).includes(root));
  const parent = graph.symbolOf(root) && graph.parentOf(root);
  const holder = files.find((file) => parent !== undefined && graph.exportedBy(file).includes(parent));
  const file = exporter ?? holder ?? (files.length === 1 ? files[0] : undefined);
  if (!file) return undefined;
  const line =
    graph.fileOf(root) === file ? lineOf(graph, root) : importLineTo(graph, file.path, graph.fileOf(root).path);
  return { path: file.path, symbol: null, line, how: exporter ? 'exports' : 'exposes' };
}

function importLineTo(graph: Graph, importer: string, path: string): number {
  return graph.dependencies.find(({ from, target }) => from.path === importer && target === path)?.line ?? 1;
}
