import { isTestCode, lineOf } from '../../graph/nodes.js';
import { tanglesAmong } from '../../graph/tangles.js';
import { Edge, type Dependency, type NodeId, type SourceFile } from '../../graph/types.js';
import { groupBy, itemAt, memoize } from '../../support/collections.js';
import { folderOf } from '../../support/paths.js';
import type { Before, Evidence, Side } from '../rule.js';
import { evidenceOf } from './links.js';

export const LEVELS = ['default', 'file', 'folder', 'workspace', 'function'] as const;
export type UnitLevel = (typeof LEVELS)[number];

/** A dependency of one unit on another, at one place. */
export interface UnitLink extends Evidence {
  from: string;
  to: string;
  /** What the units are called. */
  noun: string;
  /** Read from a file that does not parse. */
  guessed?: boolean;
}

export type TestedGraph = Pick<Side, 'graph' | 'isTest'>;

export interface Counting {
  types: boolean;
  lazy: boolean;
}

function unitOf(level: UnitLevel, file: SourceFile): string {
  if (level === 'file') return file.path;
  return (
    (level === 'default' ? (file.unit ?? file.path) : level === 'folder' ? folderOf(file.path) : file.project) || '.'
  );
}

function nounOf(level: UnitLevel, { layout }: SourceFile): string {
  return level === 'default' ? (layout.unitNoun ?? 'file') : level === 'workspace' ? 'package' : level;
}

function functionName({ graph }: TestedGraph, node: NodeId): string {
  return `${graph.fileOf(node).path}#${graph.nameOf(node)}`;
}

/** Every link that lies on a cycle, and perhaps more. Guesses are among them. */
export function suspectLinks(side: TestedGraph, level: UnitLevel, counting: Counting): UnitLink[] {
  return level === 'function' ? calls(side) : importsOf(suspectFiles(side, level), side, level, counting);
}

/** Gives the links that leave a unit. */
export function linksLeaving(side: TestedGraph, level: UnitLevel, counting: Counting): (unit: string) => UnitLink[] {
  if (level === 'function') {
    const byCaller = groupBy(calls(side), ({ from }) => from);
    return (unit) => byCaller.get(unit) ?? [];
  }
  const filesOf = groupBy(side.graph.files, (file) => unitOf(level, file));
  return (unit) => importsOf(filesOf.get(unit) ?? [], side, level, counting);
}

/** The files of the units that would be tangled if every import counted. */
function suspectFiles({ graph, isTest }: TestedGraph, level: UnitLevel): SourceFile[] {
  const numbers = new Map<string, number>();
  const successors: number[][] = [];
  const numberByPath = new Map<string, number>();
  const files = graph.files.filter((file) => !isTest(file));
  for (const file of files) {
    const unit = unitOf(level, file);
    if (!numbers.has(unit)) numbers.set(unit, successors.push([]) - 1);
    numberByPath.set(file.path, numbers.get(unit) as number);
  }
  for (const file of files) {
    const list = itemAt(successors, numberByPath.get(file.path) as number);
    for (const path of graph.mayDependOn(file)) list.push(numberByPath.get(path) ?? -1);
  }
  const tangled = new Set<number | undefined>(tanglesAmong(successors).flat());
  return tangled.size === 0 ? [] : files.filter(({ path }) => tangled.has(numberByPath.get(path)));
}

function importsOf(files: readonly SourceFile[], side: TestedGraph, level: UnitLevel, counting: Counting): UnitLink[] {
  const counts = ({ erased, lazy, test, onTheWay }: Dependency): boolean =>
    (counting.types || !erased) && (counting.lazy || !lazy) && !test && !onTheWay;
  return files
    .flatMap(side.graph.dependenciesOf)
    .filter(counts)
    .flatMap((link) => {
      const target = side.graph.fileAt(link.files[0] ?? '');
      if (!target || side.isTest(link.from) || side.isTest(target)) return [];
      const [from, to] = [unitOf(level, link.from), unitOf(level, target)];
      const areKin = from === to || (level === 'default' && target.layout.areKin?.(from, to));
      const { path, line, label } = evidenceOf(link);
      return areKin ? [] : [{ path, line, label, from, to, noun: nounOf(level, target), guessed: link.guessed }];
    });
}

function isCallable(side: TestedGraph, node: NodeId): boolean {
  return (
    /^(function|method|constructor)$/.test(side.graph.symbolOf(node)?.kind ?? '') &&
    !isTestCode(side.graph, node, side.isTest)
  );
}

/** A call through an interface may never reach a given implementation, so it is left out. */
function calls(side: TestedGraph): UnitLink[] {
  const { edges, fileOf, nameOf } = side.graph;
  return [...edges.kind.entries()].flatMap(([edge, kind]) => {
    const [from, to] = [itemAt(edges.from, edge), itemAt(edges.to, edge)];
    if (!(kind & Edge.call) || kind & Edge.ifParentLive || !isCallable(side, from) || !isCallable(side, to)) return [];
    const line = itemAt(edges.line, edge) || lineOf(side.graph, from);
    return [
      {
        from: functionName(side, from),
        to: functionName(side, to),
        path: fileOf(from).path,
        line,
        noun: 'function',
        label: `calls ${nameOf(to)}`,
      },
    ];
  });
}

/** Gives the unit that one was before the change. A renamed one is the one that most of its files came from. */
export function unitsBefore(level: UnitLevel, after: Side, before: Before): (unit: string) => string | undefined {
  const { pairing } = before;
  if (level === 'function') {
    const symbols = Array.from({ length: after.graph.size }, (_, node) => node).filter((node) =>
      isCallable(after, node),
    );
    const nodes = new Map(symbols.map((node) => [functionName(after, node), pairing.nodeBefore(node)]));
    return (unit) => [nodes.get(unit) ?? []].flat().map((node) => functionName(before, node))[0];
  }
  const filesOf = groupBy(after.graph.files, (file) => unitOf(level, file));
  const earlier = new Set(before.graph.files.map((file) => unitOf(level, file)));
  return memoize((unit) => {
    if (earlier.has(unit)) return unit;
    const origins = (filesOf.get(unit) ?? []).flatMap((file) => pairing.fileBefore(file) ?? []);
    const gone = [...groupBy(origins, (file) => unitOf(level, file))].filter(([origin]) => !filesOf.has(origin));
    return gone.sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
  });
}
