export interface Replacement {
  start: number;
  end: number;
  text: string;
}

/** A replacement that starts inside an earlier one is dropped. */
export function replaceSpans(text: string, replacements: readonly Replacement[]): string {
  let result = '';
  let at = 0;
  for (const { start, end, text: added } of replacements.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (start < at) continue;
    result += text.slice(at, start) + added;
    at = end;
  }
  return result + text.slice(at);
}

export function wordPattern(word: string): RegExp {
  return new RegExp(`(?<![\\w$])${word.replaceAll('$', '\\$')}(?![\\w$])`, 'g');
}

export function countWord(text: string, word: string): number {
  return text.includes(word) ? (text.match(wordPattern(word))?.length ?? 0) : 0;
}
