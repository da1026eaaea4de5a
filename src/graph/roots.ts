import { Trait } from '../facts/sketch.js';
import { memoize } from '../support/collections.js';
import { isUnread, nodeIn, symbolNodesOf } from './nodes.js';
import { createRootSet, type RootSet } from './root-set.js';
import type { Graph, NodeId, SourceFile } from './types.js';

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
  const roots = createRootSet(graph);
  addMarked(roots, graph, marking);
  addEntryPoints(roots, graph, marking);

  const isStarted = startedProjects(graph, marking);
  const withoutEntries = new Set<string>();
  for (const file of graph.files.filter((candidate) => !marking.isTest(candidate))) {
    if (isUnread(file)) roots.add([file.node, ...symbolNodesOf(file)], 'Gate could not parse it', 'program');
    else if (marking.isExempt(file))
      roots.add([...graph.exportedBy(file), ...symbolNodesOf(file)], 'it is ignored, generated or a sample', 'program');
    else if (!isStarted(file)) {
      if (!roots.live.has(file.node)) withoutEntries.add(file.project);
      roots.addFile(file, 'its project has no entry point that Gate can find', 'library');
    }
    if (file.sketch.traits & Trait.marked) addPublicAndDecorated(roots, file);
  }
  const lacksEntries = (file: SourceFile): boolean => withoutEntries.has(file.project) && !isStarted(file);
  return { live: roots.live, withoutEntries, lacksEntries };
}

function addMarked(roots: RootSet, graph: Graph, marking: Marking): void {
  for (const { file, symbol } of marking.entries) {
    if (symbol === undefined) roots.addFile(file, '`entry` in the rules file', 'library');
    else roots.add([symbol], '`entry` in the rules file', 'library');
  }
  for (const [node, reason] of marking.registered) {
    if (!marking.isTest(graph.fileOf(node))) roots.add([node], reason, 'program');
  }
}

function addEntryPoints(roots: RootSet, graph: Graph, marking: Marking): void {
  // The first reason is kept, and a tool's says least.
  const toolsLast = graph.entryPoints.toSorted((a, b) => Number(a.kind === 'tool') - Number(b.kind === 'tool'));
  for (const { path, symbol, reason, kind } of toolsLast) {
    const file = graph.fileAt(path);
    if (!file || (kind === 'tool' && marking.isTest(file))) continue;
    if (symbol === undefined) roots.addFile(file, reason, kind);
    else if (kind === 'library') roots.add([nodeIn(file, symbol)], reason, kind);
    else roots.addAlone(nodeIn(file, symbol), reason);
  }
}

function addPublicAndDecorated(roots: RootSet, file: SourceFile): void {
  file.facts.symbols.forEach((symbol, index) => {
    if (symbol.public) roots.add([nodeIn(file, index)], 'it is declared for use from outside', 'library');
    const registering = symbol.decorators?.find((name) => file.layout.decoratorEffect(name) === 'registers');
    if (registering) roots.addAlone(nodeIn(file, index), `@${registering} registers it`);
  });
}

/** Tells whether a file's project has an entry point. Projects of two languages may share a folder. */
function startedProjects(graph: Graph, marking: Marking): (file: SourceFile) => boolean {
  const started = memoize<string, Set<string>>(() => new Set());
  const add = ({ layout, project }: SourceFile): unknown => started(layout.language).add(project);
  for (const { file } of marking.entries) add(file);
  for (const { path, kind } of graph.entryPoints) {
    const file = graph.fileAt(path);
    if (file && kind !== 'tool') add(file);
  }
  return ({ layout, project }) => started(layout.language).has(project);
}
