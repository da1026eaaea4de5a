import { Digest } from '../../support/hash.js';
import type { Syntax } from './syntax.js';

export type Part = Syntax | string | undefined;

/** What a formatter may add or drop. The shape of the tree says the same. */
const LAYOUT_TOKENS = new Set([',', ';', '(', ')', '\n', '\0']);

/** The digest of syntax trees, blind to comments and layout. `leftOut` nodes, such as members, count for nothing. */
export function digestOfParts(parts: readonly Part[], leftOut: (node: Syntax) => boolean): number {
  const digest = new Digest();
  const add = (node: Syntax): void => {
    if (leftOut(node)) return;
    const [only] = node.children;
    if (node.type === 'parenthesized_expression' && only) return add(only);
    digest.addText(node.type);
    // Only the field tells `a[n:]` from `a[:n]`.
    for (const child of node.children) if (child.role && !leftOut(child)) digest.addText(child.role);
    if (!only && node.tokens.length === 0) digest.addText(node.text);
    // The text of a literal may lie between its tokens.
    else if (/string_content|literal$/.test(node.type) && !/^(composite|func)_/.test(node.type))
      digest.addText(node.text);
    for (const token of node.tokens) if (!LAYOUT_TOKENS.has(token)) digest.addText(token);
    node.children.forEach(add);
    digest.addNumber(1);
  };
  for (const part of parts) {
    if (typeof part === 'object') add(part);
    else digest.addText(part ?? '');
  }
  return digest.value();
}
