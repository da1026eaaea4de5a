import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { once } from '../support/collections.js';
import { ignoringFailure, readSealed, writeSealed } from './sealed.js';
import { NO_SHELF, shelfIn, type Shelf } from './shelf.js';
import { encodeRecord, readRecords, type StoredFacts } from './stored.js';
import type { Facts } from './types.js';

/** No failure of the cache is an error: the work is done again. */
export interface FactsCache {
  /** Keys are a blob id and a dialect. */
  get(key: string): Facts | undefined;
  set(key: string, facts: Facts): void;
  save(): void;
  /** Linked graphs. */
  graphs: Shelf;
  /** What was concluded of snapshots that raised nothing new. */
  standings: Shelf;
  /** Which files recent commits changed. */
  histories: Shelf;
}

const MAX_BYTES = 512 * 1024 * 1024;
/** Every run reads the whole cache, so it holds only so much more than a run needs. */
const SPARE_BYTES = 16 * 1024 * 1024;
const MAX_SEGMENTS = 32;
const SUFFIX = { segment: '.facts', graph: '.graph', standing: '.standing', history: '.history' };
const MOST_GRAPHS = 3;
const MOST_STANDINGS = 4;
const MOST_HISTORIES = 2;
const ABANDONED_AFTER_MS = 60 * 60 * 1000;

export function cacheFolderIn(gitCommonFolder: string): string {
  return join(gitCommonFolder, 'gate', 'cache');
}

export function memoryCache(): FactsCache {
  const known = new Map<string, Facts>();
  return {
    get: (key) => known.get(key),
    set: (key, facts) => known.set(key, facts),
    save: () => undefined,
    graphs: NO_SHELF,
    standings: NO_SHELF,
    histories: NO_SHELF,
  };
}

/** Each run that parsed something adds one segment. Segments are never edited, so that two gates can share the folder. */
export function diskCache(folder: string): FactsCache {
  const load = once(() => loadSegments(folder));
  const used = new Map<string, Facts>();
  const added = new Map<string, Facts>();

  function save(): void {
    if (added.size === 0) return;
    const { stored, segments } = load();
    const fresh = Buffer.concat([...added].map(([key, facts]) => encodeRecord(key, facts)));
    readRecords(fresh, (key, facts) => stored.set(key, facts));
    const recordsOf = (keys: Iterable<string>): StoredFacts[] => [...keys].flatMap((key) => stored.get(key) ?? []);
    let [size, usedSize] = [0, 0];
    stored.forEach((record, key) => {
      size += record.size;
      if (used.has(key)) usedSize += record.size;
    });
    const limit = Math.min(MAX_BYTES, 3 * usedSize + SPARE_BYTES);
    const compact = segments.length >= MAX_SEGMENTS || size > limit;
    const written = join(folder, `${Date.now()}-${Math.random().toString(16).slice(2, 10)}${SUFFIX.segment}`);
    const kept = compact && takeWithin(recordsOf(new Set([...used.keys(), ...stored.keys()])), limit * 0.75);
    writeSealed(written, kept ? Buffer.concat(kept.map(({ bytes }) => bytes)) : fresh);
    if (compact) for (const segment of segments.splice(0)) rmSync(segment, { force: true });
    segments.push(written);
    added.clear();
  }

  return {
    get(key) {
      const facts = used.get(key) ?? load().stored.get(key);
      if (facts) used.set(key, facts);
      return facts;
    },
    set(key, facts) {
      used.set(key, facts);
      added.set(key, facts);
    },
    save: () => ignoringFailure(save),
    graphs: shelfIn(folder, SUFFIX.graph, MOST_GRAPHS),
    standings: shelfIn(folder, SUFFIX.standing, MOST_STANDINGS),
    histories: shelfIn(folder, SUFFIX.history, MOST_HISTORIES),
  };
}

function takeWithin(records: StoredFacts[], budget: number): StoredFacts[] {
  let size = 0;
  return records.filter((record) => (size += record.size) <= budget);
}

function loadSegments(folder: string): { stored: Map<string, StoredFacts & Facts>; segments: string[] } {
  const stored = new Map<string, StoredFacts & Facts>();
  const segments: string[] = [];
  const newestFirst = (ignoringFailure(() => readdirSync(folder)) ?? []).sort().reverse();
  for (const file of newestFirst.map((name) => join(folder, name))) {
    if (!Object.values(SUFFIX).some((suffix) => file.endsWith(suffix))) removeIfAbandoned(file);
    const body = file.endsWith(SUFFIX.segment) ? readSealed(file) : undefined;
    if (!body) continue;
    segments.push(file);
    readRecords(body, (key, facts) => stored.set(key, facts));
  }
  return { stored, segments };
}

function removeIfAbandoned(draft: string): void {
  ignoringFailure(() => Date.now() - statSync(draft).mtimeMs > ABANDONED_AFTER_MS && rmSync(draft));
}
