import type { FactsCache } from '../facts/cache.js';
import type { FileLinks, Graph, LinkedFile, Links, NodeId, SourceFile } from '../graph/types.js';
import type { Resolution } from '../languages/language.js';
import type { Answers } from '../snapshot/documents.js';
import { getOrAdd, itemAt } from '../support/collections.js';

/** What a graph was made from, and what came of it. */
export interface Made {
  links: Links;
  /** A digest of the snapshot's paths, without documents. */
  listing: string;
  /** What its layouts have learnt of documents so far. */
  answers(): Answers;
  /** By language. */
  settings: Record<string, Settings>;
  notes: Record<string, unknown>;
}

export interface Settings {
  /** The files that the layout read, with their blob ids. */
  inputs: [path: string, id: string][];
  /** The files that they let use any name without declaring it. */
  withAnyName: readonly string[];
}

/** A list for each field is read faster than a record for each file. */
interface StoredFiles extends Record<'nodes' | 'starts' | 'ends' | 'links', number[]> {
  paths: string[];
  keys: string[];
  resolutions: number[][];
  exported: (readonly NodeId[] | null)[];
}

interface Header extends Omit<Made, 'links' | 'answers'>, Pick<Links, 'size' | 'methodNames'> {
  answers: Answers;
  files: StoredFiles;
  /** Many files have the same, so each distinct one is listed once. */
  resolutions: Resolution[];
  fileLinks: FileLinks[];
}

const LISTS = ['from', 'to', 'line', 'kind'] as const;

function distinct<T>(): { values: T[]; indexOf: (value: T) => number } {
  const values: T[] = [];
  const byIdentity = new Map<T, number>();
  const byText = new Map<string, number>();
  const indexOf = (value: T): number =>
    getOrAdd(byIdentity, value, () => getOrAdd(byText, JSON.stringify(value), () => values.push(value) - 1));
  return { values, indexOf };
}

/** The number of edges, their four lists, then a JSON header. */
export function encodeGraph(
  { graph, links, listing, answers, settings, notes }: Made & { graph: Graph },
  keyOf: (path: string) => string,
): Buffer {
  const started = new Set(graph.entryPoints.map(({ path }) => path));
  const [resolutions, fileLinks] = [distinct<Resolution>(), distinct<FileLinks>()];
  // Liveness asks for the exports of these in every run.
  const isRoot = ({ path, test, sample, generated }: SourceFile): boolean =>
    started.has(path) || test || sample || generated;
  const files: StoredFiles = {
    paths: links.files.map(({ path }) => path),
    keys: links.files.map(({ path }) => keyOf(path)),
    nodes: links.files.map(({ node }) => node),
    starts: links.files.map(({ start }) => start),
    ends: links.files.map(({ end }) => end),
    links: links.files.map((file) => fileLinks.indexOf(file.links)),
    resolutions: links.files.map((file) => file.resolutions.map(resolutions.indexOf)),
    exported: graph.files.map((file) =>
      isRoot(file) && file.facts.exports.length > 0 ? graph.exportedBy(file) : null,
    ),
  };
  const { size, methodNames, edges } = links;
  const header: Header = {
    listing,
    answers: answers(),
    settings,
    notes,
    size,
    methodNames,
    files,
    resolutions: resolutions.values,
    fileLinks: fileLinks.values,
  };
  const numbers = [Int32Array.of(edges.from.length), ...LISTS.map((name) => edges[name])];
  const bytes = numbers.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength));
  return Buffer.concat([...bytes, Buffer.from(JSON.stringify(header))]);
}

/** Undefined when the facts that it was linked from are no longer kept. */
export function decodeGraph(body: Buffer, factsOf: FactsCache['get']): Made | undefined {
  const aligned = body.byteOffset % 4 === 0 ? body : new Uint8Array(body);
  const numbersAt = (start: number, length: number): Int32Array =>
    new Int32Array(aligned.buffer, aligned.byteOffset + 4 * start, length);
  const count = itemAt(numbersAt(0, 1), 0);
  const list = (name: (typeof LISTS)[number]): Int32Array => numbersAt(1 + count * LISTS.indexOf(name), count);
  const header = JSON.parse(body.toString('utf8', 4 * (1 + count * LISTS.length))) as Header;
  const { listing, settings, notes, size, methodNames } = header;
  const stored = header.files;
  const facts = stored.keys.map((key) => factsOf(key));
  if (facts.includes(undefined)) return undefined;
  const resolutionAt = (index: number): Resolution => header.resolutions[index] as Resolution;
  const files = stored.paths.map(
    (path, place) =>
      ({
        path,
        node: stored.nodes[place],
        facts: facts[place],
        resolutions: stored.resolutions[place]?.map(resolutionAt),
        links: header.fileLinks[stored.links[place] as number],
        start: stored.starts[place],
        end: stored.ends[place],
        exported: stored.exported[place] ?? undefined,
      }) as LinkedFile,
  );
  const edges = { from: list('from'), to: list('to'), line: list('line'), kind: list('kind') };
  return { listing, answers: () => header.answers, settings, notes, links: { files, edges, size, methodNames } };
}
