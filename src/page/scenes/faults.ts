import type { PageFinding } from '../../report/html/types.js';
import type { Entry, Tree } from '../tree.js';

/** The link to blame for a new cycle or a crossed boundary. */
export interface Fault {
  from: Entry;
  to: Entry;
  finding: PageFinding;
}

/** Worst first. */
export function faultsOf(findings: readonly PageFinding[], tree: Tree): Fault[] {
  return findings.flatMap((finding) => {
    const { chain, evidence, rule, status, path } = finding;
    if (!chain || status === 'fixed' || !['cycle', 'boundary'].includes(rule)) return [];
    const next = chain.blamed + 1;
    const nextStep = evidence[rule === 'cycle' ? next % evidence.length : next];
    const from = tree.at(path);
    // A link may end at a folder or a package, of which only the file that is imported can be drawn.
    const target = tree.at(chain.names[next] ?? '') ?? (nextStep && tree.at(nextStep.path));
    const to = from?.imports.find((file) => target?.files.includes(file)) ?? target?.files[0];
    return from && to ? [{ from, to, finding }] : [];
  });
}
