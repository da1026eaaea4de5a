import type { SymbolFact } from '../facts/types.js';
import type { Graph } from '../graph/types.js';
import { groupBy } from '../support/collections.js';

/** Old name to new, where a file loses and gains symbols of one kind. A wrong guess makes no digests match. */
export function likelyRenames(base: Graph, head: Graph, moves: ReadonlyMap<string, string>): Map<string, string> {
  const renames = new Map<string, string>();
  for (const { path, facts } of head.files) {
    const earlier = base.fileAt(moves.get(path) ?? path)?.facts;
    if (!earlier || earlier === facts) continue;
    const gained = groupBy(onlyIn(facts.symbols, earlier.symbols), ({ kind }) => kind);
    for (const [kind, lost] of groupBy(onlyIn(earlier.symbols, facts.symbols), (symbol) => symbol.kind)) {
      const candidates = gained.get(kind) ?? [];
      lost.forEach(({ name, code }, index) => {
        const inOrder = candidates.length === lost.length ? candidates[index] : undefined;
        const successor = candidates.find((candidate) => candidate.code === code) ?? inOrder;
        if (successor && !renames.has(name)) renames.set(name, successor.name);
      });
    }
  }
  return renames;
}

function onlyIn(symbols: readonly SymbolFact[], others: readonly SymbolFact[]): SymbolFact[] {
  const names = new Set(others.map(({ name }) => name));
  return symbols.filter(({ name }) => !names.has(name));
}
