import type { Dependent } from '../../graph/dependents.js';
import { lineOf } from '../../graph/nodes.js';
import type { Graph, NodeId } from '../../graph/types.js';
import type { SymbolChange } from '../../rules/rule.js';
import { uniqueBy } from '../../support/collections.js';
import { changesToReview, kindInWords, neighbourListings, reasonsOf, waysInto } from '../review.js';
import type { ChangeEntry, Report } from '../types.js';
import type { Compared, FileTable } from './files.js';
import { mergedListings, pageListing } from './listings.js';
import type { FileId, PageChange, PageData, PageDependent, PageReach } from './types.js';

/** Changed symbols times files would make a page too large to open, so the symbols share this many rows. */
const MOST_ROWS = 40_000;
const FEWEST_ROWS_EACH = 10;

export function reachOfChanges(
  report: Report,
  compared: Compared,
  table: FileTable,
): Pick<PageData, 'changes' | 'reach'> {
  const byKey = new Map(compared.changes.map((change) => [keyOf(placeOf(change)), change]));
  const paired = [...new Set([...changesToReview(report), ...report.changes])].flatMap((entry) => {
    const change = byKey.get(keyOf(entry));
    return change ? [{ entry, change, ways: waysInto(entry) }] : [];
  });
  const most = shareOfRows(
    paired.flatMap(({ change: { impact }, ways }) => [
      impact.files,
      impact.tests.length,
      ...ways.map(({ items }) => items.length),
    ]),
  );
  const changes = paired.map(({ entry, change, ways }): PageChange => {
    const { path, line, symbol, risk } = entry;
    const verdict = { kind: kindInWords(entry), risk: risk.level, reasons: reasonsOf(entry) };
    const listings = ways.map((listing) => pageListing(listing, most));
    return { path, line, symbol, ...verdict, ...reachOfOne(change, table, most), listings };
  });
  const edits = paired.map(({ change }) => change).filter(({ kind }) => kind !== 'moved');
  const allWays = mergedListings(paired.flatMap(({ ways }) => ways));
  const listings = [...allWays, ...neighbourListings(report)].map((listing) => pageListing(listing, Infinity));
  return { changes, reach: compared.before && { ...reachOfAll(edits, table), listings } };
}

type FileReach = Omit<PageReach, 'listings'>;
type Identity = Pick<ChangeEntry, 'path' | 'line' | 'symbol' | 'kind'>;

function placeOf({ graph, node, kind }: SymbolChange): Identity {
  return { path: graph.fileOf(node).path, line: lineOf(graph, node), symbol: graph.nameOf(node), kind };
}

function keyOf({ path, line, symbol, kind }: Identity): string {
  return [path, line, symbol, kind].join('\0');
}

/** The length that lists may have. What short ones leave over goes to the long ones. */
function shareOfRows(lengths: number[]): number {
  let left = MOST_ROWS;
  for (const [index, length] of lengths.sort((a, b) => a - b).entries()) {
    const share = Math.floor(left / (lengths.length - index));
    if (length > share) return Math.max(share, FEWEST_ROWS_EACH);
    left -= length;
  }
  return Infinity;
}

function reachOfOne({ graph, impact }: SymbolChange, table: FileTable, most: number): FileReach {
  const nearest = uniqueBy(impact.dependents, ({ node }) => graph.fileOf(node)).slice(0, most);
  return {
    dependents: nearest.map((dependent) => rowOf(graph, dependent, table)),
    dependentCount: impact.files,
    tests: impact.tests.slice(0, most).map((path) => table.idOf(graph, path)),
    testCount: impact.tests.length,
  };
}

function reachOfAll(changes: readonly SymbolChange[], table: FileTable): FileReach {
  const own = new Set(changes.map(({ graph, node }) => fileIdOf(graph, node, table)));
  const nearest = new Map<FileId, PageDependent>();
  const tests = new Set<FileId>();
  for (const { graph, impact } of changes) {
    for (const path of impact.tests) tests.add(table.idOf(graph, path));
    for (const dependent of impact.dependents) {
      const file = fileIdOf(graph, dependent.node, table);
      const [, known = Infinity] = nearest.get(file) ?? [];
      if (!own.has(file) && dependent.distance < known) nearest.set(file, rowOf(graph, dependent, table));
    }
  }
  return {
    dependents: [...nearest.values()].sort(([, a], [, b]) => a - b),
    dependentCount: nearest.size,
    tests: [...tests].sort((a, b) => a - b),
    testCount: tests.size,
  };
}

function rowOf(graph: Graph, { node, distance, uses, line }: Dependent, table: FileTable): PageDependent {
  const name = graph.nameOf(uses) || 'top-level code';
  return [fileIdOf(graph, node, table), distance, fileIdOf(graph, uses, table), line || lineOf(graph, node), name];
}

function fileIdOf(graph: Graph, node: NodeId, { idOf }: FileTable): FileId {
  return idOf(graph, graph.fileOf(node).path);
}
