import { milder, rankOf } from '../config/types.js';
import { verdictOf } from '../engine/findings.js';
import type { Finding, Neighbour, Neighbours, Report } from '../report/types.js';
import { analysisGap } from '../rules/analysis-gap.js';
import { brokenReference } from '../rules/broken-reference.js';
import { placeKey } from '../rules/rule.js';
import { uniqueBy } from '../support/collections.js';
import { compareText } from '../support/text.js';

/** Joins the reports of one head against each of its parents into one of what none of them had. */
export function newToEveryParent(first: Report, others: readonly Report[]): Report {
  const reports = [first, ...others];
  const candidates = uniqueBy(
    reports.flatMap(({ findings }) => findings),
    ({ fingerprint }) => fingerprint,
  );
  const findings = candidates
    .filter((finding) => reports.every((report) => isNewIn(report, finding)))
    .map((finding) => ({
      ...finding,
      severity: reports.map((report) => twinIn(report.findings, finding)?.severity ?? finding.severity).reduce(milder),
    }))
    .sort((a, b) => rankOf(b.severity) - rankOf(a.severity) || compareText(a.path, b.path) || a.line - b.line);
  const broughtIn = first.findings.filter((finding) => others.some(({ existing }) => twinIn(existing, finding)));
  const inAll = <Item>(listOf: (report: Report) => Item[], keyOf: (item: Item) => string): Item[] => {
    const keys = others.map((report) => new Set(listOf(report).map(keyOf)));
    return listOf(first).filter((item) => keys.every((known) => known.has(keyOf(item))));
  };
  const reached = (sort: keyof Neighbours): Neighbour[] =>
    inAll(
      ({ reaches }) => reaches?.[sort] ?? [],
      ({ name }) => name,
    );
  return {
    ...first,
    verdict: verdictOf(findings),
    findings,
    existing: [...first.existing, ...broughtIn],
    fixed: first.fixed.filter((finding) => others.every(({ fixed }) => twinIn(fixed, finding))),
    changes: inAll(
      ({ changes }) => changes,
      ({ path, symbol }) => `${path}#${symbol}`,
    ),
    reaches: { packages: reached('packages'), owners: reached('owners') },
    sources: new Map(reports.flatMap(({ sources }) => [...sources])),
  };
}

function twinIn(findings: readonly Finding[], { fingerprint }: Finding): Finding | undefined {
  return findings.find((other) => other.fingerprint === fingerprint);
}

function isNewIn({ findings }: Report, finding: Finding): boolean {
  if (twinIn(findings, finding)) return true;
  // One side removed what the other began to use. To the side that removed it, the import is one that never resolved.
  return (
    finding.rule === brokenReference.id &&
    findings.some((other) => other.rule === analysisGap.id && placeKey(other) === placeKey(finding))
  );
}
