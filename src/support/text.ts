import { distance } from 'fastest-levenshtein';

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
