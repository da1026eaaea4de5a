import { changedSymbols, type ChangedSymbol } from '../change/symbols.js';
import { impactsOf } from '../graph/dependents.js';
import { isTestCode } from '../graph/nodes.js';
import type { Before, Comparison, Side, SymbolChange } from '../rules/rule.js';
import { groupBy, itemAt } from '../support/collections.js';
import { exposuresOf, UNEXPOSED } from './exposure.js';
import { NO_RISK, riskAssessor } from './risk.js';

type Sides = Pick<Comparison, 'after' | 'records'> & { before: Before };

/** The changed symbols, each with what it reaches and its risk. */
export function changesUnder({ after, before, records }: Sides): SymbolChange[] {
  const depth = Number(after.config.rules['blast-radius']?.depth);
  const bySide = groupBy(changedSymbols(before.graph, after.graph, before.pairing), ({ kind }): Side =>
    kind === 'removed' ? before : after,
  );
  return [...bySide].flatMap(([side, all]) => {
    const { graph, isTest, isIgnored } = side;
    const changes = all.filter(({ node }) => !isIgnored(graph.fileOf(node).path));
    const impacts = impactsOf(graph, changes.map(nodeOf), depth, isTest);
    const weighty = changes.filter((change) => mayAlterProduct(side, change)).map(nodeOf);
    const exposures = new Map(exposuresOf(side, weighty).map((exposure, index) => [weighty[index], exposure]));
    const riskOf = riskAssessor(side, records, side === before ? (path) => path : before.pairing.pathBefore);
    return changes.map((change, index) => {
      const exposure = exposures.get(change.node);
      const measured = { ...change, graph, impact: itemAt(impacts, index), exposure: exposure ?? UNEXPOSED };
      return { ...measured, altersProduct: exposure !== undefined, risk: exposure ? riskOf(measured) : NO_RISK };
    });
  });
}

function nodeOf({ node }: ChangedSymbol): ChangedSymbol['node'] {
  return node;
}

function mayAlterProduct({ graph, isTest }: Side, { kind, node, isOnlyRenamed }: ChangedSymbol): boolean {
  return kind !== 'moved' && !isOnlyRenamed && !graph.fileOf(node).sample && !isTestCode(graph, node, isTest);
}
