import { distance } from 'fastest-levenshtein';
import { decodeBytes } from './encodings.js';

/** Orders by code unit, so that no locale can change a report. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount} ${amount === 1 ? noun : plural}`;
}

export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const gap = (candidate: string): number => distance(word.toLowerCase(), candidate.toLowerCase());
  return [...candidates].sort((a, b) => gap(a) - gap(b))[0];
}

/** Text of a file as people save it, with `\n` for every line end. Undefined for binary data. */
export function decodeText(bytes: Uint8Array): string | undefined {
  let text = decodeBytes(bytes);
  if (text === undefined) return undefined;
  const start = text.slice(0, 8000);
  // Source may hold a literal NUL in a string; binary data holds many.
  if (start.includes('\0') && start.split('\0').length > 1 + start.length / 50) return undefined;
  while (text.startsWith('\uFEFF')) text = text.slice(1);
  // DOS ended a file with Ctrl-Z, and Java and C# still allow it.
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** Returns a function from an offset in the text to its line, counted from 1. */
export function lineFinder(text: string): (offset: number) => number {
  const starts = [0];
  for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) starts.push(end + 1);
  return (offset) => {
    let low = 0;
    let high = starts.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  };
}

const WORD = /[\p{ID_Start}_$][\p{ID_Continue}$]*/gu;

export function wordsIn(text: string): string[] {
  return text.match(WORD) ?? [];
}

export function replaceWords(text: string, replacements: ReadonlyMap<string, string>): string {
  return text.replace(WORD, (word) => replacements.get(word) ?? word);
}

export function distinctWords(text: string): string[] {
  return [...new Set(wordsIn(text))];
}

/** Shows control and direction characters as escapes, so that repository text cannot steer a terminal or a log. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (character) =>
    character === '\t' ? ' ' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
