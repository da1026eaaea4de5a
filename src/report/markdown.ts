import { count } from '../support/text.js';
import { MARKS, paragraphs } from './markdown/blocks.js';
import { code, prose } from './markdown/escape.js';
import { findingsSection } from './markdown/findings.js';
import { fixedSection } from './markdown/fixed.js';
import type { Locate } from './markdown/links.js';
import { reviewSection } from './markdown/review.js';
import { caveatsOf, rangeOf, statisticsOf, tallyOf } from './summary.js';
import type { Report } from './types.js';

export interface PageOptions {
  /** What the heading calls the gate, as Markdown. */
  title?: string;
  /** Markdown under the heading. */
  notice?: string;
  /** Markdown at the end of the small print. */
  footer?: string;
  locate?: Locate;
  withDiagram?: boolean;
  /** In UTF-8. */
  maxBytes?: number;
}

const OUTCOMES = { pass: 'passed', warn: 'warns', fail: 'failed' };

export function renderMarkdown(report: Report): string {
  return renderPage(report, {});
}

/** A page that is too long loses whole findings, mildest first. */
export function renderPage(report: Report, options: PageOptions): string {
  const { maxBytes = Infinity } = options;
  const fits = (page: string): boolean => Buffer.byteLength(page) <= maxBytes;
  const whole = pageOf(report, options, Infinity);
  if (fits(whole)) return whole;
  let fitting = 0;
  let tooMany = Math.max(report.findings.length, report.changes.length, report.fixed.length);
  while (tooMany - fitting > 1) {
    const middle = (fitting + tooMany) >> 1;
    if (fits(pageOf(report, options, middle))) fitting = middle;
    else tooMany = middle;
  }
  return pageOf(report, options, fitting);
}

/** What stands in a report's place when there is no verdict. */
export function renderFailurePage(reason: string, { title = 'Gate', footer }: PageOptions): string {
  const heading = `## ${MARKS.fail} ${title} could not judge this change`;
  return `${paragraphs([heading, `**Cause:** ${prose(reason)}`, footer ? `<sub>${footer}</sub>` : ''])}\n`;
}

/** `most`: how many items of each list may be shown. */
function pageOf(report: Report, options: PageOptions, most: number): string {
  const { title = 'Gate', notice = '', footer, locate = (place) => place, withDiagram = true } = options;
  const { verdict, fixed } = report;
  const tally = tallyOf(report) + (fixed.length > 0 ? ` (${count(fixed.length, 'older finding')} fixed)` : '');
  const smallPrint = [`Checked ${rangeOf(report)}: ${statisticsOf(report).join(', ')}.`, footer ?? []].flat();
  return `${paragraphs([
    `## ${MARKS[verdict]} ${title} ${OUTCOMES[verdict]}: ${tally}`,
    notice,
    findingsSection(report, locate, most, withDiagram),
    reviewSection(report, locate, most),
    fixedSection(report, locate, most),
    caveatsOf(report, code).join(' '),
    `<sub>${smallPrint.join(' ')}</sub>`,
  ])}\n`;
}
