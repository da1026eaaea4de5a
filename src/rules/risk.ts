import type { Level } from '../config/types.js';
import { choice, described } from '../config/values.js';
import { lineOf } from '../graph/nodes.js';
import { dependentsAsEvidence, outermostOnly } from './parts/radius.js';
import { defineRule, RISK_LEVELS, type RiskLevel } from './rule.js';

const limit = choice([...RISK_LEVELS, 'off']);
const FIX = 'Have it reviewed with care. Tests that reach it and a simpler body lower the risk.';

function isAtLeast(level: RiskLevel, least: RiskLevel | 'off' = 'off'): boolean {
  return least !== 'off' && RISK_LEVELS.indexOf(level) >= RISK_LEVELS.indexOf(least);
}

export const risk = defineRule({
  id: 'risk',
  about: 'once',
  docs: {
    summary: 'A changed symbol has a risk level at or above a limit.',
    details:
      "The level comes from the symbol's dependents, PageRank, complexity, churn, endpoints and lack of tests. " +
      'No preset sets a limit.',
    fix: FIX,
  },
  options: {
    warn: described(limit, 'Warn from this risk level up.'),
    fail: described(limit, 'Fail from this risk level up.'),
  },
  check({ changes, options }) {
    const severity = options.severity as Level | undefined;
    const limits = severity && !options.warn && !options.fail ? ({ warn: 'high', fail: 'off' } as const) : options;
    const risky = changes.flatMap((change) => {
      const crossed = (['fail', 'warn'] as const).find((key) => isAtLeast(change.risk.level, limits[key]));
      return crossed && change.altersProduct ? { ...change, crossed } : [];
    });
    return outermostOnly(risky, changes, (change) => change.risk.score).map(({ outermost, worst }) => {
      const { graph, crossed, risk: found } = worst;
      const symbol = graph.nameOf(outermost);
      const reasons = found.reasons.length > 0 ? `: ${found.reasons.join('; ')}` : '';
      return {
        path: graph.fileOf(outermost).path,
        line: lineOf(graph, outermost),
        symbol,
        severity: severity ?? crossed,
        message: `The change to ${graph.nameOf(worst.node)} has a ${found.level} risk${reasons}.`,
        fix: FIX,
        evidence: dependentsAsEvidence(worst),
        identity: [symbol],
        isNew: true,
      };
    });
  },
});
