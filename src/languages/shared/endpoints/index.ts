import type { EndpointFacts } from '../../../facts/endpoints.js';
import type { Grammar } from '../extractor.js';
import { vocabularyOf } from './forms.js';
import { Reader } from './reader.js';
import { Sheet } from './sheet.js';
import { termOf } from './syntax-terms.js';
import type { Source, Term } from './terms.js';

/** A file whose text gives no hint costs one search. */
export function readEndpoints(
  language: string,
  text: string,
  open: () => Omit<Source, 'text'> & { file: Term },
): EndpointFacts | undefined {
  const vocabulary = vocabularyOf(language);
  if (!vocabulary.hint.test(text)) return undefined;
  const { file, ...source } = open();
  const sheet = new Sheet({ ...source, text }, vocabulary);
  new Reader(sheet).readFile(file);
  return sheet.finish();
}

export function endpointReader(language: string): NonNullable<Grammar['endpoints']> {
  return (root, { facts, uses }, lineAt) =>
    readEndpoints(language, root.text, () => ({
      file: termOf(root),
      facts,
      lineAt,
      uses: uses.map(({ at, target }) => ({ offset: at.end - 1, target: () => target })),
    }));
}
