import { posix } from 'node:path';
import { append, groupBy } from '../support/collections.js';
import { foldersAbove, joinPath } from '../support/paths.js';
import type { CoverageReport, FileCoverage } from './coverage.js';

export interface Checkout {
  /** The absolute path of its root. */
  root: string;
  paths: ReadonlySet<string>;
  /** The report's path in it, if it lies there. */
  report: string | undefined;
}

/** A file that a reported path may mean, if the report's `dropped` folder is the repository's `added` one. */
interface Reading {
  path: string;
  dropped: string;
  added: string;
}

const ABSOLUTE = /^(\/|[a-z]:\/)/;
const INSTALLED = /(^|\/)(node_modules|\.cargo\/registry|pkg\/mod)\//;
/** An ending that more files share tells nothing. */
const MOST_NAMESAKES = 50;
const MOST_NAMES_IN_ENDING = 64;

/** The records of a report by the repository's paths. Those that fit no file, or several alike, are left out. */
export function placeFiles({ roots, files }: CoverageReport, checkout: Checkout): Map<string, FileCoverage[]> {
  const bySpelling = groupBy(files, ({ path }) => normalised(path));
  const sources = roots.map(normalised);
  const placed = new Map<string, FileCoverage[]>();
  const place = (spelled: string, path: string): void =>
    bySpelling.get(spelled)?.forEach((file) => append(placed, path, file));
  const root = normalised(`${checkout.root}/`);
  const endings = endingsOf(checkout.paths);
  const open = new Map<string, Reading[]>();
  for (const spelled of bySpelling.keys()) {
    const fromSources = ABSOLUTE.test(spelled) ? [] : sources.map((source) => posix.join(source, spelled));
    const spellings = fromSources.length > 0 ? fromSources : [spelled];
    const [exact, rival] = new Set(spellings.flatMap((full) => exactPath(full, root, checkout) ?? []));
    if (rival !== undefined) continue;
    if (exact !== undefined) place(spelled, exact);
    else if (!INSTALLED.test(spelled))
      open.set(
        spelled,
        spellings.flatMap((full) => readingsOf(full, endings)),
      );
  }
  for (const [spelled, path] of likeliest(open, placed.size > 0 ? root : undefined)) place(spelled, path);
  return placed;
}

function normalised(path: string): string {
  const plain = path.startsWith('file://') ? unescaped(path.replace(/^file:\/\/(\/(?=\w:))?/, '')) : path;
  return posix.normalize(plain.replaceAll('\\', '/').replace(/^[A-Z]:/, (drive) => drive.toLowerCase()));
}

function unescaped(url: string): string {
  return url.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

/** A relative path starts where the tests ran, which is usually a folder above the report. */
function exactPath(spelled: string, root: string, { paths, report }: Checkout): string | undefined {
  const candidates = ABSOLUTE.test(spelled)
    ? [spelled.startsWith(root) ? spelled.slice(root.length) : '']
    : (report === undefined ? [''] : foldersAbove(report)).map((folder) => joinPath(folder, spelled));
  return candidates.find((path) => paths.has(path));
}

/** `a/b/c`, `b/c` and `c`. */
function tailsOf(path: string): string[] {
  const parts = path.split('/').slice(-MOST_NAMES_IN_ENDING);
  return parts.map((_, index) => parts.slice(index).join('/'));
}

function endingsOf(paths: ReadonlySet<string>): Map<string, string[]> {
  const endings = new Map<string, string[]>();
  for (const path of paths) for (const tail of tailsOf(path)) append(endings, tail, path);
  return endings;
}

/** A shared file name alone is no match, unless it is all of either path. */
function readingsOf(spelled: string, endings: ReadonlyMap<string, readonly string[]>): Reading[] {
  const readings = new Map<string, Reading>();
  for (const tail of tailsOf(spelled)) {
    const all = endings.get(tail) ?? [];
    const isTelling = (tail.includes('/') || tail === spelled) && all.length <= MOST_NAMESAKES;
    for (const path of all.filter((one) => !readings.has(one) && (isTelling || one === tail))) {
      readings.set(path, { path, dropped: spelled.slice(0, -tail.length), added: path.slice(0, -tail.length) });
    }
  }
  return [...readings.values()];
}

/**
 * Takes for each path the reading that explains the most others too. A reading that drops more than a better one is of
 * a file in the same checkout that the repository lacks, such as build output; so is any under this checkout's `root`.
 */
function likeliest(open: ReadonlyMap<string, Reading[]>, root: string | undefined): Map<string, string> {
  const keyOf = ({ dropped, added }: Reading): string => `${dropped}\0${added}`;
  const alike = groupBy([...open.values()].flat(), keyOf);
  const votesFor = (reading: Reading): number => alike.get(keyOf(reading))?.length ?? 0;
  const checkouts = (dropped: string): string[] => foldersAbove(dropped.slice(0, -1)).map((folder) => `${folder}/`);
  const isStray = (reading: Reading): boolean =>
    (root !== undefined && reading.dropped.startsWith(root)) ||
    checkouts(reading.dropped).some((outer) => (alike.get(`${outer}\0`)?.length ?? 0) >= votesFor(reading));
  const chosen = new Map<string, string>();
  for (const [spelled, readings] of open) {
    const rank = (reading: Reading): number =>
      2 * votesFor(reading) + Number(reading.added === '' && reading.dropped !== '');
    const ranked = readings.filter((reading) => !isStray(reading)).sort((a, b) => rank(b) - rank(a));
    const [best] = ranked;
    if (best && !ranked.some((other) => other.path !== best.path && rank(other) === rank(best))) {
      chosen.set(spelled, best.path);
    }
  }
  return chosen;
}
