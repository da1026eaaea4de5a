import type { Location, Log, ReportingDescriptor, Result } from 'sarif';
import { memoize } from '../support/collections.js';
import { lineHasher } from './line-hash.js';
import { sourceLines } from './summary.js';
import type { Finding, Report } from './types.js';

const LEVELS = { note: 'note', warn: 'warning', fail: 'error' } as const;

/** In a SARIF message, brackets make a link and braces a placeholder. */
function literal(text: string): string {
  return text.replace(/[[\]\\]/g, '\\$&').replace(/[{}]/g, '$&$&');
}

function locationOf(path: string, line: number, source = ''): Location {
  const startColumn = Math.max(0, source.search(/\S/)) + 1;
  const endColumn = Math.max(startColumn, source.trimEnd().length + 1);
  return {
    physicalLocation: {
      artifactLocation: { uri: path.split('/').map(encodeURIComponent).join('/') },
      region: { startLine: line, startColumn, endLine: line, endColumn },
    },
  };
}

function descriptorOf({ id, summary, details, fix }: Report['rules'][number]): ReportingDescriptor {
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: details },
    help: { text: `${summary} ${details} ${fix}`, markdown: `${summary}\n\n${details}\n\n**Fix:** ${fix}` },
  };
}

/** Holds old findings too, since code scanning closes every alert that an upload leaves out. */
export function renderSarif(report: Report): string {
  const sourceOf = sourceLines(report);
  const hasherOf = memoize((path: string) => lineHasher(report.sources.get(path) ?? new Uint8Array()));
  const resultOf = (finding: Finding, baselineState: Result['baselineState']): Result => {
    const { rule, severity, path, line, message, fix, fingerprint, evidence } = finding;
    return {
      ruleId: rule,
      ruleIndex: report.rules.findIndex(({ id }) => id === rule),
      level: LEVELS[severity],
      message: { text: literal(`${message} ${fix}`) },
      locations: [locationOf(path, line, sourceOf(finding))],
      relatedLocations: evidence.map((step, index) => ({
        id: index + 1,
        ...locationOf(step.path, step.line),
        message: { text: literal(step.label) },
      })),
      partialFingerprints: { primaryLocationLineHash: hasherOf(path)(line), 'gate/v1': fingerprint },
      baselineState,
    };
  };
  const log: Log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'Gate', version: GATE_VERSION, rules: report.rules.map(descriptorOf) } },
        columnKind: 'utf16CodeUnits',
        results: [
          ...report.findings.map((finding) => resultOf(finding, 'new')),
          ...report.existing.map((finding) => resultOf(finding, 'unchanged')),
        ],
      },
    ],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}
