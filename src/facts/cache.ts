import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { once } from '../support/collections.js';
import { ignoringFailure, readSealed, writeSealed } from './sealed.js';
import { NO_SHELF, shelfIn, type Shelf } from './shelf.js';
import { decodeFacts, encodeFacts } from './stored.js';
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

/**
 * Each run that parsed something adds one segment, with one `key TAB facts` line per blob. Segments are never edited,
 * so that two gates can share the folder.
 */
export function diskCache(folder: string): FactsCache {
  const load = once(() => loadSegments(folder));
  const used = new Map<string, Facts>();
  const added = new Map<string, Facts>();

  function save(): void {
    if (added.size === 0) return;
    const { stored, segments } = load();
    for (const [key, facts] of added) stored.set(key, Buffer.from(`${key}\t${encodeFacts(facts)}\n`));
    const linesOf = (keys: Iterable<string>): Buffer[] => [...keys].flatMap((key) => stored.get(key) ?? []);
    const limit = Math.min(MAX_BYTES, 3 * sizeOf(linesOf(used.keys())) + SPARE_BYTES);
    const compact = segments.length >= MAX_SEGMENTS || sizeOf([...stored.values()]) > limit;
    const keys = compact ? new Set([...used.keys(), ...stored.keys()]) : added.keys();
    const written = join(folder, `${Date.now()}-${Math.random().toString(16).slice(2, 10)}${SUFFIX.segment}`);
    writeSealed(written, Buffer.concat(takeWithin(linesOf(keys), compact ? limit * 0.75 : limit)));
    if (compact) for (const segment of segments.splice(0)) rmSync(segment, { force: true });
    segments.push(written);
    added.clear();
  }

  return {
    get(key) {
      const line = used.has(key) ? undefined : load().stored.get(key);
      if (line) used.set(key, decodeFacts(line.subarray(key.length + 1)));
      return used.get(key);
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

function sizeOf(lines: readonly Buffer[]): number {
  return lines.reduce((sum, line) => sum + line.length, 0);
}

function takeWithin(lines: Buffer[], budget: number): Buffer[] {
  let size = 0;
  return lines.filter((line) => (size += line.length) <= budget);
}

function loadSegments(folder: string): { stored: Map<string, Buffer>; segments: string[] } {
  const stored = new Map<string, Buffer>();
  const segments: string[] = [];
  const newestFirst = (ignoringFailure(() => readdirSync(folder)) ?? []).sort().reverse();
  for (const file of newestFirst.map((name) => join(folder, name))) {
    if (!Object.values(SUFFIX).some((suffix) => file.endsWith(suffix))) removeIfAbandoned(file);
    const body = file.endsWith(SUFFIX.segment) ? readSealed(file) : undefined;
    if (!body) continue;
    segments.push(file);
    for (let start = 0, end; (end = body.indexOf(10, start) + 1) > 0; start = end) {
      stored.set(body.toString('latin1', start, body.indexOf(9, start)), body.subarray(start, end));
    }
  }
  return { stored, segments };
}

function removeIfAbandoned(draft: string): void {
  ignoringFailure(() => Date.now() - statSync(draft).mtimeMs > ABANDONED_AFTER_MS && rmSync(draft));
}
