import { printable } from '../../support/text.js';

// The only ways in which repository text enters a page.

const LONGEST_NAME = 200;
const LONGEST_SENTENCE = 1000;
const WORDS = /`[^`]+`[.,:;]?(?!\S)|\S+/g;
const PUNCTUATED = /^([("]*)(.+?)([")]*[.,:;?]?)$/;
const PLAIN = /^[\p{L}\p{N}'-]+$/u;
const LIST_MARKER = /^(-+|\d+[.)])$/;
/** GitHub links these to an issue or a commit. */
const REFERENCE = /GH-\d|[\da-f]{7}/i;

/** Keeps the end, which tells paths apart. */
export function shortened(text: string, longest: number): string {
  const characters = [...text];
  return characters.length > longest ? `…${characters.slice(1 - longest).join('')}` : text;
}

/** A code span, in which nothing is a link, a mention or markup. */
export function code(text: string): string {
  const shown = shortened(printable(text), LONGEST_NAME);
  const longestRun = Math.max(0, ...(shown.match(/`+/g) ?? []).map(({ length }) => length));
  const fence = '`'.repeat(longestRun + 1);
  const padding = longestRun > 0 ? ' ' : '';
  return `${fence}${padding}${shown}${padding}${fence}`;
}

/** A sentence in which `name` and every word that is not plain become code spans. */
export function prose(text: string, name?: string | null): string {
  const characters = [...printable(text)];
  const sentence = characters
    .slice(0, LONGEST_SENTENCE)
    .join('')
    .trim()
    .replace(WORDS, (word, offset: number) => {
      if (offset === 0 && LIST_MARKER.test(word)) return code(word);
      const [, before = '', core = word, after = ''] = PUNCTUATED.exec(word) ?? [];
      if (core !== name && PLAIN.test(core) && !REFERENCE.test(core)) return word;
      return before + code(/^`([^`]+)`$/.exec(core)?.[1] ?? core) + after;
    });
  return characters.length > LONGEST_SENTENCE ? `${sentence} …` : sentence;
}

/** Parsers disagree on a backslash before an escaped pipe, so such a backslash is spelled out. */
export function tableRow(cells: readonly string[]): string {
  const escaped = cells.map((cell) => cell.replaceAll('\\|', '\\u005c|').replaceAll('|', '\\|'));
  return `| ${escaped.join(' | ')} |`;
}

/** A quoted Mermaid label. Whatever could be Mermaid, Markdown or HTML becomes a character reference. */
export function diagramLabel(text: string): string {
  return `"${printable(text).replace(/[^\p{L}\p{N}./ …-]|(?<=^(\d+\.|-*)) /gu, (unsafe) => `#${unsafe.codePointAt(0)};`)}"`;
}
