import type { PageFinding } from '../report/html/types.js';
import { count } from '../support/text.js';
import { element, span } from './dom.js';

export function badge(status: string, text = status): HTMLElement {
  return span(`badge ${status}`, text);
}

/** How many findings there are, in the colour of the first, which is the worst. */
export function marksOf(findings: readonly PageFinding[]): HTMLElement | undefined {
  const [worst] = findings;
  const title = count(findings.length, 'finding');
  return worst && element('span', { class: `marks ${worst.status}`, title }, String(findings.length));
}
