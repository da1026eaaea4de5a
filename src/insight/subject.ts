import { distance } from 'fastest-levenshtein';
import { splitEntry } from '../config/types.js';
import { symbolNodesOf } from '../graph/nodes.js';
import type { Graph, NodeId } from '../graph/types.js';
import { GateError } from '../support/errors.js';
import { foldersAbove, nameOf, withoutExtension } from '../support/paths.js';
import { compareText } from '../support/text.js';

/** What a user asked about: a file or folder, or a symbol of a file. */
export interface Subject {
  path: string;
  symbol?: NodeId;
}

const MOST_SUGGESTED = 3;

/** `read` gives the paths that a typed one may mean. `otherNames` are what else the user may have meant to type. */
export function findSubject(
  graph: Graph,
  typed: string,
  read: (typed: string) => string[],
  otherNames: readonly string[] = [],
): Subject {
  const known = new Set([...graph.paths].flatMap((path) => [path, ...foldersAbove(path)]));
  const existing = (path: string): string | undefined => read(path).find((reading) => known.has(reading));
  const whole = existing(typed);
  if (whole !== undefined) return { path: whole };

  const { pattern, symbol } = splitEntry(typed);
  const path = existing(pattern);
  if (path === undefined) {
    const what = otherNames.length > 0 && !/[./#]/.test(typed) ? 'rule or file' : 'file';
    throw notFound(`There is no ${what} "${pattern}".`, read(pattern), [
      ...graph.files.map((file) => ({ name: file.path, spellings: spellingsOf(file.path) })),
      ...otherNames.map((name) => ({ name, spellings: [name] })),
      ...(/[./]/.test(typed) ? [] : graph.files.flatMap((file) => symbolCandidates(graph, symbolNodesOf(file)))),
    ]);
  }
  return symbol ? symbolIn(graph, path, symbol) : { path };
}

function symbolIn(graph: Graph, path: string, name: string): Subject {
  const file = graph.fileAt(path);
  if (!file) throw new GateError(`${path} is no source file that Gate reads, so it has no symbols.`);
  const own = symbolNodesOf(file);
  const symbol = own.find((node) => graph.nameOf(node) === name) ?? exportedAs(graph, file.node, name);
  if (symbol !== undefined) return { path: graph.fileOf(symbol).path, symbol };
  const problem = file.facts.problem?.fatal ? ` Gate could not read it: ${file.facts.problem.reason}.` : '';
  const candidates = symbolCandidates(graph, [...new Set([...own, ...graph.exportedBy(file)])]);
  throw notFound(`${path} has no symbol "${name}".${problem}`, [name], candidates);
}

/** Follows re-exports and inheritance. */
function exportedAs(graph: Graph, file: NodeId, name: string): NodeId | undefined {
  let holder = file;
  for (const part of name.split('.')) {
    const member = graph.memberOf(holder, part);
    if (member === undefined || member === holder) return undefined;
    holder = member;
  }
  return graph.symbolOf(holder) && holder;
}

interface Candidate {
  name: string;
  /** The ways in which a user may have typed it. */
  spellings: string[];
}

function spellingsOf(path: string): string[] {
  return [path, nameOf(path)].flatMap((spelling) => [spelling, withoutExtension(spelling)]);
}

function symbolCandidates(graph: Graph, nodes: readonly NodeId[]): Candidate[] {
  return nodes.flatMap((node) => {
    const symbol = graph.symbolOf(node);
    const name = graph.nameOf(node);
    return symbol ? { name: `${graph.fileOf(node).path}#${name}`, spellings: [name, symbol.name] } : [];
  });
}

function notFound(message: string, typed: readonly string[], candidates: readonly Candidate[]): GateError {
  const gapTo = (spelling: string): number =>
    Math.min(...typed.map((word) => distance(word.toLowerCase(), spelling.toLowerCase())));
  const ranked = candidates
    .map(({ name, spellings }) => ({ name, gap: Math.min(...spellings.map(gapTo)) }))
    .sort((a, b) => a.gap - b.gap || a.name.length - b.name.length || compareText(a.name, b.name));
  const close = ranked.filter(({ gap }) => gap <= (ranked[0]?.gap ?? 0) + 1).slice(0, MOST_SUGGESTED);
  return new GateError(close.length > 0 ? `${message} Nearest: ${close.map(({ name }) => name).join(', ')}` : message);
}
