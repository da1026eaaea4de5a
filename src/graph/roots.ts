import type { EntryPoint } from '../languages/language.js';
import { isUnread, nodeIn, symbolNodesOf } from './nodes.js';
import { Edge, type Graph, type NodeId, type SourceFile } from './types.js';

/** What the rules file says of a snapshot's files. */
export interface Marking {
  isTest(file: SourceFile): boolean;
  /** Files that raise no finding; what they use still counts as used. */
  isExempt(file: SourceFile): boolean;
  /** `symbol` is absent for a whole file. */
  entries: readonly { file: SourceFile; symbol?: NodeId }[];
  /** Symbols that the rules file's conventions make live, each with the reason. */
  registered: ReadonlyMap<NodeId, string>;
  /** Methods that they keep live while the holder is. */
  called: readonly NodeId[];
}

export interface Roots {
  /** Each with the reason why it is one. */
  live: ReadonlyMap<NodeId, string>;
  /** Projects with source code and no entry point. All their files and exports are taken to be live. */
  withoutEntries: ReadonlySet<string>;
  /** Whether a file is of such a project, and not of another language's in the same folder. */
  lacksEntries: (file: SourceFile) => boolean;
}

export function findRoots(graph: Graph, marking: Marking): Roots {
  const live = new Map<NodeId, string>();
  const published = new Set<NodeId>();
  const started = new Set<string>();
  const addedFiles = { library: new Set<SourceFile>(), program: new Set<SourceFile>(), tool: new Set<SourceFile>() };
  const addAlone = (node: NodeId, reason: string): void => {
    if (!live.has(node) && !graph.symbolOf(node)?.test) live.set(node, reason);
  };
  const add = (nodes: Iterable<NodeId>, reason: string, kind: EntryPoint['kind']): void => {
    for (const node of withPublicParts(graph, nodes, kind === 'program' ? undefined : published)) {
      addAlone(node, reason);
    }
  };
  const addFile = (file: SourceFile, reason: string, kind: EntryPoint['kind']): void => {
    // A second time adds nothing: a file is often the entry of several names and formats.
    if (addedFiles[kind].has(file)) return;
    addedFiles[kind].add(file);
    const globals =
      kind === 'program'
        ? []
        : symbolNodesOf(file).filter((node) => graph.symbolOf(node)?.global && !file.facts.runsCode);
    add([...graph.exportedBy(file), ...globals], reason, kind);
  };

  for (const { file, symbol } of marking.entries) {
    started.add(projectKey(file));
    if (symbol === undefined) addFile(file, '`entry` in the rules file', 'library');
    else add([symbol], '`entry` in the rules file', 'library');
  }
  for (const [node, reason] of marking.registered) {
    if (!marking.isTest(graph.fileOf(node))) add([node], reason, 'program');
  }
  // The first reason is kept, and a tool's says least.
  const toolsLast = graph.entryPoints.toSorted((a, b) => Number(a.kind === 'tool') - Number(b.kind === 'tool'));
  for (const { path, symbol, reason, kind } of toolsLast) {
    const file = graph.fileAt(path);
    if (!file || (kind === 'tool' && marking.isTest(file))) continue;
    if (kind !== 'tool') started.add(projectKey(file));
    if (symbol === undefined) addFile(file, reason, kind);
    else if (kind === 'library') add([nodeIn(file, symbol)], reason, kind);
    else addAlone(nodeIn(file, symbol), reason);
  }

  const withoutEntries = new Set<string>();
  for (const file of graph.files.filter((candidate) => !marking.isTest(candidate))) {
    if (isUnread(file)) add([file.node, ...symbolNodesOf(file)], 'Gate could not parse it', 'program');
    else if (marking.isExempt(file))
      add([...graph.exportedBy(file), ...symbolNodesOf(file)], 'it is ignored, generated or a sample', 'program');
    else if (!started.has(projectKey(file))) {
      if (!live.has(file.node)) withoutEntries.add(file.project);
      addFile(file, 'its project has no entry point that Gate can find', 'library');
    }
    file.facts.symbols.forEach((symbol, index) => {
      if (symbol.public) add([nodeIn(file, index)], 'it is declared for use from outside', 'library');
      const registering = symbol.decorators?.find((name) => file.layout.decoratorEffect(name) === 'registers');
      if (registering) addAlone(nodeIn(file, index), `@${registering} registers it`);
    });
  }
  const lacksEntries = (file: SourceFile): boolean =>
    withoutEntries.has(file.project) && !started.has(projectKey(file));
  return { live, withoutEntries, lacksEntries };
}

/** Projects of two languages may share a folder. */
function projectKey({ layout, project }: SourceFile): string {
  return `${layout.language}\0${project}`;
}

/**
 * The nodes with their public and inherited members. Given what is `published` so far, also with all that their
 * signatures and results expose.
 */
function withPublicParts(graph: Graph, start: Iterable<NodeId>, published: Set<NodeId> | undefined): Set<NodeId> {
  const { edges } = graph;
  const { starts, sorted } = edges.bySource();
  const found = new Set<NodeId>();
  for (const node of start) if (!published?.has(node)) found.add(node);
  for (const node of found) {
    const symbol = graph.symbolOf(node);
    if (!symbol || published?.has(node)) continue;
    published?.add(node);
    for (const member of graph.membersOf(node)) if (!graph.symbolOf(member)?.private) found.add(member);
    for (const twin of graph.twinsOf(node)) found.add(twin);
    if (!published && symbol.kind !== 'class') continue;
    for (let at = starts[node] as number, end = starts[node + 1] as number; at < end; at++) {
      const kind = edges.kind[sorted[at] as number] as number;
      const to = edges.to[sorted[at] as number] as NodeId;
      if (kind & Edge.exposes && !(kind & Edge.ifParentLive) && !published?.has(to)) found.add(to);
    }
  }
  return found;
}
