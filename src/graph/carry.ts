import { groupBy } from '../support/collections.js';
import { differOnlyInBodies } from './bodies.js';
import type { EdgeCollector } from './edges.js';
import { fullNames, namesThatDiffer, onlyGainsLocals } from './outline.js';
import { spreadOf } from './stale.js';
import type { Earlier, FileLinks, LinkedFile, NodeId, Nodes, SourceFile } from './types.js';

const GONE = -1;
const MOST_CHANGED_FILES = 200;

/** Gives the function that takes over a file's edges and links from an earlier graph, unless they may differ now. */
export function carryOver(
  earlier: Earlier,
  nodes: Nodes,
  nameNodes: ReadonlyMap<string, NodeId>,
  collector: EdgeCollector,
): (file: SourceFile) => Pick<LinkedFile, 'links' | 'exported'> | undefined {
  const { files, edges } = earlier.links;
  const before = new Map<string, LinkedFile>();
  files.forEach((file) => before.set(file.path, file));
  const renumbered = renumbering(earlier, nodes, nameNodes);
  const now = (node: NodeId): NodeId => renumbered[node] ?? GONE;
  const reusable = new Set<SourceFile>();
  const unsteady = new Set<NodeId>();
  for (const [{ language }, own] of groupBy(nodes.files, ({ layout }) => layout)) {
    const gone = earlier.holdsFor(language)?.filter(({ path }) => !nodes.fileAt(path));
    const { files, reshaped } = (gone && unaffected(own, { before, gone })) ?? { files: [], reshaped: own };
    for (const file of files) reusable.add(file);
    for (const { node } of reshaped) unsteady.add(node);
  }
  const isSteady = (node: NodeId): boolean => node !== GONE && !unsteady.has(nodes.fileOf(node).node);
  return (file) => {
    const linked = reusable.has(file) ? before.get(file.path) : undefined;
    const links = linked && withNodes(linked.links, now);
    if (!linked || !links?.enumerated.every(isSteady)) return undefined;
    collector.copy(edges, linked.start, linked.end, renumbered);
    const exported = linked.exported?.map(now);
    return { links, exported: exported?.every(isSteady) ? exported : undefined };
  };
}

interface Difference {
  before: ReadonlyMap<string, LinkedFile>;
  gone: readonly LinkedFile[];
}

interface Effect {
  /** They would be linked as they were, unless they take all that a reshaped file has. */
  files: readonly SourceFile[];
  /** Their lists of exports or members may differ. */
  reshaped: readonly SourceFile[];
}

/** For one language's files. Undefined when any may be affected. */
function unaffected(files: readonly SourceFile[], { before, gone }: Difference): Effect | undefined {
  const changed = new Set(files.filter((file) => !isSame(file, before.get(file.path))));
  const names = files[0]?.layout.names;
  if (names) {
    // What a name means in such a language may depend on any declaration in any of its files.
    const looksTheSame = ({ path, facts, resolutions }: SourceFile): boolean =>
      differOnlyInBodies(before.get(path)?.facts, facts, names) && leadTheSameWay(resolutions, before.get(path));
    if (gone.length > 0 || ![...changed].every(looksTheSame)) return undefined;
    return { files: files.filter((file) => !changed.has(file)), reshaped: [] };
  }
  if (changed.size + gone.length > MOST_CHANGED_FILES) return undefined;
  const differences = new Map([...changed].map((file) => [file, namesThatDiffer(before.get(file.path), file)]));
  const lost = gone.flatMap((file) => namesThatDiffer(file, undefined));
  const spread = spreadOf([...[...differences.values()].flat(), ...lost], files);
  if (!spread) return undefined;
  const isReshaped = (file: SourceFile): boolean => {
    const earlier = before.get(file.path);
    return differences.get(file)?.length !== 0 && !(earlier && onlyGainsLocals(earlier, file));
  };
  return {
    files: files.filter((file) => !changed.has(file) && !spread.carriers.has(file) && !spread.spellers.has(file)),
    reshaped: [...[...changed].filter(isReshaped), ...spread.carriers],
  };
}

function isSame({ facts, resolutions }: SourceFile, earlier: LinkedFile | undefined): boolean {
  return earlier?.facts === facts && leadTheSameWay(resolutions, earlier);
}

function leadTheSameWay(resolutions: SourceFile['resolutions'], earlier: LinkedFile | undefined): boolean {
  return earlier?.resolutions === resolutions || JSON.stringify(earlier?.resolutions) === JSON.stringify(resolutions);
}

/** For each node of the earlier graph, what it is now. */
function renumbering({ links }: Earlier, nodes: Nodes, nameNodes: ReadonlyMap<string, NodeId>): Int32Array {
  const now = new Int32Array(links.size + links.methodNames.length).fill(GONE);
  for (const { path, node, facts } of links.files) {
    const file = nodes.fileAt(path);
    if (!file) continue;
    now[node] = file.node;
    // Overloads and twins may share a full name.
    if (facts === file.facts || fullNames(facts).join() === fullNames(file.facts).join()) {
      for (let index = 1; index <= file.sketch.symbols.length; index++) now[node + index] = file.node + index;
      continue;
    }
    const places = new Map(fullNames(file.facts).map((name, index) => [name, file.node + 1 + index]));
    fullNames(facts).forEach((name, index) => (now[node + 1 + index] = places.get(name) ?? GONE));
  }
  links.methodNames.forEach((name, index) => (now[links.size + index] = nameNodes.get(name) ?? GONE));
  return now;
}

function withNodes(links: FileLinks, now: (node: NodeId) => NodeId): FileLinks {
  const { missing, extended, enumerated } = links;
  if (missing.length + extended.length + enumerated.length === 0) return links;
  return {
    ...links,
    missing: missing.map((name) => ({ ...name, holder: now(name.holder), enclosing: name.enclosing?.map(now) })),
    extended: extended.map(now),
    enumerated: enumerated.map(now),
  };
}
