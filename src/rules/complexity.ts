import { milder } from '../config/types.js';
import { choice, described } from '../config/values.js';
import { isUnread, lineOf, nodeIn } from '../graph/nodes.js';
import { Edge, type Graph, type NodeId, type SourceFile } from '../graph/types.js';
import { getOrAdd, itemAt, once } from '../support/collections.js';
import { excessOf, limitOption, lowestOf } from './parts/limits.js';
import { defineRule, type Before, type Draft, type Side } from './rule.js';

const METRICS = ['cognitive', 'cyclomatic'] as const;
const FIX = 'Move a nested part into a function of its own, or return early in place of nesting.';

interface Scale {
  /** The index of the metric in a symbol's `complexity`. */
  metric: number;
  lowest: number;
}

export const complexity = defineRule({
  id: 'complexity',
  about: 'state',
  docs: {
    summary: "A function's complexity is above a limit, and higher than before the change.",
    details:
      'Cognitive complexity counts each branch, loop and run of boolean operators, and more for those that are ' +
      'nested. Cyclomatic complexity counts paths. Both include nested functions. Test code raises nothing.',
    fix: FIX,
  },
  options: {
    warn: limitOption('Warn above this complexity.'),
    fail: limitOption('Fail above this complexity.'),
    metric: described(choice(METRICS), 'Which complexity to measure. Default `cognitive`.'),
  },
  check({ after, before, options }) {
    const { graph } = after;
    const { metric = 'cognitive' } = options;
    const scale = { metric: METRICS.indexOf(metric), lowest: lowestOf(options) };
    const figureBefore = before && pastOf(after, before, scale);
    return complexIn(after, graph.files, scale).flatMap((node): Draft[] => {
      const figure = figureOf(graph, node, scale);
      const excess = excessOf(figure, options);
      if (!excess) return [];
      const file = graph.fileOf(node);
      const fileBefore = before?.pairing.fileBefore(file);
      const earlier = figureBefore?.(node);
      const isNew = figure > (earlier ?? 0) && !(fileBefore && isUnread(fileBefore));
      // What the parser skipped may have been miscounted.
      const isSure = !file.facts.problem && !fileBefore?.facts.problem;
      const symbol = graph.nameOf(node);
      const rise = isNew && earlier !== undefined ? `, up from ${earlier}` : '';
      const place = { path: file.path, line: lineOf(graph, node) };
      return [
        {
          ...place,
          symbol,
          severity: isSure ? excess.severity : milder(excess.severity, 'warn'),
          message: `${symbol} has a ${metric} complexity of ${figure}${rise}, more than the limit of ${excess.limit}.`,
          fix: FIX,
          evidence: [{ ...place, label: `${metric} complexity ${figure}${rise}` }],
          identity: [symbol],
          isNew,
          onlyWorsens: (earlier ?? 0) > scale.lowest,
        },
      ];
    });
  },
});

function figureOf(graph: Graph, node: NodeId | undefined, { metric }: Scale): number {
  return node === undefined ? 0 : (graph.symbolOf(node)?.complexity?.[metric] ?? 0);
}

function complexIn(side: Side, files: readonly SourceFile[], { metric, lowest }: Scale): NodeId[] {
  const nodes: NodeId[] = [];
  for (const file of files) {
    if (file.sketch.complexity <= lowest) continue;
    file.facts.symbols.forEach(({ complexity: figures, test }, index) => {
      const isOver = (figures?.[metric] ?? 0) > lowest;
      if (isOver && !test && !side.isTest(file) && !isUnread(file)) nodes.push(nodeIn(file, index));
    });
  }
  return nodes;
}

/**
 * Gives a function's complexity in the base. One without a partner may still be old code: renamed and edited, or split off.
 * It then draws on what a complex function of its file, name or shape, or one that now calls it, has lost.
 */
function pastOf(after: Side, before: Before, scale: Scale): (node: NodeId) => number | undefined {
  const { pairing } = before;
  const keysOf = (graph: Graph, node: NodeId, file: SourceFile | undefined): (string | undefined)[] => {
    const { name, shape } = graph.symbolOf(node) ?? {};
    return [shape && `shape ${shape[0]}`, file && `file ${file.path}`, name === 'default' ? undefined : `name ${name}`];
  };
  const losses = once(() => {
    const byKey = new Map<string | undefined, { figure: number }[]>();
    for (const node of complexIn(before, before.graph.files, scale)) {
      const left = figureOf(after.graph, pairing.reversed().nodeBefore(node), scale);
      const loss = { figure: figureOf(before.graph, node, scale) - (left > scale.lowest ? left : 0) };
      if (loss.figure <= scale.lowest) continue;
      for (const key of [...keysOf(before.graph, node, before.graph.fileOf(node)), `user ${node}`]) {
        if (key !== undefined) getOrAdd(byKey, key, () => []).push(loss);
      }
    }
    return byKey;
  });
  return (node) => {
    const partner = pairing.nodeBefore(node);
    if (partner !== undefined) return figureOf(before.graph, partner, scale);
    const figure = figureOf(after.graph, node, scale);
    const { edges } = after.graph;
    const uses = [...edges.entering(node)].filter((edge) => itemAt(edges.kind, edge) & Edge.use);
    const users = uses.map((edge) => `user ${pairing.nodeBefore(itemAt(edges.from, edge))}`);
    for (const key of [...keysOf(after.graph, node, pairing.fileBefore(after.graph.fileOf(node))), ...users]) {
      const enough =
        losses()
          .get(key)
          ?.filter((loss) => loss.figure >= figure) ?? [];
      const [closest] = enough.sort((a, b) => a.figure - b.figure);
      if (!closest) continue;
      closest.figure -= figure;
      return figure;
    }
    return undefined;
  };
}
