import { described, wholeNumber } from '../config/values.js';
import { LEAST_SHAPE_SIZE } from '../facts/measures.js';
import { keyOf, mayHold } from '../facts/sketch.js';
import { isTestCode, lineOf, nodeIn } from '../graph/nodes.js';
import { Edge, type Graph, type NodeId } from '../graph/types.js';
import { getOrAdd, groupBy, itemAt, once } from '../support/collections.js';
import { folderOf } from '../support/paths.js';
import { defineRule, type Draft, type Side } from './rule.js';

const MOST_COPIES_SHOWN = 3;
const MOST_ORIGINALS_TRIED = 100;

export const duplicate = defineRule({
  id: 'duplicate',
  about: 'once',
  docs: {
    summary: 'An added function repeats the structure of another, whatever its names and literals.',
    details:
      'The two bodies have the same syntax tree. Moved and renamed functions, test code, and plain lists of ' +
      'assignments and calls raise nothing.',
    fix: 'Call the function that exists, and pass in what differs.',
  },
  options: {
    'min-size': described(wholeNumber(LEAST_SHAPE_SIZE), 'The fewest syntax nodes of a body that counts.'),
  },
  check({ after, before, changes, options }) {
    if (!before) return [];
    const { graph } = after;
    const isLarge = (node: NodeId): boolean =>
      (graph.symbolOf(node)?.shape?.[1] ?? 0) >= (options['min-size'] ?? LEAST_SHAPE_SIZE);
    const added = changes
      .flatMap(({ kind, node }) => (kind === 'added' ? node : []))
      .filter((node) => isLarge(node) && before.pairing.nodeBefore(node) === undefined && isOwnCode(after, node));
    if (added.length === 0) return [];
    const byShape = groupBy(added, (node) => graph.symbolOf(node)?.shape?.[0]);
    const [present, past] = [withShapes(after, byShape), withShapes(before, byShape)];
    const handlers = once(() => new Set(after.endpoints().all.flatMap((endpoint) => endpoint.handlers)));
    // Handlers all read, check, call and answer. They are copies only if they do so with the same code.
    const onlyShareRoutine = (a: NodeId, b: NodeId): boolean =>
      handlers().has(a) && handlers().has(b) && usesOf(graph, a) !== usesOf(graph, b);
    return [...byShape].flatMap(([shape, fresh]) => {
      const all = present.get(shape) ?? [];
      // As many as the base had are the old ones under other names, and the very first is no copy.
      const surplus = all.length - Math.max(1, past.get(shape)?.length ?? 0);
      const copies = new Set(surplus > 0 ? fresh.slice(-surplus) : []);
      const originals = all.filter((node) => !copies.has(node)).slice(0, MOST_ORIGINALS_TRIED);
      return [...copies].flatMap((node) => {
        const usable = originals.filter(
          (original) => mayReuse(graph, node, original) && !onlyShareRoutine(node, original),
        );
        return usable.length > 0 ? { ...draftOf(graph, node, usable), severity: options.severity } : [];
      });
    });
  },
});

function isOwnCode(side: Side, node: NodeId): boolean {
  const file = side.graph.fileOf(node);
  return !isTestCode(side.graph, node, side.isTest) && !file.sample && !side.isIgnored(file.path);
}

/** Twins, such as one function for each platform, are never built together. */
function mayReuse(graph: Graph, node: NodeId, original: NodeId): boolean {
  const isSameLanguage = graph.fileOf(node).layout.language === graph.fileOf(original).layout.language;
  return isSameLanguage && !graph.twinsOf(node).includes(original);
}

function usesOf({ edges }: Graph, node: NodeId): string {
  const uses = [...edges.leaving(node)].filter((edge) => itemAt(edges.kind, edge) & Edge.use);
  return [...new Set(uses.map((edge) => itemAt(edges.to, edge)))].sort((a, b) => a - b).join();
}

type Shape = number | undefined;

function withShapes(side: Side, wanted: ReadonlyMap<Shape, unknown>): Map<Shape, NodeId[]> {
  const found = new Map<Shape, NodeId[]>();
  const keys = [...wanted.keys()].map((shape = 0) => keyOf(shape));
  for (const file of side.graph.files.filter(({ sketch }) => mayHold(sketch, keys))) {
    file.facts.symbols.forEach(({ shape }, index) => {
      const node = nodeIn(file, index);
      if (shape && wanted.has(shape[0]) && isOwnCode(side, node)) getOrAdd(found, shape[0], () => []).push(node);
    });
  }
  return found;
}

function draftOf(graph: Graph, node: NodeId, originals: readonly NodeId[]): Omit<Draft, 'severity'> {
  const file = graph.fileOf(node);
  const distance = (other: NodeId): number => {
    const { path, project } = graph.fileOf(other);
    return [path !== file.path, folderOf(path) !== folderOf(file.path), project !== file.project].filter(Boolean)
      .length;
  };
  const byDistance = groupBy(originals, distance);
  const nearest = [0, 1, 2, 3].flatMap((steps) => byDistance.get(steps)?.slice(0, MOST_COPIES_SHOWN) ?? []);
  const [original = node] = nearest;
  const [symbol, name] = [graph.nameOf(node), graph.nameOf(original)];
  return {
    path: file.path,
    line: lineOf(graph, node),
    symbol,
    message: `${symbol} repeats the structure of ${name} in ${graph.fileOf(original).path}.`,
    fix: `Reuse ${name}, or move what they share into one function and pass in what differs.`,
    evidence: nearest.slice(0, MOST_COPIES_SHOWN).map((other) => ({
      path: graph.fileOf(other).path,
      line: lineOf(graph, other),
      label: `${graph.nameOf(other)} has the same structure`,
    })),
    identity: [symbol],
    isNew: true,
  };
}
