import { groupBy } from '../support/collections.js';
import { differOnlyInBodies } from './bodies.js';
import type { EdgeCollector } from './edges.js';
import { fullNames, namesThatDiffer } from './outline.js';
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
): (file: SourceFile) => FileLinks | undefined {
  const { files, edges } = earlier.links;
  const before = new Map(files.map((file) => [file.path, file]));
  const renumbered = renumbering(earlier, nodes, nameNodes);
  const now = (node: NodeId): NodeId => renumbered[node] ?? GONE;
  const reusable = new Set<SourceFile>();
  for (const [{ language }, own] of groupBy(nodes.files, ({ layout }) => layout)) {
    const gone = earlier.holdsFor(language)?.filter(({ path }) => !nodes.fileAt(path));
    for (const file of gone ? unaffected(own, { before, gone, now }) : []) reusable.add(file);
  }
  return (file) => {
    const linked = reusable.has(file) ? before.get(file.path) : undefined;
    if (linked) collector.copy(edges, linked.start, linked.end, renumbered);
    return linked && withNodes(linked.links, now);
  };
}

interface Difference {
  before: ReadonlyMap<string, LinkedFile>;
  gone: readonly LinkedFile[];
  now: (node: NodeId) => NodeId;
}

/** Of one language's files, those that would be linked as they were. */
function unaffected(files: readonly SourceFile[], { before, gone, now }: Difference): SourceFile[] {
  const changed = new Set(files.filter((file) => !isSame(file, before.get(file.path))));
  const names = files[0]?.layout.names;
  if (names) {
    // What a name means in such a language may depend on any declaration in any of its files.
    const looksTheSame = ({ path, facts, resolutions }: SourceFile): boolean =>
      differOnlyInBodies(before.get(path)?.facts, facts, names) && leadTheSameWay(resolutions, before.get(path));
    return gone.length === 0 && [...changed].every(looksTheSame) ? files.filter((file) => !changed.has(file)) : [];
  }
  if (changed.size + gone.length > MOST_CHANGED_FILES) return [];
  const differences = new Map([...changed].map((file) => [file, namesThatDiffer(before.get(file.path), file)]));
  const lost = gone.flatMap((file) => namesThatDiffer(file, undefined));
  const spread = spreadOf([...[...differences.values()].flat(), ...lost], files);
  if (!spread) return [];
  const reshaped = [...changed].filter((file) => differences.get(file)?.length);
  const unsteady = new Set([GONE, ...[...reshaped, ...spread.carriers].map(({ node }) => node)]);
  return files.filter(
    (file) =>
      !changed.has(file) &&
      !spread.carriers.has(file) &&
      !before.get(file.path)?.links.enumerated.some((node) => unsteady.has(now(node))) &&
      !spread.maySpell(file),
  );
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
      for (let index = 1; index <= facts.symbols.length; index++) now[node + index] = file.node + index;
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
