const LONGEST_MENTION = 200;
const CALLED = /(?<![\w$])[\w$]{1,80}(?=\()/g;
const IMPORTED = /\bimport ?\{[\w$,\s]{1,400}\}/g;

/**
 * What is worth keeping of a string literal: all of it if it may be a name or a path, else the names that it would call
 * or import, were it code.
 */
export function mentionsIn(text: string): string[] {
  const isWhole = text.length <= LONGEST_MENTION && !/\s/.test(text);
  const texts = isWhole ? [text] : [...(text.match(CALLED) ?? []), ...(text.match(IMPORTED) ?? [])];
  return texts.filter((mention) => /[\p{L}_$]/u.test(mention));
}
