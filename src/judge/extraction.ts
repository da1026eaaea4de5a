import { unreadFacts, type Facts } from '../facts/types.js';
import { languageOf } from '../languages/index.js';
import type { Content } from '../snapshot/types.js';
import { messageOf } from '../support/errors.js';
import { conflictIn, lfsPointerIn } from '../support/placeholders.js';
import { decodeText } from '../support/text.js';

export type Unparsed = Content & { path: string };

export interface Extracted {
  facts: Facts;
  /** The same blob will always give the same facts, so they may be kept. */
  isLasting: boolean;
}

/** Runs on any thread. A file that defeats its parser costs that file only. */
export async function extractAll(files: readonly Unparsed[]): Promise<Extracted[]> {
  const results: Extracted[] = [];
  for (const file of files) results.push(await extractOne(file));
  return results;
}

async function extractOne({ path, bytes, problem }: Unparsed): Promise<Extracted> {
  const found = languageOf(path);
  if (!found) throw new Error(`${path} is no source file`);
  const extractor = await found.language.loadExtractor();
  const text = decodeText(bytes);
  if (problem) return { facts: extractor.salvage(text ?? '', problem), isLasting: false };
  if (text === undefined) return { facts: unreadFacts('it is binary'), isLasting: true };
  try {
    const facts = extractor.extract(text, found.dialect);
    // Markers in a string or a comment are no conflict, and leave no error.
    const placeholder = lfsPointerIn(text) ?? (facts.problem && conflictIn(text));
    if (!placeholder) return { facts, isLasting: true };
    const problem = { ...placeholder, fatal: true };
    return { facts: { ...extractor.salvage(text, problem.reason), problem }, isLasting: true };
  } catch (error) {
    const isTooDeep = error instanceof RangeError || error instanceof WebAssembly.RuntimeError;
    const reason = isTooDeep ? 'it is nested too deeply to parse' : `the parser failed on it (${messageOf(error)})`;
    return { facts: extractor.salvage(text, reason), isLasting: false };
  }
}
