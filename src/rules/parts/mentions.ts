import { nameOf } from '../../support/paths.js';
import { wordsIn } from '../../support/text.js';

/** The key under which a file is mentioned: its name up to the first dot, after a slash. */
export function fileKey(path: string): string {
  const stemOf = (name: string): string => name.replace(/(?<=.)\..*$/, '');
  const stem = stemOf(nameOf(path));
  return `/${stem === 'index' && path.includes('/') ? stemOf(path.split('/').at(-2) ?? '') : stem}`;
}

/** The names and file keys that a text may be meant as. */
export function mentionedIn(text: string): string[] {
  const paths = (text.match(/[\p{L}\p{N}_$@./-]+/gu) ?? []).filter((token) => token === text || /[./]\w/.test(token));
  return [...wordsIn(text), ...paths.map(fileKey)];
}
