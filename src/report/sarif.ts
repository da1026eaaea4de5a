import type { Location, Log, ReportingDescriptor, Result } from 'sarif';
import { memoize } from '../support/collections.js';
import { printable } from '../support/text.js';
import { lineHasher } from './line-hash.js';
import { encodePath, placeFinder, type FindingPlaces } from './places.js';
import { sourceLines } from './summary.js';
import type { Finding, Report } from './types.js';

const LEVELS = { note: 'note', warn: 'warning', fail: 'error' } as const;
// GitHub's limits.
const MOST_LOCATIONS = 100;
const LONGEST_DESCRIPTION = 1024;

/** In a SARIF message, brackets make a link and braces a placeholder. */
function literal(text: string): string {
  return printable(text)
    .replace(/[[\]\\]/g, '\\$&')
    .replace(/[{}]/g, '$&$&');
}

function locationOf(path: string, line: number, source = ''): Location {
  const startColumn = Math.max(0, source.search(/\S/)) + 1;
  const endColumn = Math.max(startColumn, source.trimEnd().length + 1);
  return {
    physicalLocation: {
      artifactLocation: { uri: encodePath(path) },
      region: { startLine: line, startColumn, endLine: line, endColumn },
    },
  };
}

function descriptorOf({ id, summary, details, fix }: Report['rules'][number]): ReportingDescriptor {
  return {
    id,
    shortDescription: { text: summary.slice(0, LONGEST_DESCRIPTION) },
    fullDescription: { text: details.slice(0, LONGEST_DESCRIPTION) },
    help: { text: `${summary} ${details} ${fix}`, markdown: `${summary}\n\n${details}\n\n**Fix:** ${fix}` },
  };
}

/** A chain is also a code flow. Lines of the base are left out, since they would be looked up in the head. */
function evidenceOf({ chain }: Finding, { evidence }: FindingPlaces): Pick<Result, 'relatedLocations' | 'codeFlows'> {
  const steps = evidence
    .filter(({ side }) => side === 'head')
    .slice(0, MOST_LOCATIONS)
    .map(({ path, line, label }) => ({ ...locationOf(path, line), message: { text: literal(label) } }));
  const relatedLocations = steps.map((step, index) => ({ id: index + 1, ...step }));
  if (!chain || steps.length < 2) return { relatedLocations };
  return { relatedLocations, codeFlows: [{ threadFlows: [{ locations: steps.map((location) => ({ location })) }] }] };
}

export function renderSarif(report: Report): string {
  return `${JSON.stringify(sarifOf(report), null, 2)}\n`;
}

/** Holds old findings too, since code scanning closes every alert that an upload leaves out. */
export function sarifOf(report: Report, category?: string): Log {
  const placesOf = placeFinder(report);
  const sourceOf = sourceLines(report);
  const hasherOf = memoize((path: string) => lineHasher(report.sources.get(path) ?? new Uint8Array()));
  const resultOf = (finding: Finding, baselineState: Result['baselineState']): Result => {
    const { rule, severity, path, line, message, fix, fingerprint } = finding;
    return {
      ruleId: rule,
      ruleIndex: report.rules.findIndex(({ id }) => id === rule),
      level: LEVELS[severity],
      message: { text: literal(`${message} ${fix}`) },
      locations: [locationOf(path, line, sourceOf(finding))],
      ...evidenceOf(finding, placesOf(finding)),
      partialFingerprints: { primaryLocationLineHash: hasherOf(path)(line), 'gate/v1': fingerprint },
      baselineState,
    };
  };
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'Gate', version: GATE_VERSION, rules: report.rules.map(descriptorOf) } },
        // GitHub takes what stands before the last slash as the category.
        ...(category === undefined ? {} : { automationDetails: { id: `${category}/` } }),
        columnKind: 'utf16CodeUnits',
        results: [
          ...report.findings.map((finding) => resultOf(finding, 'new')),
          ...report.existing.map((finding) => resultOf(finding, 'unchanged')),
        ],
      },
    ],
  };
}
