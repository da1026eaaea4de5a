import { changedSymbols, type ChangeKind } from '../change/symbols.js';
import { isTestCode } from '../graph/nodes.js';
import { rankSymbols } from '../graph/rank.js';
import type { NodeId } from '../graph/types.js';
import { spell, namedBy } from '../insight/names.js';
import type { Subject } from '../insight/subject.js';
import type { Before, Side } from '../rules/rule.js';
import { compareText } from '../support/text.js';
import { codeOf } from './diagram.js';
import { nodesOfFile, referencesTo, type Reference } from './references.js';

/** What a map is about: a focus, or a change. */
export interface Interest {
  /** As a phrase. */
  name: string;
  /** Symbols and files of the head, each with why it is one. */
  subjects: Map<NodeId, ChangeKind | 'focus'>;
  /** Symbols of the base. */
  removed: NodeId[];
  /** Edited paths in which no symbol changed. */
  otherFiles: string[];
  /** The uses of all these from other code of the head. */
  uses: Reference[];
}

/** The part of the random walk that starts at users, so that a map looks up as well as down. */
const USERS_SHARE = 0.3;

export function interestInSubject({ graph }: Side, subject: Subject): Interest {
  const subjects = new Map(codeOf(graph, subject).map((node) => [node, 'focus' as const]));
  const name = subject.symbol === undefined ? subject.path || '.' : spell(namedBy(graph, subject.symbol));
  const uses = [...subjects.keys()].flatMap((node) => referencesTo(graph, node));
  return { name, subjects, removed: [], otherFiles: [], uses: uses.filter(({ from }) => !subjects.has(from)) };
}

export function interestInChange({ graph }: Side, before: Before): Interest {
  const { pairing } = before;
  const changes = changedSymbols(before.graph, graph, pairing);
  const subjects = new Map(changes.filter(({ kind }) => kind !== 'removed').map(({ node, kind }) => [node, kind]));
  const removed = changes.filter(({ kind }) => kind === 'removed').map(({ node }) => node);
  const withSymbols = new Set([
    ...[...subjects.keys()].map((node) => graph.fileOf(node).path),
    ...removed.map((node) => before.graph.fileOf(node).path),
  ]);
  const formerUses = removed
    .flatMap((node) => referencesTo(before.graph, node))
    .flatMap((use) => {
      const from = pairing.reversed().nodeBefore(use.from);
      // Where its file was edited, the line of a former use no longer holds.
      const isPlaceable = from !== undefined && (graph.symbolOf(from) ?? !pairing.edited.has(graph.fileOf(from).path));
      return isPlaceable ? { ...use, from } : [];
    });
  const uses = [...[...subjects.keys()].flatMap((node) => referencesTo(graph, node)), ...formerUses];
  return {
    name: 'the change',
    subjects,
    removed,
    otherFiles: [...pairing.edited].filter((path) => !withSymbols.has(path)).sort(compareText),
    uses: uses.filter(({ from }) => !subjects.has(from)),
  };
}

/** PageRank of every node, personalised to the interest if there is one. Tests lend rank only when they are of it. */
export function ranksFor({ graph, isTest, isExempt }: Side, interest?: Interest): Float64Array {
  const isOwn = (node: NodeId): boolean => !isTestCode(graph, node, isTest) && !isExempt(graph.fileOf(node));
  if (!interest) return rankSymbols(graph, isOwn);
  const edited = interest.otherFiles.flatMap((path) => graph.fileAt(path) ?? []).flatMap(nodesOfFile);
  const subjects = new Set([...interest.subjects.keys(), ...edited]);
  const users = new Set(interest.uses.map(({ from }) => from).filter(isOwn));
  const favoured = new Map([
    ...[...users].map((node) => [node, USERS_SHARE / users.size] as const),
    ...[...subjects].map((node) => [node, (1 - USERS_SHARE) / subjects.size] as const),
  ]);
  return rankSymbols(graph, (node) => subjects.has(node) || isOwn(node), favoured);
}
