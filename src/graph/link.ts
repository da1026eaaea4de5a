import { getOrAdd, itemAt } from '../support/collections.js';
import { carryOver } from './carry.js';
import { edgeCollector, indexEdges } from './edges.js';
import { createEvaluator, type Evaluator } from './evaluate.js';
import { fileLinker, isCalledByName, methodKey } from './file-links.js';
import { readDependencies, readLoads } from './imports.js';
import { missingNames, undeclaredIn } from './missing.js';
import { numberNodes } from './nodes.js';
import {
  type Earlier,
  type FileLinks,
  type Graph,
  type LinkedFile,
  type Links,
  type NodeId,
  type Nodes,
  type Source,
  type SourceFile,
} from './types.js';

/**
 * Links the facts of a snapshot's source files into one graph. Given an earlier one, it links only the files that the
 * difference can affect, to the same result.
 */
export function link(sources: readonly Source[], paths: ReadonlySet<string>, earlier?: Earlier): Graph {
  const nodes = numberNodes(sources);
  const evaluator = createEvaluator(nodes);
  const { links, relinked } = (earlier && takeWhole(earlier, nodes)) ?? linkFiles(nodes, evaluator, earlier);
  const { files } = links;
  const linkedAs = ({ node }: SourceFile): LinkedFile => itemAt(files, nodes.placeOf(node));
  const linksOf = (file: SourceFile): FileLinks => linkedAs(file).links;
  const layouts = [...new Set(sources.map(({ layout }) => layout))];
  return {
    ...nodes,
    ...readLoads(nodes),
    ...readDependencies(nodes, linksOf),
    paths,
    edges: indexEdges(links.edges, links.size + links.methodNames.length),
    links,
    relinked,
    missing: missingNames(nodes, evaluator, linksOf),
    undeclaredIn: (file) => undeclaredIn(file, evaluator),
    entryPoints: layouts.flatMap(({ entryPoints }) => entryPoints),
    problems: layouts.flatMap(({ problems }) => problems),
    trace: evaluator.trace,
    lineageOf: (type) => evaluator.lineageOf(type).types,
    exportedBy: (file) =>
      file.facts.exports.length === 0 ? [file.node] : (linkedAs(file).exported ?? evaluator.exportedBy(file)),
    memberOf(holder, name) {
      const { status, declaration } = nodes.symbolOf(holder)
        ? evaluator.member({ kind: 'symbol', node: holder, as: 'any' }, name)
        : evaluator.exportOf(nodes.fileOf(holder), name);
      return status === 'found' ? (declaration ?? holder) : undefined;
    },
    memberOfScope(language, scope, name) {
      const names = layouts.find((layout) => layout.language === language)?.names;
      const lookup = names && evaluator.inScope({ kind: 'scope', scope, names, file: undefined }, name);
      return lookup?.declaration ?? (lookup?.value?.kind === 'scope' ? lookup.value.file?.node : undefined);
    },
  };
}

type Linked = Pick<Graph, 'links' | 'relinked'>;

/** A stored graph is most often that of the very same files. */
function takeWhole(earlier: Earlier, { files }: Nodes): Linked | undefined {
  const { links } = earlier;
  const isSame = ({ path, facts, resolutions }: SourceFile, index: number): boolean => {
    const linked = itemAt(links.files, index);
    return linked.path === path && linked.facts === facts && linked.resolutions === resolutions;
  };
  if (files.length !== links.files.length || !files.every(isSame)) return undefined;
  const languages = new Set(files.map(({ layout }) => layout.language));
  return [...languages].every((language) => earlier.holdsFor(language)) ? { links, relinked: 0 } : undefined;
}

function linkFiles(nodes: Nodes, evaluator: Evaluator, earlier: Earlier | undefined): Linked {
  const collector = edgeCollector(earlier ? earlier.links.edges.from.length + 4096 : 8 * nodes.size);
  const nameNodes = numberMethodNames(nodes, earlier?.links);
  const carry = earlier && carryOver(earlier, nodes, nameNodes, collector);
  const linkFile = fileLinker(nodes, evaluator, collector.add, nameNodes);
  let relinked = 0;
  const files = nodes.files.map((file) => {
    const start = collector.count();
    const carried = carry?.(file);
    if (!carried) relinked++;
    const { path, node, facts, resolutions } = file;
    const links = carried?.links ?? linkFile(file);
    return { path, node, facts, resolutions, links, start, end: collector.count(), exported: carried?.exported };
  });
  return {
    links: { files, edges: collector.finish(), size: nodes.size, methodNames: [...nameNodes.keys()] },
    relinked,
  };
}

/**
 * Gives each method name a node, which leads to all methods of that name in one language. The names of an earlier graph
 * all stay: one whose methods are gone leads nowhere.
 */
function numberMethodNames(nodes: Nodes, earlier: Links | undefined): Map<string, NodeId> {
  const nameNodes = new Map(earlier?.methodNames.map((name, index) => [name, nodes.size + index]));
  const known = new Set(earlier?.files.map(({ facts }) => facts));
  for (const file of nodes.files) {
    if (known.has(file.facts)) continue;
    for (const symbol of file.facts.symbols.filter(isCalledByName)) {
      getOrAdd(nameNodes, methodKey(file, symbol.name), () => nodes.size + nameNodes.size);
    }
  }
  return nameNodes;
}
