import { append, groupBy, once } from '../support/collections.js';
import { inOrderOfLines } from './dependencies.js';
import { edgeCollector, type AddEdge } from './edges.js';
import { createEvaluator } from './evaluate.js';
import { linkImports, type ImportLinks } from './imports.js';
import { linkDeclarations } from './members.js';
import { numberNodes, symbolNodesOf } from './nodes.js';
import { linkReference, type Linking } from './references.js';
import { Edge, type Graph, type MissingName, type NodeId, type Nodes, type Source } from './types.js';

/** Links the facts of a snapshot's source files into one graph. */
export function link(sources: readonly Source[], paths: ReadonlySet<string>): Graph {
  const nodes = numberNodes(sources);
  const evaluator = createEvaluator(nodes);
  const collector = edgeCollector();
  const addEdge = withLoadTimeEdges(nodes, collector.add);
  const nameNodes = linkMethodNames(nodes, collector.add);
  const useByName = (from: NodeId, name: string): void => {
    const nameNode = nameNodes.get(name);
    if (nameNode !== undefined) addEdge(from, nameNode, Edge.keep);
  };
  const linking: Linking = {
    nodes,
    evaluator,
    addEdge,
    useByName,
    missing: [],
    relied: [],
    written: new Set(),
    extended: new Set(),
  };
  const withoutLoadTimeEdges = { ...linking, addEdge: collector.add };
  const imports: ImportLinks = { unresolved: [], loadedForEffects: new Set() };
  const symbolsNamed = once(() => groupBy(nodes.files.flatMap(symbolNodesOf), (node) => nodes.symbolOf(node)?.name));
  const dependencies = nodes.files.flatMap((file) => {
    const imported = linkImports(linking, file, imports);
    linkDeclarations(withoutLoadTimeEdges, file);
    for (const reference of file.facts.references) linkReference(linking, file, reference);
    for (const node of (file.facts.guessedUses ?? []).flatMap((word) => symbolsNamed().get(word) ?? [])) {
      // Without `names`, only an import can lead to another file's symbol, and the guessed imports cover those.
      const isReachable =
        file.layout.names !== undefined || nodes.symbolOf(node)?.global || nodes.symbolOf(node)?.kind === 'method';
      const kind = nodes.symbolOf(nodes.holderOf(node)) ? Edge.ifParentLive : Edge.keep;
      if (isReachable && nodes.fileOf(node).layout === file.layout) addEdge(file.node, node, kind);
    }
    return inOrderOfLines(imported, linking.relied.splice(0));
  });
  const layouts = [...new Set(sources.map(({ layout }) => layout))];
  return {
    ...nodes,
    ...imports,
    dependencies,
    paths,
    edges: collector.finish(nodes.size + nameNodes.size),
    missing: linking.missing.filter((missing) => !mayBeAddedAtRunTime(missing, linking)),
    entryPoints: layouts.flatMap(({ entryPoints }) => entryPoints),
    problems: layouts.flatMap(({ problems }) => problems),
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

function mayBeAddedAtRunTime({ holder, name }: MissingName, { nodes, evaluator, written, extended }: Linking): boolean {
  if (!nodes.symbolOf(holder)) return false;
  const { types } = evaluator.lineageOf(holder);
  const { layout } = nodes.fileOf(holder);
  const isRewritten = (decorator: string): boolean => layout.decoratorEffect(decorator) === undefined;
  const isOpen = (type: NodeId): boolean =>
    extended.has(type) || nodes.symbolOf(type)?.decorators?.some(isRewritten) === true;
  return written.has(name) || layout.calledByName.has(name) || types.some(isOpen);
}

/** What an initialiser uses is used when its file loads, even if nothing ever reads the variable. */
function withLoadTimeEdges(nodes: Nodes, add: AddEdge): AddEdge {
  return (from, to, kind, line) => {
    add(from, to, kind, line);
    if (from !== to && nodes.symbolOf(from)?.eager) add(nodes.fileOf(from).node, to, kind & Edge.ifParentLive, line);
  };
}

/** Gives each method name a node that leads to all methods of that name. */
function linkMethodNames(nodes: Nodes, add: AddEdge): Map<string, NodeId> {
  const methods = new Map<string, NodeId[]>();
  for (const node of nodes.files.flatMap(symbolNodesOf)) {
    const symbol = nodes.symbolOf(node);
    if (symbol?.kind === 'method' && !symbol.implicit) append(methods, symbol.name, node);
  }
  const nameNodes = new Map<string, NodeId>();
  for (const [name, named] of methods) {
    const nameNode = nodes.size + nameNodes.size;
    nameNodes.set(name, nameNode);
    for (const method of named) add(nameNode, method, Edge.ifParentLive);
  }
  return nameNodes;
}
