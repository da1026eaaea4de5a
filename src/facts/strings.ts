const LONGEST_MENTION = 200;

/** What is worth keeping of a string literal: all of it if it may be a name or a path, else the names that it calls. */
export function mentionsIn(text: string): string[] {
  const isWhole = text.length <= LONGEST_MENTION && !/\s/.test(text);
  const texts = isWhole ? [text] : (text.match(/(?<![\w$])[\w$]{1,80}(?=\()/g) ?? []);
  return texts.filter((mention) => /[\p{L}_$]/u.test(mention));
}
