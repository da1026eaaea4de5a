// What the two dialects do alike with a syntax tree.
import type { Node } from 'web-tree-sitter';
import { replaceSpans, wordPattern, type Replacement } from '../text.js';

export interface Parsed {
  path: string;
  text: string;
  root: Node;
}

export function fieldText(node: Node | null | undefined, field: string): string {
  return node?.childForFieldName(field)?.text ?? '';
}

export function inPlaceOf(node: Node, text: string): Replacement {
  return { start: node.startIndex, end: node.endIndex, text };
}

export function after(node: Node, text: string): Replacement {
  return { start: node.endIndex, end: node.endIndex, text };
}

export function ancestorOf(node: Node, ...types: string[]): Node | undefined {
  for (let around = node.parent; around; around = around.parent) if (types.includes(around.type)) return around;
  return undefined;
}

/** The identifiers that spell a name, of whatever kind. */
export function spellingsOf({ text, root }: Parsed, name: string): Node[] {
  return [...text.matchAll(wordPattern(name))]
    .flatMap(({ index }) => root.descendantForIndex(index, index + name.length) ?? [])
    .filter((node) => node.type.endsWith('identifier'));
}

export function unmentioned({ root }: Parsed, name: string, commentTypes: string[]): Replacement[] {
  return root
    .descendantsOfType(commentTypes)
    .map((node) => inPlaceOf(node, node.text.replace(wordPattern(name), 'it')));
}

/** Breaks the line after each opening bracket and comma, with a comment after each brace. */
export function spreadOut({ text, root }: Parsed): string {
  const marks = root.descendantsOfType(['{', '(', ',']);
  return replaceSpans(
    text,
    marks.map((mark) => after(mark, mark.type === '{' ? ' // opens\n' : '\n')),
  );
}

/** Varies the form of an edit from place to place, in the same way on every run. */
export function oneOf<T>(forms: readonly [T, ...T[]], ...texts: string[]): T {
  const sum = [...texts.join('')].reduce((total, letter) => total + letter.charCodeAt(0), 0);
  return forms[sum % forms.length] ?? forms[0];
}
