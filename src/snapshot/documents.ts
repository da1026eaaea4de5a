import { folderOf, isInside, joinPath } from '../support/paths.js';
import { digestOf, listingDigester } from './digests.js';
import type { Entry, Snapshot } from './types.js';

// Prose and pictures come and go in many commits, and seldom bear on code. Layouts get to see only those that they ask
// for, so that what they made holds for every snapshot that gives the same answers.

const DOCUMENT = /\.(md|rst|adoc|png|jpe?g|gif|svg)$/;
/** It stands for the documents of a folder, which may hold nothing else. */
const STAND_IN = '.md';

/** A snapshot that lists no documents. They can still be looked up. */
export interface Veiled extends Snapshot {
  /** At any depth. */
  documentsIn(folder: string): string[];
}

/** The path of a document, or that of a folder with a `/` after it. */
export type Question = string;
export type Answers = readonly (readonly [Question, string])[];

function isDocument(path: string, { kind }: Entry): boolean {
  return kind === 'file' && DOCUMENT.test(path);
}

function documentsIn({ entries }: Snapshot, folder: string): string[] {
  const paths: string[] = [];
  entries.forEach((entry, path) => isInside(path, folder) && isDocument(path, entry) && paths.push(path));
  return paths;
}

/** Notes in `asked` each question about a document. */
export function veil(snapshot: Snapshot, asked: Set<Question>): Veiled {
  const entries = new Map<string, Entry>();
  snapshot.entries.forEach((entry, path) =>
    entries.set(isDocument(path, entry) ? joinPath(folderOf(path), STAND_IN) : path, entry),
  );
  entries.get = (path) => {
    if (DOCUMENT.test(path)) asked.add(path);
    return snapshot.entries.get(path);
  };
  entries.has = (path) => entries.get(path) !== undefined;
  return {
    ...snapshot,
    entries,
    origin: undefined,
    documentsIn(folder) {
      asked.add(`${folder}/`);
      return documentsIn(snapshot, folder);
    },
  };
}

/** Equal for snapshots that list the same when veiled. */
export const veiledListingOf = listingDigester(({ entries }) => {
  const parts: string[] = [];
  const folders = new Set<string>();
  entries.forEach((entry, path) => {
    if (isDocument(path, entry)) folders.add(`${folderOf(path)}/`);
    else parts.push(entry.kind === 'file' ? path : `/${entry.kind} ${path}`);
  });
  return digestOf(parts.concat([...folders].sort()));
});

function answerIn(snapshot: Snapshot, question: Question): string {
  if (question.endsWith('/')) return digestOf(documentsIn(snapshot, question.slice(0, -1)));
  return snapshot.entries.get(question)?.kind ?? '';
}

export function answersIn(snapshot: Snapshot, asked: Iterable<Question>): Answers {
  return [...asked].map((question) => [question, answerIn(snapshot, question)]);
}

export function givesAnswers(snapshot: Snapshot, answers: Answers): boolean {
  return answers.every(([question, answer]) => answerIn(snapshot, question) === answer);
}
