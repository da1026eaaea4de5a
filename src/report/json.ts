import { NO_NEIGHBOURS, type Finding, type Report } from './types.js';

export function publicFields({
  rule,
  severity,
  path,
  line,
  symbol,
  message,
  fix,
  fingerprint,
  evidence,
}: Finding): Finding {
  return { rule, severity, path, line, symbol, message, fix, fingerprint, evidence };
}

/** Fields may be added to this format, and never changed. */
export function renderJson(report: Report): string {
  const { verdict, base, head, findings, fixed, existing, changes, reaches = NO_NEIGHBOURS, analysed } = report;
  const lists = { findings: findings.map(publicFields), fixed: fixed.map(publicFields) };
  return `${JSON.stringify({ schema: 1, verdict, base, head, ...lists, existing: existing.length, changes, reaches, analysed }, null, 2)}\n`;
}
