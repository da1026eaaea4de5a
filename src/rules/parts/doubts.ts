import { Life } from '../../graph/liveness.js';
import { nodeIn } from '../../graph/nodes.js';
import { startReach } from '../../graph/reach.js';
import type { NodeId } from '../../graph/types.js';
import { append, itemAt } from '../../support/collections.js';
import { foldersAbove, isInside } from '../../support/paths.js';
import type { Comparison, Side } from '../rule.js';
import { fileKey, mentionedIn } from './mentions.js';

const DOUBTED = 3;

export function mentionKey({ graph }: Side, node: NodeId): string {
  return graph.symbolOf(node)?.name ?? fileKey(graph.fileOf(node).path);
}

/** Gives the reason, if there is one, why something that nothing reaches may be used all the same. */
export function findDoubts(side: Side, mentions: Comparison['mentions']): (node: NodeId) => string | undefined {
  const { graph } = side;
  const unused = side.liveness().unused();
  const inStrings = namesInStrings(side, new Set(unused.map((node) => mentionKey(side, node))));
  const projects = new Set(graph.files.map(({ project }) => project));
  const reasons = new Map<NodeId, string>();
  for (const node of unused) {
    const file = graph.fileOf(node);
    const symbol = graph.symbolOf(node);
    const parent = graph.holderOf(node);
    const isMember = graph.symbolOf(parent) !== undefined;
    const decorators = [symbol, isMember && !symbol?.private ? graph.symbolOf(parent) : undefined].flatMap(
      (one) => one?.decorators ?? [],
    );
    const unknown = decorators.find((name) => file.layout.decoratorEffect(name) === undefined);
    const isNear = (path: string): boolean =>
      isInside(file.path, foldersAbove(path).find((folder) => projects.has(folder)) ?? '');
    const key = mentionKey(side, node);
    // A common name in a string is no reason to think that the unused class or file around it is used.
    const mayBeNamed = key !== 'default' && (side.liveness().lifeOf(parent) === Life.live || isWayIn(node, side));
    const mention = mayBeNamed ? [...(inStrings.get(key) ?? []), ...(mentions.get(key) ?? [])].find(isNear) : undefined;
    if (unknown !== undefined) reasons.set(node, `@${unknown} may register ${graph.nameOf(node)}`);
    else if (mention !== undefined) reasons.set(node, `${mention} names ${graph.nameOf(node) || file.path}`);
  }

  const reach = startReach(graph, side.called);
  reach.spread(side.liveness().roots.live.keys(), Life.live);
  for (const [node, reason] of [...reasons]) {
    const roots = graph.symbolOf(node) ? [node] : graph.exportedBy(graph.fileOf(node));
    for (const reached of reach.spread(roots, DOUBTED)) if (!reasons.has(reached)) reasons.set(reached, reason);
  }
  return (node) =>
    reasons.get(node) ??
    graph.childrenOf(node).flatMap((child) => (graph.symbolOf(node) ? [] : (reasons.get(child) ?? [])))[0];
}

/** Whether code that knows only the name can get at it without loading its file or making its class. */
function isWayIn(node: NodeId, { graph }: Side): boolean {
  const [file, symbol] = [graph.fileOf(node), graph.symbolOf(node)];
  if (!symbol) return true;
  if (graph.symbolOf(graph.holderOf(node))) return false;
  return file.layout.names !== undefined || symbol.global === true || graph.exportedBy(file).includes(node);
}

/** The files whose live code has each name in a string. */
function namesInStrings(side: Side, wanted: ReadonlySet<string>): Map<string, string[]> {
  const { marks } = side.liveness().reach;
  const holders = new Map<string, string[]>();
  for (const file of side.graph.files.filter((candidate) => !side.isExempt(candidate))) {
    const texts = file.facts.mentions.flatMap(({ from, texts }) =>
      itemAt(marks, nodeIn(file, from)) === Life.live ? texts : [],
    );
    for (const name of new Set(texts.flatMap(mentionedIn))) if (wanted.has(name)) append(holders, name, file.path);
  }
  return holders;
}
