const LONGEST_MENTION = 200;
const CALLED = /(?<![\w$])[\w$]{1,80}(?=\()/g;
const SCRIPT = /(?<!\S)[\w./-]{1,160}\.([cm]?[jt]s|py)(?!\S)/g;
const IMPORTED = /\bimport ?\{[\w$,\s]{1,400}\}/g;

/**
 * What is worth keeping of a string literal: all of it if it may be a name or a path, else the names that it would call
 * or import, were it code, and the scripts that it would run, were it a command.
 */
export function mentionsIn(text: string): string[] {
  const isWhole = text.length <= LONGEST_MENTION && !/\s/.test(text);
  const texts = isWhole ? [text] : [CALLED, IMPORTED, SCRIPT].flatMap((form) => text.match(form) ?? []);
  return texts.filter((mention) => /[\p{L}_$]/u.test(mention));
}
