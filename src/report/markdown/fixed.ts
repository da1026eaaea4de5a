import type { Report } from '../types.js';
import { folded, MARKS, paragraphs } from './blocks.js';
import { prose } from './escape.js';
import { link, type Locate } from './links.js';

const MOST_OPEN = 3;
const MOST_LISTED = 25;

export function fixedSection({ fixed }: Report, locate: Locate, most: number): string {
  const items = fixed.slice(0, Math.min(most, MOST_LISTED)).map(({ rule, path, line, symbol, message }) => {
    return `${MARKS.pass} **${rule}** at ${link(locate, { path, line, side: 'base' })}, was: ${prose(message, symbol)}`;
  });
  if (items.length === 0) return '';
  const open = items.slice(0, MOST_OPEN);
  const leftOut = fixed.length - items.length;
  return paragraphs([
    '### What the change fixed',
    ...open,
    folded(`${fixed.length - open.length} more`, [
      ...items.slice(MOST_OPEN),
      leftOut > 0 ? `${leftOut} left out.` : '',
    ]),
  ]);
}
