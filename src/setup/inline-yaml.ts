import { stringify } from 'yaml';
import { printable } from '../support/text.js';

/** A value as YAML on one line. What is not printable becomes an escape, which YAML reads back as it was. */
export function inline(value: unknown): string {
  const json = JSON.stringify(value);
  if (printable(json) !== json || /\\[^\\"]/.test(json)) return printable(json);
  return stringify(value, { collectionStyle: 'flow', flowCollectionPadding: false, lineWidth: 0 }).trimEnd();
}
