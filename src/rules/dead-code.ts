import { milder } from '../config/types.js';
import { described, level } from '../config/values.js';
import { Trait } from '../facts/sketch.js';
import { Life } from '../graph/liveness.js';
import { isUnread, lineOf } from '../graph/nodes.js';
import { Edge, type Graph, type NodeId } from '../graph/types.js';
import { itemAt, once, uniqueBy } from '../support/collections.js';
import { folderOf, isInside } from '../support/paths.js';
import { findDoubts, mentionKey } from './parts/doubts.js';
import { defineRule, placeKey, type Before, type Comparison, type Draft, type Evidence, type Side } from './rule.js';

const MOST_USERS_SHOWN = 3;

export const deadCode = defineRule({
  id: 'dead-code',
  about: 'state',
  docs: {
    summary: 'Nothing reaches a file or symbol from an entry point, and before the change it was live or absent.',
    details:
      'It covers files, functions, classes, types, constants and methods, with one finding for the outermost dead ' +
      'thing. It is only a note when an unknown decorator, or its name in a string or in a file that is not source, ' +
      'leaves a doubt.',
    fix: 'Delete it, or use it. If something that Gate cannot see loads it, list it under `entry`.',
  },
  options: { 'test-only': described(level, 'The severity for code that only tests reach.') },
  lesserSeverities: ['test-only'],
  searches(comparison) {
    const { after, withExisting } = comparison;
    const isShown = (node: NodeId): boolean => withExisting || isNewlyDead(node, comparison);
    return outermostDead(after).some(isShown)
      ? after
          .liveness()
          .unused()
          .map((node) => mentionKey(after, node))
      : [];
  },
  check(context) {
    const { after, options, mentions } = context;
    const doubts = once(() => findDoubts(after, mentions));
    return outermostDead(after).map((node): Draft => {
      const isTestOnly = after.liveness().lifeOf(node) === Life.testOnly;
      const severity = isTestOnly ? (options['test-only'] ?? 'note') : options.severity;
      const isNew = isNewlyDead(node, context);
      const doubt = isNew || context.withExisting ? doubts()(node) : undefined;
      return {
        ...draftOf(node, after, isTestOnly, doubt),
        severity: doubt ? milder(severity, 'note') : severity,
        evidence: [
          ...formerUsers(node, context),
          ...usersOf(node, after.graph, isTestOnly ? 'used by' : 'used only by the dead'),
        ],
        isNew,
      };
    });
  },
});

function outermostDead(side: Side): NodeId[] {
  const { graph } = side;
  const { lifeOf } = side.liveness();
  return side
    .liveness()
    .unused()
    .filter((node) => {
      if (graph.has(node, Trait.symbol)) {
        const around = Math.min(lifeOf(graph.parentOf(node)), lifeOf(graph.holderOf(node)));
        return lifeOf(node) < around && !hasLiveOverride(node, side);
      }
      const { symbols, imports, exports, runsCode } = graph.fileOf(node).facts;
      return symbols.length + imports.length + exports.length > 0 || runsCode;
    });
}

/** Such a method states a contract, even if every call names an implementation. */
function hasLiveOverride(node: NodeId, side: Side): boolean {
  const { edges, symbolOf } = side.graph;
  return [...edges.leaving(node)].some((edge) => {
    const to = itemAt(edges.to, edge);
    const isOverride = edges.kind[edge] === Edge.ifParentLive && symbolOf(to)?.name === symbolOf(node)?.name;
    return isOverride && side.liveness().lifeOf(to) === Life.live;
  });
}

function isNewlyDead(node: NodeId, { after, before }: Comparison): boolean {
  if (!before) return true;
  const life = after.liveness().lifeOf(node);
  const wasLivelier = (candidate: NodeId): boolean => {
    const earlier = before.pairing.nodeBefore(candidate);
    if (earlier === undefined) return !overridesOldDead(candidate, after, before);
    return (
      before.liveness().lifeOf(earlier) > life &&
      !wasOnlyAssumed(earlier, before) &&
      !isOutOfSight(earlier, after, before)
    );
  };
  const fileBefore = before.pairing.fileBefore(after.graph.fileOf(node));
  if (fileBefore && isUnread(fileBefore)) return false;
  // A new file that is made of old dead code is no news.
  const parts = after.graph.symbolOf(node) || fileBefore ? [] : after.graph.childrenOf(node);
  return parts.length > 0 ? parts.some(wasLivelier) : wasLivelier(node);
}

