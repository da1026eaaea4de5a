import type { Shelf } from '../facts/shelf.js';
import { languageOf } from '../languages/index.js';
import type { Conclusions } from '../report/types.js';
import { digestOfEntries, listingOf } from '../snapshot/digests.js';
import type { Snapshot } from '../snapshot/types.js';

/** What Gate concludes of a snapshot against itself. A change to none of its sources and inputs concludes the same. */
interface Standing extends Pick<Conclusions, 'existing' | 'analysed'> {
  /** The files besides source that were read. */
  inputs: string[];
  digest: string;
}

function sourcesOf(snapshot: Snapshot): string {
  return digestOfEntries(snapshot, (path) => languageOf(path) !== undefined);
}

function digestOf(snapshot: Snapshot, inputs: readonly string[]): string {
  return [listingOf(snapshot), ...inputs.map((path) => snapshot.entries.get(path)?.id)].join();
}

/** Without new findings, the old ones are all that the head has. */
export function keepStanding(shelf: Shelf, head: Snapshot, inputs: string[], { findings, existing, analysed }: Conclusions): void {
  if (findings.some(({ isLasting }) => isLasting)) return;
  const standing: Standing = { existing, analysed: { ...analysed, notChecked: [] }, inputs, digest: digestOf(head, inputs) };
  shelf.put(sourcesOf(head), () => Buffer.from(JSON.stringify(standing)));
}

export function recallStanding(shelf: Shelf, base: Snapshot, head: Snapshot): Conclusions | undefined {
  const sources = sourcesOf(head);
  const kept = sources === sourcesOf(base) ? shelf.take(sources) : undefined;
  if (!kept) return undefined;
  const { existing, analysed, inputs, digest } = JSON.parse(kept.toString()) as Standing;
  const holds = [base, head].every((snapshot) => digestOf(snapshot, inputs) === digest);
  return holds ? { verdict: 'pass', findings: [], fixed: [], changes: [], existing, analysed } : undefined;
}
