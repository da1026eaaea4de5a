import { changedSymbols, type ChangeKind } from '../change/symbols.js';
import { isUnread, symbolNodesOf } from '../graph/nodes.js';
import type { Graph, SourceFile } from '../graph/types.js';
import type { Before, Side } from '../rules/rule.js';
import { groupBy, itemAt } from '../support/collections.js';
import { isInside } from '../support/paths.js';
import { compareText } from '../support/text.js';
import { namedBy, type Named } from './names.js';
import { spreadFrom, type Origins, type Spread } from './spread.js';
import type { Subject } from './subject.js';
import { withMembers } from './uses.js';

export interface ImpactReport {
  /** `kind` is null for what the user named. */
  subjects: (Named & { kind: ChangeKind | null })[];
  /** Files other than tests and the subjects' own, nearest first, each with its symbols at that distance. */
  dependents: { path: string; distance: number; symbols: string[] }[];
  tests: string[];
  /** Files among the subjects whose effect Gate cannot follow: they do not parse, or are no source and not imported. */
  untraced: string[];
}

export function impactOfSubject(side: Side, { path, symbol }: Subject): ImpactReport {
  const { graph } = side;
  const paths = [...graph.paths].filter((candidate) => isInside(candidate, path));
  const origins =
    symbol === undefined ? wholeFiles(graph, paths) : { symbols: [...withMembers(graph, symbol)], loaded: [] };
  const subject = symbol === undefined ? { path: path || '.', symbol: null } : namedBy(graph, symbol);
  return {
    subjects: [{ ...subject, kind: null }],
    ...summarise(side, [{ side, spread: spreadFrom(side, origins), pathNow: (same) => same }], new Set(paths)),
    untraced: untracedAmong(paths, [graph]),
  };
}

export function impactOfChange(after: Side, before: Before): ImpactReport {
  const { pairing } = before;
  const changes = changedSymbols(before.graph, after.graph, pairing).map(({ kind, node }) => {
    const { graph } = kind === 'removed' ? before : after;
    return { ...namedBy(graph, node), kind, node };
  });
  const withChanges = new Set(changes.map(({ path }) => path));
  const edited = [...pairing.edited].sort(compareText);
  const [present, gone] = [
    edited.filter((path) => after.graph.paths.has(path)),
    edited.filter((path) => !after.graph.paths.has(path)),
  ];

  // Top-level code has no digest, so any edit of a file that has some may have changed it.
  const running = present.filter((path) => after.graph.fileAt(path)?.facts.runsCode);
  const rewired = present.filter((path) => {
    const file = after.graph.fileAt(path);
    if (!file || isUnread(file) || after.isTest(file)) return true;
    return !withChanges.has(path) && wiringOf(file) !== wiringOf(pairing.fileBefore(file));
  });
  const whole = wholeFiles(after.graph, rewired);
  const nodesOf = (isRemoved: boolean): number[] =>
    changes.filter(({ kind }) => (kind === 'removed') === isRemoved).map(({ node }) => node);
  const inHead = { symbols: [...nodesOf(false), ...whole.symbols], loaded: [...running, ...whole.loaded] };
  const inBase = { symbols: nodesOf(true), loaded: wholeFiles(before.graph, gone).loaded };
  const traces = [
    { side: after, spread: spreadFrom(after, inHead), pathNow: (same: string) => same },
    { side: before, spread: spreadFrom(before, inBase), pathNow: pairing.reversed().pathBefore },
  ];

  const kindOf = (path: string): ChangeKind =>
    gone.includes(path) ? 'removed' : pairing.pathBefore(path) === undefined ? 'added' : 'modified';
  const files = [...new Set([...running, ...rewired, ...gone])].filter((path) => !withChanges.has(path));
  return {
    subjects: [
      ...changes.map(({ path, symbol, kind }) => ({ path, symbol, kind })),
      ...files.map((path) => ({ path, symbol: null, kind: kindOf(path) })),
    ].sort((a, b) => compareText(a.path, b.path)),
    ...summarise(after, traces, new Set([...withChanges, ...files])),
    untraced: untracedAmong(edited, [after.graph, before.graph]),
  };
}

function wholeFiles(graph: Graph, paths: readonly string[]): Origins {
  const hasTopLevel = (file: SourceFile | undefined): boolean =>
    !file ||
    isUnread(file) ||
    file.facts.runsCode === true ||
    file.facts.exports.some(({ value: [root] }) => root !== 'symbol');
  const files = paths.flatMap((path) => graph.fileAt(path) ?? []);
  return { symbols: files.flatMap(symbolNodesOf), loaded: paths.filter((path) => hasTopLevel(graph.fileAt(path))) };
}

/** Where a file's imports lead, and what it passes on. */
function wiringOf(file: SourceFile | undefined): string {
  const names = file?.facts.imports.map((fact) => fact.names.map(({ name }) => name));
  return JSON.stringify([file?.resolutions, names, file?.facts.exports]);
}

interface Trace {
  side: Side;
  spread: Spread;
  /** Undefined for a file that is gone. */
  pathNow(path: string): string | undefined;
}

function summarise(
  head: Side,
  traces: readonly Trace[],
  own: ReadonlySet<string>,
): Pick<ImpactReport, 'dependents' | 'tests'> {
  const reached = traces.flatMap(({ side: { graph }, spread, pathNow }) =>
    [...spread.distances].flatMap(([node, distance]) => {
      const path = pathNow(graph.fileOf(node).path);
      return path === undefined || own.has(path) ? [] : { path, distance, symbol: graph.nameOf(node) };
    }),
  );
  reached.sort((a, b) => a.distance - b.distance || compareText(a.path, b.path));
  const dependents = [...groupBy(reached, ({ path }) => path)].map(([path, inFile]) => {
    const { distance } = itemAt(inFile, 0);
    const nearest = inFile.filter((one) => one.distance === distance && one.symbol !== '');
    return { path, distance, symbols: [...new Set(nearest.map(({ symbol }) => symbol))] };
  });

  const imported = new Set(head.graph.dependencies().flatMap(({ files }) => files));
  const isSupport = (file: SourceFile): boolean => {
    const holdsTests = file.facts.runsCode === true || file.facts.symbols.some(({ test }) => test);
    return !holdsTests && (file.sample || imported.has(file.path));
  };
  const tests = traces
    .flatMap(({ spread, pathNow }) =>
      [...spread.tests].flatMap(({ path }) => head.graph.fileAt(pathNow(path) ?? '') ?? []),
    )
    .filter((file) => !isSupport(file));
  return { dependents, tests: [...new Set(tests.map(({ path }) => path))].sort(compareText) };
}

function untracedAmong(paths: readonly string[], graphs: readonly Graph[]): string[] {
  const imported = new Set(graphs.flatMap(({ dependencies }) => dependencies().flatMap(({ files }) => files)));
  return paths.filter((path) => {
    const [file] = graphs.flatMap((graph) => graph.fileAt(path) ?? []);
    return file ? isUnread(file) : !imported.has(path);
  });
}
