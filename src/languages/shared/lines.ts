import type { FileMeasures } from '../../facts/measures.js';

export interface Extent {
  start: number;
  end: number;
}

const NEWLINE = 10;
const SPACE = 32;
const IS_IN_WORD = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w$]/.test(String.fromCharCode(code))));

export function measureText(text: string, comments: readonly Extent[]): FileMeasures {
  let linesOfCode = 0;
  let wordsOfCode = 0;
  let isCounted = false;
  let index = 0;
  const inOrder = [...comments, { start: text.length, end: text.length }].sort((a, b) => a.start - b.start);
  for (const { start, end } of inOrder) {
    for (let wasInWord = 0; index < start; index++) {
      const code = text.charCodeAt(index);
      const isInWord = code < 128 ? (IS_IN_WORD[code] ?? 0) : 1;
      if (isInWord > wasInWord) wordsOfCode++;
      wasInWord = isInWord;
      if (code === NEWLINE) isCounted = false;
      else if (code > SPACE && !isCounted) {
        isCounted = true;
        linesOfCode++;
      }
    }
    if (text.slice(start, end).includes('\n')) isCounted = false;
    index = Math.max(index, end);
  }
  return { linesOfCode, wordsOfCode };
}
