import type { Shelf } from '../facts/shelf.js';
import type { Report } from '../report/types.js';
import { listingOf } from '../snapshot/digests.js';
import { givesAnswers, veiledListingOf, type Answers } from '../snapshot/documents.js';
import type { Range } from '../snapshot/range.js';
import type { Snapshot } from '../snapshot/types.js';
import { haveSameSources, sourcesDigest } from './sources.js';

/** What a report depends on besides the source files. */
export interface Grounds {
  /** The files that were read. */
  inputs: readonly string[];
  /** Undefined if any document may matter. */
  answers: Answers | undefined;
}

/** What Gate reports of a snapshot against itself. A change to none of its sources and grounds gets the same report. */
interface Standing extends Pick<Report, 'existing' | 'analysed' | 'rules'> {
  grounds: Grounds;
  digest: string;
}

function digestOf(snapshot: Snapshot, { inputs, answers }: Grounds): string {
  const listing = answers ? veiledListingOf(snapshot) : listingOf(snapshot);
  return [listing, ...inputs.map((path) => snapshot.entries.get(path)?.id)].join();
}

/** For a report whose old findings are all that the head has. */
export function keepStanding(shelf: Shelf, head: Snapshot, grounds: Grounds, report: Report): void {
  const { existing, analysed, rules } = report;
  const digest = digestOf(head, grounds);
  const standing: Standing = { existing, analysed: { ...analysed, notChecked: [] }, rules, grounds, digest };
  shelf.put(sourcesDigest(head), () => Buffer.from(JSON.stringify(standing)));
}

export function recallStanding(shelf: Shelf, { base, head }: Range): Report | undefined {
  const kept = base && haveSameSources(base, head) && shelf.take(sourcesDigest(head));
  if (!kept) return undefined;
  const { grounds, digest, ...lasting } = JSON.parse(kept.toString()) as Standing;
  const holdsIn = (snapshot: Snapshot): boolean =>
    digestOf(snapshot, grounds) === digest && givesAnswers(snapshot, grounds.answers ?? []);
  if (![base, head].every(holdsIn)) return undefined;
  const names = { base: base.name || null, head: head.name };
  return { verdict: 'pass', findings: [], fixed: [], changes: [], sources: new Map(), ...names, ...lasting };
}
