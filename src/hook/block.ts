import { GateError } from '../support/errors.js';

// Users store these marks. Every later release must go on finding them, whatever follows on their lines.
const BEGIN = '# gate-hook begin';
const END = '# gate-hook end';
const BLOCK = new RegExp(`^[ \\t]*${BEGIN}\\b(?:(?!${BEGIN})[^])*?^[ \\t]*${END}\\b.*(?:\\r?\\n|$)`, 'gm');

export function hasBlock(text: string): boolean {
  return text.includes(BEGIN);
}

export function marked(lines: readonly string[]): string[] {
  return [
    `${BEGIN}: \`gate hook install\` rewrites these lines, and \`gate hook uninstall\` removes them.`,
    ...lines,
    END,
  ];
}

export function withoutBlocks(text: string, file: string): string {
  const rest = text.replace(BLOCK, '');
  if (!hasBlock(rest)) return rest;
  throw new GateError(`${file} has "${BEGIN}" without "${END}". Remove Gate's lines from it by hand.`);
}

/** Puts whole lines at an offset, with the line ends that the text has. */
export function insertLines(text: string, offset: number, lines: readonly string[]): string {
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  const above = text.slice(0, offset);
  const gap = above === '' || above.endsWith('\n') ? '' : lineEnd;
  return `${above}${gap}${lines.join(lineEnd)}${lineEnd}${text.slice(offset)}`;
}
