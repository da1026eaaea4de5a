import type { Endpoint } from '../endpoints/types.js';
import { isTestCode, isUnread, lineOf, symbolNodesOf } from '../graph/nodes.js';
import type { SourceFile } from '../graph/types.js';
import { entryPointsOf, type Diagnosis } from '../insight/diagnosis.js';
import { namedBy, type Named } from '../insight/names.js';
import type { Side } from '../rules/rule.js';
import { groupBy, itemAt } from '../support/collections.js';
import { clusterFiles, type Clustering } from './communities.js';
import { referencesTo } from './references.js';

export interface Overview extends Clustering {
  languages: { name: string; files: number; tests: number; symbols: number }[];
  skipped: string[];
  entryPoints: Diagnosis['entryPoints'];
  routes: (Omit<Endpoint, 'handlers'> & { handlers: Named[] })[];
  /** `files` counts the other files that name it, tests aside. */
  mostDependedOn: (Named & { line: number; files: number })[];
  tangles: { of: string; units: string[] }[];
}

const MOST_DEPENDED_ON = 20;

export function overviewOf(side: Side): Overview {
  const { graph } = side;
  const own = graph.files.filter((file) => !side.isTest(file) && !side.isExempt(file));
  const ownPaths = new Set(own.map(({ path }) => path));
  const ownFirst = <T extends { path: string }>(items: readonly T[]): T[] =>
    items.toSorted((a, b) => Number(ownPaths.has(b.path)) - Number(ownPaths.has(a.path)));
  return {
    languages: [...groupBy(graph.files, ({ layout }) => layout.language)]
      .map(([name, files]) => ({
        name,
        files: files.length,
        tests: files.filter(side.isTest).length,
        symbols: files.reduce((sum, { facts }) => sum + facts.symbols.length, 0),
      }))
      .sort((a, b) => b.files - a.files),
    skipped: graph.files.filter(isUnread).map(({ path }) => path),
    entryPoints: ownFirst(entryPointsOf(side)),
    routes: ownFirst(side.endpoints().all).map(({ kind, name, path, line, handlers }) => {
      return { kind, name, path, line, handlers: handlers.map((handler) => namedBy(graph, handler)) };
    }),
    mostDependedOn: mostDependedOn(side, own),
    tangles: tanglesOf(side),
    ...clusterFiles(graph, own),
  };
}

function mostDependedOn({ graph, isTest }: Side, files: readonly SourceFile[]): Overview['mostDependedOn'] {
  const counted = files.flatMap(symbolNodesOf).map((node) => {
    const users = referencesTo(graph, node).filter(({ from }) => !isTestCode(graph, from, isTest));
    const others = new Set(users.map(({ from }) => graph.fileOf(from)));
    others.delete(graph.fileOf(node));
    return { node, files: others.size };
  });
  return counted
    .filter(({ files }) => files > 0)
    .sort((a, b) => b.files - a.files)
    .slice(0, MOST_DEPENDED_ON)
    .map(({ node, files }) => ({ ...namedBy(graph, node), line: lineOf(graph, node), files }));
}

/** As the `cycle` rule finds them by default. */
function tanglesOf(side: Side): Overview['tangles'] {
  return side
    .tangles('default', { types: false, lazy: false })
    .certain()
    .map(({ units, links }) => ({ of: itemAt(links, 0).noun, units }))
    .sort((a, b) => b.units.length - a.units.length);
}
