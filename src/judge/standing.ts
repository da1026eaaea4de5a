import type { Shelf } from '../facts/shelf.js';
import type { Report } from '../report/types.js';
import { listingOf } from '../snapshot/digests.js';
import type { Range } from '../snapshot/range.js';
import type { Snapshot } from '../snapshot/types.js';
import { haveSameSources, sourcesDigest } from './sources.js';

/** What Gate reports of a snapshot against itself. A change to none of its sources and inputs gets the same report. */
interface Standing extends Pick<Report, 'existing' | 'analysed' | 'rules'> {
  /** The files besides source that the report depends on. */
  inputs: readonly string[];
  digest: string;
}

function digestOf(snapshot: Snapshot, inputs: readonly string[]): string {
  return [listingOf(snapshot), ...inputs.map((path) => snapshot.entries.get(path)?.id)].join();
}

/** For a report whose old findings are all that the head has. */
export function keepStanding(shelf: Shelf, head: Snapshot, inputs: readonly string[], report: Report): void {
  const { existing, analysed, rules } = report;
  const digest = digestOf(head, inputs);
  const standing: Standing = { existing, analysed: { ...analysed, notChecked: [] }, rules, inputs, digest };
  shelf.put(sourcesDigest(head), () => Buffer.from(JSON.stringify(standing)));
}

export function recallStanding(shelf: Shelf, { base, head }: Range): Report | undefined {
  const kept = base && haveSameSources(base, head) && shelf.take(sourcesDigest(head));
  if (!kept) return undefined;
  const { inputs, digest, ...lasting } = JSON.parse(kept.toString()) as Standing;
  if ([base, head].some((snapshot) => digestOf(snapshot, inputs) !== digest)) return undefined;
  const names = { base: base.name || null, head: head.name };
  return { verdict: 'pass', findings: [], fixed: [], changes: [], sources: new Map(), ...names, ...lasting };
}
