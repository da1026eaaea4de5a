import { marked } from 'marked';

/** Every token of a page of GitHub-flavoured Markdown, nested ones too. */
export function markdownTokens(page) {
  const tokens = [];
  marked.walkTokens(marked.lexer(page, { gfm: true }), (token) => void tokens.push(token));
  return tokens;
}
