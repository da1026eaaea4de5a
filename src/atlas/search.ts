import { isTestCode, symbolNodesOf } from '../graph/nodes.js';
import type { NodeId } from '../graph/types.js';
import type { Side } from '../rules/rule.js';
import { referencesTo } from './references.js';

export interface Match {
  node: NodeId;
  /** It is the symbol's name, with or without that of its type. */
  isExact: boolean;
  uses: number;
}

/** The symbols whose name holds the query in any letter case: closer matches first, then tests last, then by use. */
export function searchSymbols({ graph, isTest }: Side, query: string): Match[] {
  const wanted = query.toLowerCase();
  const isQualified = query.includes('.');
  const found = graph.files.flatMap(symbolNodesOf).flatMap((node) => {
    const name = isQualified ? graph.nameOf(node) : (graph.symbolOf(node)?.name ?? '');
    const lower = name.toLowerCase();
    if (!lower.includes(wanted)) return [];
    const gap = [name === query, lower === wanted, lower.startsWith(wanted), true].indexOf(true);
    return { node, gap, inTest: Number(isTestCode(graph, node, isTest)), uses: referencesTo(graph, node).length };
  });
  return found
    .sort((a, b) => a.gap - b.gap || a.inTest - b.inTest || b.uses - a.uses)
    .map(({ node, gap, uses }) => ({ node, isExact: gap === 0, uses }));
}
