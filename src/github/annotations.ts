import type { Locate } from '../report/markdown/links.js';
import { digestFindings } from '../report/notes.js';
import { placeFinder } from '../report/places.js';
import type { Finding, Report } from '../report/types.js';
import { printable } from '../support/text.js';

export interface Annotation {
  severity: Finding['severity'];
  path: string;
  line: number;
  title: string;
  message: string;
}

/** The runner's limit. The Checks API takes more. */
const LONGEST_MESSAGE = 4096;

/** One for each new finding that is shown, worst first. */
export function annotationsOf(report: Report, locate: Locate): Annotation[] {
  const placesOf = placeFinder(report);
  return digestFindings(report).shown.map((finding) => {
    const { at, evidence } = placesOf(finding);
    const steps = evidence.map((step) => {
      const { path, line } = locate(step);
      return `→ ${path}:${line} ${step.label}`;
    });
    const text = [finding.message, `Fix: ${finding.fix}`, ...steps].map(printable).join('\n');
    const { path, line } = locate(at);
    const message = [...text].slice(0, LONGEST_MESSAGE).join('');
    return { severity: finding.severity, path, line, title: `Gate: ${finding.rule}`, message };
  });
}
