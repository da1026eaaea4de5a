import type { Syntax } from './syntax.js';

/** The text of a type without what a formatter may change: comments, spaces and trailing commas. */
export function typeTextOf(node: Syntax | undefined): string {
  return (node?.text ?? '')
    .replace(/\/\/.*|\/\*[^]*?\*\//g, ' ')
    .replace(/\s+/g, ' ')
    .replace(/(?<![\p{L}\p{N}_]) | (?![\p{L}\p{N}_'])/gu, '')
    .replace(/,(?=[)\]>}])/g, '');
}
