import { caveatsOf, sourceLines, statisticsOf } from '../summary.js';
import type { Finding, Report } from '../types.js';
import { fileTable } from './files.js';
import { reachOfChanges } from './reach.js';
import type { PageData, PageFinding } from './types.js';

const LONGEST_SOURCE_LINE = 200;

export function pageData(report: Report): PageData {
  const { compared } = report;
  if (!compared) throw new Error('The page needs a report that was judged with its older findings.');
  const table = fileTable(compared);
  const sourceOf = sourceLines(report);
  return {
    ...reachOfChanges(report, compared, table),
    files: table.files,
    findings: [
      ...report.findings.map((finding) => pageFinding(finding, finding.severity, sourceOf(finding))),
      ...report.fixed.map((finding) => pageFinding(finding, 'fixed')),
    ],
    statistics: statisticsOf(report),
    caveats: caveatsOf(report, (path) => path),
  };
}

function pageFinding(finding: Finding, status: PageFinding['status'], sourceLine = ''): PageFinding {
  const { rule, path, line, symbol, message, fix, evidence, chain: names } = finding;
  const atFinding = evidence.findIndex((step) => step.path === path && step.line === line);
  const blamed = rule === 'blast-radius' ? evidence.length - 1 : Math.max(0, atFinding);
  const text = sourceLine.trim();
  const source = text.length > LONGEST_SOURCE_LINE ? `${text.slice(0, LONGEST_SOURCE_LINE)}…` : text;
  const chain = names && { names, blamed };
  return { rule, status, path, line, symbol, message, fix, source, evidence, chain };
}
