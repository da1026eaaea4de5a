import { TOP_LEVEL } from '../../facts/types.js';
import type { SourceFile } from '../../graph/types.js';
import type { Before, SymbolChange } from '../rule.js';

/** Whether a symbol does something else now, and was not just moved, renamed or exported. */
export function isRealEdit({ kind, graph, node, isOnlyRenamed }: SymbolChange, before: Before): boolean {
  if (kind === 'moved' || isOnlyRenamed) return false;
  const partner = kind === 'removed' ? undefined : before.pairing.nodeBefore(node);
  const [now, earlier] = [graph.symbolOf(node), partner === undefined ? undefined : before.graph.symbolOf(partner)];
  return now?.code !== earlier?.code || now?.signature !== earlier?.signature;
}

/** Top-level code has no digest. Its number of uses is what no move, rename or layout changes. */
export function hasTopLevelEdit(file: SourceFile, earlier: SourceFile): boolean {
  const usesIn = ({ facts }: SourceFile): number =>
    facts.runsCode ? facts.references.filter(({ from }) => from === TOP_LEVEL).length : 0;
  return file.facts !== earlier.facts && usesIn(file) !== usesIn(earlier);
}
