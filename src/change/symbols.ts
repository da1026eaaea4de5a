import { isUnread, symbolNodesOf } from '../graph/nodes.js';
import type { Graph, NodeId, SourceFile } from '../graph/types.js';
import type { Pairing } from './pairing.js';

export type ChangeKind = 'added' | 'removed' | 'modified' | 'signature' | 'moved';

export interface ChangedSymbol {
  kind: ChangeKind;
  /** In the base for a removed symbol, else in the head. */
  node: NodeId;
  /** Its code is as it was, but for names that the change replaced, its place, or whether it is exported. */
  isOnlyRenamed: boolean;
}

/**
 * Compares the digests of declarations instead of mapping line ranges to them: a digest covers a declaration without
 * its members, so an edit lands on the innermost symbol, and one that leaves the syntax tree alone lands nowhere.
 */
export function changedSymbols(base: Graph, head: Graph, pairing: Pairing): ChangedSymbol[] {
  const backward = pairing.reversed();
  const removed = touchedSymbols(base, backward).filter((node) => exactPartner(node, backward) === undefined);
  const present = touchedSymbols(head, pairing).flatMap((node) => {
    const earlier = exactPartner(node, pairing);
    const kind = kindOfChange(base, head, earlier, node);
    const isSameCode = earlier !== undefined && base.symbolOf(earlier)?.code === head.symbolOf(node)?.code;
    return kind ? [{ kind, node, isOnlyRenamed: isSameCode || pairing.isOnlyRenamed(node) }] : [];
  });
  return [
    ...present,
    ...removed.map((node) => ({ kind: 'removed' as const, node, isOnlyRenamed: backward.isOnlyRenamed(node) })),
  ];
}

function exactPartner(node: NodeId, pairing: Pairing): NodeId | undefined {
  return pairing.loose.has(node) ? undefined : pairing.nodeBefore(node);
}

function touchedSymbols(graph: Graph, pairing: Pairing): NodeId[] {
  const isTouched = (file: SourceFile): boolean => {
    const other = pairing.fileBefore(file);
    // Beside a file that does not parse, every symbol would look added or removed.
    return !other || ((other.facts !== file.facts || other.path !== file.path) && !isUnread(other));
  };
  return graph.files.filter(isTouched).flatMap(symbolNodesOf);
}

function kindOfChange(base: Graph, head: Graph, earlier: NodeId | undefined, node: NodeId): ChangeKind | undefined {
  if (earlier === undefined) return 'added';
  const [before, after] = [base.symbolOf(earlier), head.symbolOf(node)];
  if (before?.signature !== after?.signature) return 'signature';
  if (before?.code !== after?.code) return 'modified';
  if (base.fileOf(earlier).path !== head.fileOf(node).path) return 'moved';
  return isExported(base, earlier) === isExported(head, node) ? undefined : 'signature';
}

function isExported(graph: Graph, node: NodeId): boolean {
  const file = graph.fileOf(node);
  return file.facts.exports.some(({ value: [root, index] }) => root === 'symbol' && file.node + 1 + index === node);
}
