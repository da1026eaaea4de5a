import { createHash, randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Facts } from './types.js';

/** Keys are a blob id and a dialect. No failure of the cache is an error: the blob is parsed again. */
export interface FactsCache {
  get(key: string): Facts | undefined;
  set(key: string, facts: Facts): void;
  save(): void;
}

const MAX_BYTES = 512 * 1024 * 1024;
/** Every run reads the whole cache, so it holds only so much more than a run needs. */
const SPARE_BYTES = 16 * 1024 * 1024;
const MAX_SEGMENTS = 16;
const SEGMENT_SUFFIX = '.facts';
const ABANDONED_AFTER_MS = 60 * 60 * 1000;

export function cacheFolderIn(gitCommonFolder: string): string {
  return join(gitCommonFolder, 'gate', 'cache');
}

export function memoryCache(): FactsCache {
  const known = new Map<string, Facts>();
  return { get: (key) => known.get(key), set: (key, facts) => known.set(key, facts), save: () => undefined };
}

/**
 * Each run that parsed something adds one segment: a checksum line, then one `key TAB json` line per blob.
 * Segments are never edited, so that two gates can share the folder.
 */
export function diskCache(folder: string): FactsCache {
  const stored = new Map<string, Buffer>();
  const used = new Map<string, Facts>();
  const segments = loadSegments(folder, stored);
  let added: string[] = [];

  function save(): void {
    if (added.length === 0) return;
    const lineOf = (key: string): Buffer =>
      stored.get(key) ?? Buffer.from(`${key}\t${JSON.stringify(used.get(key))}\n`);
    for (const key of added) stored.set(key, lineOf(key));
    const inUse = sizeOf([...used.keys()].map(lineOf));
    const limit = Math.min(MAX_BYTES, 3 * inUse + SPARE_BYTES);
    const compact = segments.length >= MAX_SEGMENTS || sizeOf([...stored.values()]) > limit;
    const keys = compact ? new Set([...used.keys(), ...stored.keys()]) : added;
    const budget = compact ? limit * 0.75 : limit;
    const written = writeSegment(folder, takeWithin([...keys].map(lineOf), budget));
    if (compact) for (const segment of segments.splice(0)) rmSync(segment, { force: true });
    segments.push(written);
    added = [];
  }

  return {
    get(key) {
      const line = used.has(key) ? undefined : stored.get(key);
      if (line) used.set(key, JSON.parse(line.toString('utf8', key.length + 1)) as Facts);
      return used.get(key);
    },
    set(key, facts) {
      used.set(key, facts);
      added.push(key);
    },
    save: () => ignoringFailure(save),
  };
}

function ignoringFailure(action: () => void): void {
  try {
    action();
  } catch {
    // A read-only, full or contested cache only makes the next run slower.
  }
}

function sizeOf(lines: readonly Buffer[]): number {
  return lines.reduce((sum, line) => sum + line.length, 0);
}

function takeWithin(lines: Buffer[], budget: number): Buffer[] {
  let size = 0;
  return lines.filter((line) => (size += line.length) <= budget);
}

/** The build is part of the checksum, so a segment of another version counts as damaged. */
function checksumLine(body: Buffer): string {
  return `${createHash('sha1').update(GATE_EXTRACTOR_BUILD).update(body).digest('hex')}\n`;
}

function loadSegments(folder: string, into: Map<string, Buffer>): string[] {
  const segments: string[] = [];
  ignoringFailure(() => {
    const newestFirst = readdirSync(folder).sort().reverse();
    for (const file of newestFirst.map((name) => join(folder, name))) {
      ignoringFailure(() => {
        const isSegment = file.endsWith(SEGMENT_SUFFIX);
        if (isSegment && indexSegment(readFileSync(file), into)) segments.push(file);
        else if (isSegment || Date.now() - statSync(file).mtimeMs > ABANDONED_AFTER_MS) rmSync(file);
      });
    }
  });
  return segments;
}

function indexSegment(bytes: Buffer, into: Map<string, Buffer>): boolean {
  const body = bytes.subarray(bytes.indexOf('\n') + 1);
  if (bytes.toString('latin1', 0, bytes.length - body.length) !== checksumLine(body)) return false;
  for (let start = 0, end; (end = body.indexOf('\n', start) + 1) > 0; start = end) {
    into.set(body.toString('latin1', start, body.indexOf('\t', start)), body.subarray(start, end));
  }
  return true;
}

function writeSegment(folder: string, lines: Buffer[]): string {
  const body = Buffer.concat(lines);
  const draft = join(folder, `${Date.now()}-${randomBytes(4).toString('hex')}`);
  mkdirSync(folder, { recursive: true });
  try {
    writeFileSync(draft, Buffer.concat([Buffer.from(checksumLine(body)), body]));
    renameSync(draft, draft + SEGMENT_SUFFIX);
  } finally {
    rmSync(draft, { force: true });
  }
  return draft + SEGMENT_SUFFIX;
}
