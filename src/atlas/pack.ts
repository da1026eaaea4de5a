import { isTestCode } from '../graph/nodes.js';
import type { Graph, NodeId } from '../graph/types.js';
import { namedBy } from '../insight/names.js';
import type { Side } from '../rules/rule.js';
import { append, itemAt, uniqueBy } from '../support/collections.js';
import { renderWithin, tokensIn } from './budget.js';
import { ranksFor, type Interest } from './interest.js';
import { renderExcerpts, type Excerpt, type Omission } from './pack-text.js';
import type { LinesOf, MapRequest } from './page.js';
import { spanOf } from './references.js';
import { maskKeys, usuallyHoldsSecrets } from './secrets.js';

export interface Sources {
  after: Side;
  before: Side | undefined;
  head: LinesOf;
  base: LinesOf;
}

type Candidate = Omit<Excerpt, 'source'>;

/** Of a use in top-level code, which has no span. */
const LINES_AROUND = 2;
/** The part of the budget that is kept for saying what was left out. */
const OMISSIONS_SHARE = 0.05;
const OMISSIONS_HEADING = 25;
const MOST_NAMED = 30;

/** The subjects whole, then the code that names them, as far as the budget goes. Tests come after other code. */
export async function renderPack(
  sources: Sources,
  interest: Interest,
  { tokens, format }: MapRequest,
): Promise<string> {
  const render = (excerpts: readonly Excerpt[], omitted: readonly Omission[], named: number): string =>
    renderExcerpts(
      { about: interest.name, excerpts, omitted: omitted.slice(0, named), omissions: omitted.length },
      format,
    );
  const empty = tokensIn(render([], [], 0));
  const excerpts: Excerpt[] = [];
  const omitted: Omission[] = [];
  const packed = new Map<string, Excerpt[]>();
  const reserve = OMISSIONS_HEADING + tokens * OMISSIONS_SHARE;
  let left = tokens - empty - reserve;
  for (const candidate of candidatesOf(sources, interest)) {
    const { path, symbol, role, start } = candidate;
    const place = `${role === 'removed'} ${path}`;
    if (usuallyHoldsSecrets(path)) {
      omitted.push({ path, symbol: null, reason: 'secrets' });
      continue;
    }
    if (packed.get(place)?.some((other) => other.start <= start && candidate.end <= other.end)) continue;
    const excerpt = await read(candidate, role === 'removed' ? sources.base : sources.head, left);
    const cost = excerpt ? tokensIn(render([excerpt], [], 0)) - empty + 1 : Infinity;
    if (excerpt && cost <= left) {
      left -= cost;
      excerpts.push(excerpt);
      append(packed, place, excerpt);
    } else omitted.push({ path, symbol, reason: 'budget' });
  }
  const unseen = interest.otherFiles.map((path): Omission => ({ path, symbol: null, reason: 'no-symbol' }));
  const all = uniqueBy([...omitted, ...unseen], ({ path, symbol }) => `${path}#${symbol}`).sort(
    (a, b) => Number(b.reason === 'secrets') - Number(a.reason === 'secrets'),
  );
  return renderWithin(tokens, all.slice(0, MOST_NAMED), ({ length }) => render(excerpts, all, length));
}

/** Undefined for what is plainly too long. */
async function read(candidate: Candidate, linesOf: LinesOf, tokens: number): Promise<Excerpt | undefined> {
  if (candidate.end - candidate.start > tokens) return undefined;
  const lines = (await linesOf(candidate.path)).slice(candidate.start - 1, candidate.end);
  const source = lines.join('\n').trimEnd();
  if (tokensIn(source) > tokens) return undefined;
  return { ...candidate, end: candidate.start + source.split('\n').length - 1, source: maskKeys(source) };
}

function candidatesOf({ after, before }: Sources, interest: Interest): Candidate[] {
  const { graph, isTest, isIgnored } = after;
  const ranks = ranksFor(after, interest);
  const outermost = (node: NodeId): NodeId =>
    interest.subjects.has(graph.parentOf(node)) && graph.symbolOf(graph.parentOf(node))
      ? outermost(graph.parentOf(node))
      : node;
  // A type comes before its members, so that they are not packed twice.
  const byRank = (a: NodeId, b: NodeId): number => itemAt(ranks, outermost(b)) - itemAt(ranks, outermost(a)) || a - b;
  const subjects = [...interest.subjects]
    .filter(([node]) => graph.symbolOf(node))
    .sort(([a], [b]) => byRank(a, b))
    .map(([node, role]) => ({ node, candidate: candidateOf(graph, node, role) }));
  const dependents = uniqueBy(interest.uses, ({ from, line }) => (graph.symbolOf(from) ? from : `${from} ${line}`))
    .filter(({ from }) => !isIgnored(graph.fileOf(from).path))
    .sort((a, b) => byRank(a.from, b.from) || a.line - b.line)
    .map(({ from: node, line }) => {
      const around = { start: Math.max(1, line - LINES_AROUND), end: line + LINES_AROUND };
      return { node, candidate: { ...candidateOf(graph, node, 'dependent'), ...(!graph.symbolOf(node) && around) } };
    });
  const among = (list: typeof dependents, inTests: boolean): Candidate[] =>
    list.filter(({ node }) => isTestCode(graph, node, isTest) === inTests).map(({ candidate }) => candidate);
  const removed = before ? interest.removed.map((node) => candidateOf(before.graph, node, 'removed')) : [];
  // The tests that merely use it are many, and `gate impact` lists them.
  return [...among(subjects, false), ...removed, ...among(dependents, false), ...among(subjects, true)];
}

function candidateOf(graph: Graph, node: NodeId, role: Excerpt['role']): Candidate {
  const [start, end] = spanOf(graph, node);
  return { ...namedBy(graph, node), role, start, end };
}
