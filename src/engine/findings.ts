import { createHash } from 'node:crypto';
import { rankOf } from '../config/types.js';
import type { Finding, Verdict } from '../report/types.js';
import type { RuleDraft } from '../rules/rule.js';
import { groupBy } from '../support/collections.js';
import { compareText } from '../support/text.js';

function inReportOrder(a: RuleDraft, b: RuleDraft): number {
  return (
    rankOf(b.severity) - rankOf(a.severity) ||
    compareText(a.path, b.path) ||
    a.line - b.line ||
    compareText(a.rule, b.rule) ||
    compareText(a.message, b.message)
  );
}

/** Splits one side's drafts into new and old findings, in report order. */
export function findingsOf(drafts: readonly RuleDraft[]): { fresh: Finding[]; old: Finding[] } {
  const fingerprints = new Map<RuleDraft, string>();
  for (const [identity, alike] of groupBy(drafts, (draft) => JSON.stringify([draft.rule, ...draft.identity]))) {
    // The path comes in only to tell namesakes apart, so that a fingerprint survives a move.
    for (const [path, inFile] of groupBy(alike, (draft) => draft.path)) {
      inFile.forEach((draft, index) => {
        const text = alike.length === 1 ? identity : `${identity} ${path} ${index}`;
        fingerprints.set(draft, createHash('sha256').update(text).digest('hex').slice(0, 16));
      });
    }
  }
  const finding = (draft: RuleDraft): Finding => {
    const { rule, severity, path, line, symbol = null, message, fix, evidence, chain } = draft;
    return {
      rule,
      severity,
      path,
      line,
      symbol,
      message,
      fix,
      fingerprint: fingerprints.get(draft) ?? '',
      evidence,
      chain,
    };
  };
  const sorted = [...drafts].sort(inReportOrder);
  return {
    fresh: sorted.filter(({ isNew }) => isNew).map(finding),
    old: sorted.filter(({ isNew }) => !isNew).map(finding),
  };
}

export function verdictOf(findings: readonly Finding[]): Verdict {
  return (['fail', 'warn'] as const).find((verdict) => findings.some(({ severity }) => severity === verdict)) ?? 'pass';
}
