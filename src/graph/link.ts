import { append, itemAt } from '../support/collections.js';
import { carryOver } from './carry.js';
import { edgeCollector, indexEdges, type AddEdge } from './edges.js';
import { createEvaluator, type Evaluator } from './evaluate.js';
import { fileLinker, methodKey } from './file-links.js';
import { readImports } from './imports.js';
import { missingNames, undeclaredIn } from './missing.js';
import { nodeIn, numberNodes } from './nodes.js';
import {
  Edge,
  type Earlier,
  type FileLinks,
  type Graph,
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
  const linksOf = (index: number): FileLinks => itemAt(files, index).links;
  const layouts = [...new Set(sources.map(({ layout }) => layout))];
  return {
    ...nodes,
    ...readImports(nodes, linksOf),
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
    exportedBy: evaluator.exportedBy,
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
  const nameNodes = linkMethodNames(nodes, collector.add);
  const carry = earlier && carryOver(earlier, nodes, nameNodes, collector);
  const linkFile = fileLinker(nodes, evaluator, collector.add, nameNodes);
  let relinked = 0;
  const files = nodes.files.map((file) => {
    const start = collector.count();
    const carried = carry?.(file);
    if (!carried) relinked++;
    const { path, node, facts, resolutions } = file;
    return { path, node, facts, resolutions, links: carried ?? linkFile(file), start, end: collector.count() };
  });
  return {
    links: { files, edges: collector.finish(), size: nodes.size, methodNames: [...nameNodes.keys()] },
    relinked,
  };
}

/** Gives each method name a node that leads to all methods of that name in one language. */
function linkMethodNames(nodes: Nodes, add: AddEdge): Map<string, NodeId> {
  const methods = new Map<string, NodeId[]>();
  for (const file of nodes.files) {
    file.facts.symbols.forEach(({ kind, implicit, name }, index) => {
      if (kind === 'method' && !implicit) append(methods, methodKey(file, name), nodeIn(file, index));
    });
  }
  const nameNodes = new Map<string, NodeId>();
  for (const [name, named] of methods) {
    const nameNode = nodes.size + nameNodes.size;
    nameNodes.set(name, nameNode);
    for (const method of named) add(nameNode, method, Edge.ifParentLive);
  }
  return nameNodes;
}
