import { milder } from '../config/types.js';
import { described, level } from '../config/values.js';
import { lineOf } from '../graph/nodes.js';
import type { Graph, NodeId } from '../graph/types.js';
import { uniqueBy } from '../support/collections.js';
import { signaturesOf } from './parts/callees.js';
import { spell } from './parts/fit.js';
import { findMisfits } from './parts/misfits.js';
import { defineRule, placeKey, type Draft } from './rule.js';

const FIX = 'Update the call, or keep the old way to call it.';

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
    const drafts = findMisfits(after, before, changes).map(
      ({ from, call: [line], callee: { node }, fault, earlier }): Draft => {
        const [caller, home] = [graph.fileOf(from), graph.fileOf(node)];
        const isUntyped = caller.facts.untyped === true || home.facts.untyped === true;
        const symbol = graph.nameOf(node);
        const label = `takes ${spellAll(graph, [node])}, and took ${spellAll(before.graph, earlier) || 'anything'}`;
        return {
          path: caller.path,
          line,
          symbol,
          severity: isUntyped ? milder(options.severity, options.untyped ?? options.severity) : options.severity,
          message: `${symbol} has a new signature, and this call ${fault}.`,
          fix: FIX,
          evidence: [{ path: home.path, line: lineOf(graph, node), label }],
          identity: [symbol, graph.nameOf(from)],
          isNew: true,
        };
      },
    );
    return uniqueBy(drafts, (draft) => `${placeKey(draft)} ${draft.symbol}`);
  },
});

function spellAll(graph: Graph, nodes: readonly NodeId[]): string {
  return nodes
    .flatMap((node) =>
      signaturesOf(graph, node)
        .filter(({ takesAnything }) => !takesAnything)
        .map(spell),
    )
    .join(' or ');
}
