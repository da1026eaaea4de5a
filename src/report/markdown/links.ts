import type { Place } from '../places.js';
import { code } from './escape.js';

/** Where a reader finds a place. Its path and line may differ from those that were judged. */
export type Locate = (place: Place) => { path: string; line: number; url?: string };

const LONGEST_URL = 1000;

/** By default the text is the place's path and line. */
export function link(locate: Locate, place: Place, text?: string): string {
  const { path, line, url } = locate(place);
  const shown = code(text ?? `${path}:${line}`);
  // Parsers disagree on where a link ends whose text holds a backtick.
  return url && url.length <= LONGEST_URL && !shown.startsWith('``') ? `[${shown}](${url})` : shown;
}
