import { described, level } from '../config/values.js';
import { rankOf, type Level } from '../config/types.js';
import type { Call } from '../facts/signatures.js';
import { createEvaluator } from '../graph/evaluate.js';
import { isUnread, lineOf, nodeIn } from '../graph/nodes.js';
import { Edge, type Graph, type NodeId, type SourceFile } from '../graph/types.js';
import { itemAt, memoize, uniqueBy } from '../support/collections.js';
import { calleeOf, constructorsOf, signaturesOf, type Callee, type Reading } from './parts/callees.js';
import { misfitOf, spell } from './parts/fit.js';
import { defineRule, placeKey, type Before, type Draft, type SymbolChange } from './rule.js';

const FIX = 'Update the call, or keep the old way to call it.';

interface Site {
  from: NodeId;
  call: Call;
  callee: Callee;
}

export const brokenCall = defineRule({
  id: 'broken-call',
  about: 'change',
  docs: {
    summary: 'The change altered a signature, and a call no longer fits it.',
    details:
      'The number of arguments and their names are compared, not their types, and only for calls that Gate resolves ' +
      'for certain. Spread arguments, an overload that fits and a decorator that may wrap the function raise nothing.',
    fix: FIX,
  },
  options: { untyped: described(level, 'The severity where no compiler checks the call, as in plain JavaScript.') },
  check({ after, before, changes, options }) {
    if (!before) return [];
    const { graph } = after;
    const [head, base] = [graph, before.graph].map((one) => ({ graph: one, evaluator: createEvaluator(one) })) as [
      Reading,
      Reading,
    ];
    const altered = alteredSignatures(changes, graph, base, before);
    const callsBefore = memoize((file: SourceFile) => {
      const earlier = before.pairing.fileBefore(file);
      return new Set(earlier && sitesIn(base, earlier).map(({ callee, call }) => shapeOf(callee.node, call)));
    });
    const drafts = callingFiles(graph, [...altered.keys()]).flatMap((file) =>
      sitesIn(head, file).flatMap(({ from, call, callee }): Draft[] => {
        const earlier = altered.get(callee.node);
        const misfit = earlier && misfitAmong(graph, callee, call);
        if (!earlier || misfit === undefined) return [];
        const fitted =
          earlier.length === 0 || misfitAmong(before.graph, { ...callee, candidates: earlier }, call) === undefined;
        if (!fitted && earlier.some((node) => callsBefore(file).has(shapeOf(node, call)))) return [];
        const signatures = signaturesOf(graph, callee.node);
        const isUntyped = signatures.some(({ untyped }) => untyped);
        const symbol = graph.nameOf(callee.node);
        const was = earlier.flatMap((node) => signaturesOf(before.graph, node).map(spell)).join(' or ');
        return [
          {
            path: file.path,
            line: call[0],
            symbol,
            severity: isUntyped ? milder(options.severity, options.untyped) : options.severity,
            message: `${symbol} has a new signature, and this call ${misfit}.`,
            fix: FIX,
            evidence: [
              {
                path: graph.fileOf(callee.node).path,
                line: lineOf(graph, callee.node),
                label: `takes ${signatures.map(spell).join(' or ')}${was && `, and took ${was}`}`,
              },
            ],
            identity: [symbol, graph.nameOf(from)],
            isNew: true,
          },
        ];
      }),
    );
    return uniqueBy(drafts, (draft) => `${placeKey(draft)} ${draft.symbol}`);
  },
});

function milder(severity: Level, other = severity): Level {
  return other === 'off' || (severity !== 'off' && rankOf(other) < rankOf(severity)) ? other : severity;
}

/** The symbols that are called another way now, each with those that answered its calls in the base. */
function alteredSignatures(
  changes: readonly SymbolChange[],
  graph: Graph,
  base: Reading,
  { pairing }: Before,
): Map<NodeId, NodeId[]> {
  const predecessorsOf = (node: NodeId): NodeId[] | undefined => {
    const earlier = pairing.nodeBefore(node);
    if (earlier !== undefined) return [earlier];
    const type = graph.symbolOf(node)?.kind === 'constructor' ? pairing.nodeBefore(graph.holderOf(node)) : undefined;
    return type === undefined ? undefined : constructorsOf(base, type);
  };
  const waysToCall = (side: Graph, nodes: readonly NodeId[]): string =>
    JSON.stringify(
      nodes.flatMap((node) => signaturesOf(side, node)),
      (key, value: unknown) => (key === 'type' || key === 'returns' ? undefined : value),
    );
  return new Map(
    changes.flatMap(({ kind, node }) => {
      const earlier = kind === 'removed' || kind === 'moved' ? undefined : predecessorsOf(node);
      return earlier && waysToCall(graph, [node]) !== waysToCall(base.graph, earlier) ? [[node, earlier] as const] : [];
    }),
  );
}

function callingFiles(graph: Graph, callees: readonly NodeId[]): SourceFile[] {
  const { edges } = graph;
  const files = callees
    .flatMap((node) => (graph.symbolOf(node)?.kind === 'constructor' ? [node, graph.holderOf(node)] : node))
    .flatMap((node) => [
      // A symbol's use of itself makes no edge.
      graph.fileOf(node),
      ...[...edges.entering(node)]
        .filter((edge) => itemAt(edges.kind, edge) & Edge.use)
        .map((edge) => graph.fileOf(itemAt(edges.from, edge))),
    ]);
  return [...new Set(files)].filter((file) => !isUnread(file));
}

function sitesIn(reading: Reading, file: SourceFile): Site[] {
  return file.facts.references.flatMap((reference) => {
    const { from, calls } = reference;
    const callee = calls && calleeOf(reading, file, reference);
    return callee ? calls.map((call) => ({ from: nodeIn(file, from), call, callee })) : [];
  });
}

function shapeOf(callee: NodeId, [, positional, ...named]: Call): string {
  return [callee, positional, ...named.toSorted()].join(' ');
}

/** Undefined if the call fits one of the candidates, or may. */
function misfitAmong(graph: Graph, { candidates, isBound }: Callee, [, count, ...named]: Call): string | undefined {
  const signatures = candidates.map((node) => signaturesOf(graph, node));
  if (signatures.some((list) => list.length === 0)) return undefined;
  const misfits = signatures.flat().map((signature) => {
    const positional = signature.hasReceiver && !isBound ? count - 1 : count;
    return positional < 0 ? undefined : misfitOf(signature, { positional, named });
  });
  if (misfits.includes(undefined)) return undefined;
  return new Set(misfits).size === 1 ? misfits[0] : 'fits none of its forms';
}
