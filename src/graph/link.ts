import { append, itemAt } from '../support/collections.js';
import { carryOver } from './carry.js';
import { edgeCollector, type AddEdge } from './edges.js';
import { createEvaluator } from './evaluate.js';
import { fileLinker, methodKey } from './file-links.js';
import { readImports } from './imports.js';
import { missingNames, undeclaredIn } from './missing.js';
import { nodeIn, numberNodes } from './nodes.js';
import { Edge, type Earlier, type Graph, type NodeId, type Nodes, type Source } from './types.js';

/**
 * Links the facts of a snapshot's source files into one graph. Given an earlier one, it links only the files that the
 * difference can affect, to the same result.
 */
export function link(sources: readonly Source[], paths: ReadonlySet<string>, earlier?: Earlier): Graph {
  const nodes = numberNodes(sources);
  const evaluator = createEvaluator(nodes);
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
  const edges = collector.finish(nodes.size + nameNodes.size);
  const linksOf = (index: number): (typeof files)[number]['links'] => itemAt(files, index).links;
  const layouts = [...new Set(sources.map(({ layout }) => layout))];
  return {
    ...nodes,
    ...readImports(nodes, linksOf),
    paths,
    edges,
    links: { files, edges, size: nodes.size, methodNames: [...nameNodes.keys()] },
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