/** A new subclass must implement an abstract method, even one that nothing calls. */
function overridesOldDead(node: NodeId, { graph }: Side, before: Before): boolean {
  const { edges } = graph;
  return [...edges.entering(node)].some((edge) => {
    const from = itemAt(edges.from, edge);
    const isOverridden = edges.kind[edge] === Edge.ifParentLive && graph.symbolOf(from)?.kind === 'method';
    const earlier = isOverridden ? before.pairing.nodeBefore(from) : undefined;
    return earlier !== undefined && before.liveness().lifeOf(earlier) < Life.live;
  });
}

function wayInto(node: NodeId, side: Side): NodeId[] {
  const { cameFrom } = side.liveness().reach;
  const way = [node];
  for (const step of way) if (itemAt(cameFrom, step) >= 0) way.push(itemAt(cameFrom, step));
  // A call on a value of unknown type passes through the node of the method's name.
  return way.filter((step) => step < side.graph.size);
}

/** What reached it in the base may still do so: Gate cannot read that file now, or the change broke or mended a manifest. */
function isOutOfSight(node: NodeId, after: Side, before: Before): boolean {
  const { graph, pairing } = before;
  const unsure = [...graph.problems, ...after.graph.problems].filter(({ path }) => pairing.edited.has(path));
  const parts = graph.symbolOf(node) ? [] : graph.childrenOf(node);
  return [node, ...parts]
    .flatMap((part) => wayInto(part, before))
    .some((step) => {
      const { path } = graph.fileOf(step);
      const later = after.graph.fileAt(path);
      if (later ? isUnread(later) : pairing.nowIgnored.has(path)) return true;
      return unsure.some((manifest) => isInside(path, folderOf(manifest.path)));
    });
}

/** It counted as live only because the base had no entry point, or a file that did not parse. */
function wasOnlyAssumed(node: NodeId, before: Before): boolean {
  const { roots } = before.liveness();
  const root = before.graph.fileOf(wayInto(node, before).at(-1) ?? node);
  return (
    isUnread(root) || (roots.lacksEntries(root) && before.graph.exportedBy(before.graph.fileOf(node)).includes(node))
  );
}

function draftOf(
  node: NodeId,
  { graph }: Side,
  isTestOnly: boolean,
  doubt?: string,
): Omit<Draft, 'severity' | 'isNew' | 'evidence'> {
  const { path } = graph.fileOf(node);
  const symbol = graph.nameOf(node) || undefined;
  const subject = symbol ?? path;
  const entry = symbol ? `${path}#${symbol}` : path;
  const state = isTestOnly ? `Only tests use ${subject}` : `Nothing reaches ${subject} from an entry point`;
  return {
    path,
    line: lineOf(graph, node),
    symbol,
    message: `${state}${doubt ? `, though ${doubt}` : ''}.`,
    fix: `Delete it${isTestOnly ? ' with its tests' : ''}, or use it. If something that Gate cannot see loads it, add ${entry} to \`entry\` in gate.yml.`,
    identity: symbol ? [symbol] : ['', ...graph.childrenOf(node).map(graph.nameOf).sort()],
  };
}

function formerUsers(node: NodeId, { before }: Comparison): Evidence[] {
  const earlier = before?.pairing.nodeBefore(node);
  if (!before || earlier === undefined) return [];
  const backward = before.pairing.reversed();
  const isGone = ({ path }: Evidence): boolean => backward.edited.has(path);
  return usersOf(earlier, before.graph, 'before the change, used by').filter(isGone);
}

function usersOf(node: NodeId, graph: Graph, label: string): Evidence[] {
  const { edges } = graph;
  const isFile = !graph.symbolOf(node);
  const uses = (isFile ? graph.childrenOf(node) : [node])
    .flatMap((target) => [...edges.entering(target)])
    .filter((edge) => itemAt(edges.kind, edge) & Edge.use)
    .map((edge) => ({ user: itemAt(edges.from, edge), line: itemAt(edges.line, edge) }))
    .filter(({ user }) => (isFile ? graph.fileOf(user).node : graph.parentOf(user)) !== node);
  const evidence = uses.map(({ user, line }) => ({
    path: graph.fileOf(user).path,
    line,
    label: `${label} ${graph.nameOf(user) || 'top-level code'}`,
  }));
  return uniqueBy(evidence, placeKey).slice(0, MOST_USERS_SHOWN);
}
