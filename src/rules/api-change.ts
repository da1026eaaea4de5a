import { lineOf } from '../graph/nodes.js';
import type { Graph, NodeId } from '../graph/types.js';
import { uniqueBy } from '../support/collections.js';
import { findLostRoutes, type LostRoute } from './parts/lost-routes.js';
import type { Breach } from './parts/promises.js';
import { findBreaches } from './parts/surface.js';
import { defineRule, type Before, type Draft, type Place } from './rule.js';

const FIX = 'Keep the old form beside the new one, or release this as a breaking change.';

type Described = Pick<Draft, 'path' | 'line' | 'symbol' | 'message' | 'evidence' | 'identity'>;

export const apiChange = defineRule({
  id: 'api-change',
  about: 'once',
  docs: {
    summary: 'A symbol that a library publishes, or an HTTP route, is removed or changed so that its users break.',
    details:
      'What is published is compared by the names that users spell, so a move behind the same entry point raises ' +
      'nothing. Neither do compatible additions, private packages and what is marked as internal.',
    fix: FIX,
  },
  options: {},
  check({ after, before, changes, options }) {
    if (!before) return [];
    const breaches = uniqueBy(findBreaches(after, before, changes), ({ name, was, now }) =>
      now ? `now ${now.node}` : before.graph.symbolOf(was) ? was : name,
    );
    return [
      ...breaches.map((breach) => describeBreach(breach, after.graph, before)),
      ...findLostRoutes(after, before).map(describeRoute),
    ].map((described) => ({ ...described, severity: options.severity, fix: FIX, isNew: true }));
  },
});

function placeOf(graph: Graph, node: NodeId): Place {
  return { path: graph.fileOf(node).path, line: lineOf(graph, node) };
}

function describeBreach({ name, was, now, isGroup }: Breach, head: Graph, { graph: base, pairing }: Before): Described {
  const evidence = [{ ...placeOf(base, was), label: 'published before the change' }];
  if (now) {
    const symbol = head.nameOf(now.node);
    return {
      ...placeOf(head, now.node),
      symbol,
      message: `${name} is published, and ${now.fault}.`,
      evidence,
      identity: [symbol],
    };
  }
  const symbol = isGroup ? name : base.nameOf(was) || name;
  const later = pairing.reversed().nodeBefore(was);
  return {
    ...(later === undefined ? placeOf(base, was) : placeOf(head, later)),
    symbol,
    message:
      later === undefined
        ? `${name} was published, and is removed.`
        : `${name} is no longer published under that name.`,
    evidence,
    identity: [symbol],
  };
}

function describeRoute({ was, now }: LostRoute): Described {
  const { path, line } = now ?? was;
  return {
    path,
    line,
    symbol: was.name,
    message: `The route ${was.name} ${now ? `is now ${now.name}` : 'is gone'}, so its clients break.`,
    evidence: [{ path: was.path, line: was.line, label: 'declared here before the change' }],
    identity: [was.name],
  };
}
