import type { Parsed } from '../../shared/parser.js';
import { Syntax } from '../../shared/syntax.js';

/** Parses what stands between the brackets of a macro's tokens, between two texts. Undefined if it is not Rust. */
export type Reparse = (tokens: Syntax, before?: string, after?: string) => Syntax | undefined;

export function createReparser(source: string, parse: (text: string) => Parsed): Reparse {
  const shifted = (node: Syntax, offset: number, parent: Syntax): Syntax => {
    const copy = new Syntax(source, node.type, node.role, Math.max(0, node.start + offset), parent);
    copy.end = node.end + offset;
    for (const token of node.tokens) copy.tokens.push(token);
    for (const child of node.children) copy.children.push(shifted(child, offset, copy));
    return copy;
  };
  return (tokens, before = '', after = '') => {
    const { root, errors } = parse(before + tokens.text.slice(1, -1) + after);
    return errors.length > 0 ? undefined : shifted(root, tokens.start + 1 - before.length, tokens);
  };
}
