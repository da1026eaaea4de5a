import { printable } from '../support/text.js';

export type MapFormat = 'text' | 'markdown' | 'json';

export interface MapRequest {
  tokens: number;
  format: MapFormat;
}

export type LinesOf = (path: string) => Promise<readonly string[]>;

/** Keeps tabs, which some languages need, and line ends. */
export function printableSource(source: string): string {
  return source.replace(/[^\t\n]+/g, printable);
}

/** A code block that nothing in the text can close. */
export function fenced(text: string, language = ''): string {
  const longestRun = (text.match(/`+/g) ?? []).reduce((longest, { length }) => Math.max(longest, length), 2);
  const fence = '`'.repeat(longestRun + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}

/** Without the indentation that the other commands give it, which would cost tokens. */
export function compactJson(data: object): string {
  return `${JSON.stringify({ schema: 1, ...data })}\n`;
}
