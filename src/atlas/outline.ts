import type { SymbolKind } from '../facts/types.js';
import { isTestCode, isUnread, lineOf, symbolNodesOf } from '../graph/nodes.js';
import type { Graph, NodeId } from '../graph/types.js';
import { code } from '../report/markdown/escape.js';
import type { Side } from '../rules/rule.js';
import { groupBy, itemAt } from '../support/collections.js';
import { count, printable } from '../support/text.js';
import { renderWithin, tokensIn } from './budget.js';
import { headingOf } from './heading.js';
import { ranksFor, type Interest } from './interest.js';
import { compactJson, fenced, type LinesOf, type MapFormat, type MapRequest } from './page.js';
import { referencesTo, spanOf } from './references.js';
import { usuallyHoldsSecrets } from './secrets.js';

export interface Heading {
  path: string;
  symbol: string;
  kind: SymbolKind;
  line: number;
  /** How many symbols lie around it. */
  depth: number;
  signature: string;
}

/** The subjects come first until they have taken this much of the budget. */
const SUBJECTS_SHARE = 0.5;
/** A helper inherits the rank of its one caller, and says far less about the repository. */
const UNSHARED_WEIGHT = 0.2;
/** Rank pools in types and constants, which lead nowhere, while their headings tell least. */
const KIND_WEIGHTS: Record<SymbolKind, number> = {
  function: 1,
  method: 1,
  constructor: 1,
  class: 0.5,
  interface: 0.25,
  enum: 0.25,
  namespace: 0.25,
  variable: 0.25,
  type: 0.1,
};
const MOST_MISSES = 10;

/** The signatures of the highest rank that fit, by file. A member brings the heading of its type. */
export async function renderOutline(
  side: Side,
  interest: Interest | undefined,
  linesOf: LinesOf,
  { tokens, format }: MapRequest,
): Promise<string> {
  const { graph } = side;
  const { ranked, total } = rankedSymbols(side, interest);
  const render = (headings: readonly Heading[]): string => RENDERERS[format](headings, total, interest?.name);
  const chosen = new Map<NodeId, Heading>();
  const firstOfFile = new Map<string, Heading>();
  let spent = tokensIn(render([]));

  async function take(nodes: readonly NodeId[], limit: number): Promise<void> {
    let misses = 0;
    for (const node of nodes) {
      if (chosen.has(node)) continue;
      const missing = withParents(graph, node).filter((part) => !chosen.has(part));
      const added = await Promise.all(missing.map((part) => describeSymbol(graph, part, linesOf)));
      const { path } = graph.fileOf(node);
      const neighbour = [firstOfFile.get(path) ?? []].flat();
      const cost = tokensIn(render([...neighbour, ...added])) - tokensIn(render(neighbour));
      if (spent + cost > limit) {
        if (++misses > MOST_MISSES) return;
        continue;
      }
      spent += cost;
      firstOfFile.set(path, itemAt(added, 0));
      missing.forEach((part, index) => chosen.set(part, itemAt(added, index)));
    }
  }

  const subjects = ranked.filter((node) => interest?.subjects.has(node));
  await take(subjects, tokens * SUBJECTS_SHARE);
  await take(ranked, tokens);
  return renderWithin(tokens, [...chosen.values()], render);
}

export async function describeSymbol(graph: Graph, node: NodeId, linesOf: LinesOf): Promise<Heading> {
  const { path } = graph.fileOf(node);
  const { kind = 'variable' } = graph.symbolOf(node) ?? {};
  const line = lineOf(graph, node);
  const lines = usuallyHoldsSecrets(path) ? [] : (await linesOf(path)).slice(line - 1, spanOf(graph, node)[1]);
  const symbol = graph.nameOf(node);
  const depth = withParents(graph, node).length - 1;
  return { path, symbol, kind, line, depth, signature: headingOf(lines, kind) || `${kind} ${symbol}` };
}

function withParents(graph: Graph, node: NodeId): NodeId[] {
  return graph.symbolOf(node) ? [...withParents(graph, graph.parentOf(node)), node] : [];
}

function rankedSymbols(side: Side, interest: Interest | undefined): { ranked: NodeId[]; total: number } {
  const { graph, isTest, isExempt } = side;
  const ranks = ranksFor(side, interest);
  const isSubject = (node: NodeId): boolean => interest?.subjects.has(node) === true;
  const shown = graph.files
    .filter((file) => !isUnread(file) && !usuallyHoldsSecrets(file.path))
    .flatMap(symbolNodesOf)
    .filter((node) => isSubject(node) || !(isTestCode(graph, node, isTest) || isExempt(graph.fileOf(node))));
  const sharingOf = (node: NodeId): number => {
    const users = new Set(referencesTo(graph, node).map(({ from }) => graph.fileOf(from)));
    users.delete(graph.fileOf(node));
    if (users.size === 0) return UNSHARED_WEIGHT;
    // Around an interest, nearness says more than fame.
    return interest ? 1 : Math.sqrt(users.size);
  };
  const weightOf = (node: NodeId): number => KIND_WEIGHTS[graph.symbolOf(node)?.kind ?? 'variable'] * sharingOf(node);
  const ranked = shown
    .filter((node) => itemAt(ranks, node) > 0)
    .map((node) => ({ node, worth: itemAt(ranks, node) * weightOf(node) }))
    .sort((a, b) => b.worth - a.worth);
  return { ranked: ranked.map(({ node }) => node), total: shown.length };
}

type Renderer = (headings: readonly Heading[], total: number, about: string | undefined) => string;

/** Files keep the order in which they were chosen. */
function byFile(headings: readonly Heading[]): [string, Heading[]][] {
  return [...groupBy(headings, ({ path }) => path)].map(([path, own]) => [path, own.sort((a, b) => a.line - b.line)]);
}

function listing(headings: readonly Heading[]): string {
  const lines = byFile(headings).flatMap(([path, own]) => [
    path,
    ...new Set(own.map(({ line, depth, signature }) => `  ${'  '.repeat(depth)}${line}: ${signature}`)),
  ]);
  return lines.map(printable).join('\n');
}

function caption(shown: number, total: number, about: string | undefined): string {
  return `${shown} of ${count(total, 'symbol')}, by PageRank${about === undefined ? '' : ` from ${about}`}.`;
}

const RENDERERS: Record<MapFormat, Renderer> = {
  text: (headings, total, about) => `${printable(caption(headings.length, total, about))}\n\n${listing(headings)}\n`,
  markdown: (headings, total, about) =>
    `${caption(headings.length, total, about && code(about))}\n\n${fenced(listing(headings))}\n`,
  json: (headings, total) =>
    compactJson({
      total,
      files: byFile(headings).map(([path, own]) => ({
        path,
        symbols: own.map(({ symbol, kind, line, signature }) => ({ symbol, kind, line, signature })),
      })),
    }),
};
