import type { Node } from '@oxc-project/types';
import { memoize } from '../../../support/collections.js';
import { Digest, digestOf } from '../../../support/hash.js';
import { keyName, textOf } from './syntax.js';

const digestOfType = memoize((type: string | undefined) => digestOf(type ?? '') % 2 ** 31);

/** The digest of syntax trees, blind to all that a formatter may change. */
export function digestOfSyntax(...parts: unknown[]): number {
  const digest = new Digest();
  add(digest, parts);
  return digest.value();
}

function add(digest: Digest, value: unknown): void {
  if (typeof value === 'string') digest.addText(value);
  else if (typeof value === 'number') digest.addText(String(value));
  else if (typeof value !== 'object' || value === null) digest.addNumber(value ? 1 : 0);
  else if (!Array.isArray(value)) addNode(digest, value as Node);
  else {
    for (const item of value) add(digest, item);
    digest.addNumber(2);
  }
}

function addNode(digest: Digest, node: Node): void {
  switch (node.type) {
    case 'EmptyStatement':
      return;
    case 'JSXText':
      return addWithoutSpace(digest, node.value);
    case 'JSXExpressionContainer': {
      const text = node.expression.type === 'JSXEmptyExpression' ? '' : textOf(node.expression);
      if (text?.trim() === '') return;
      break;
    }
    case 'TSUnionType':
    case 'TSIntersectionType':
      if (node.types.length === 1) return add(digest, node.types[0]);
  }
  digest.addNumber(digestOfType(node.type));
  const fields = node as unknown as Record<string, unknown>;
  for (const key in fields) {
    if (key === 'type' || key === 'start' || key === 'end' || key === 'raw' || key === 'shorthand') continue;
    const isPlainKey = key === 'key' && !fields.computed;
    add(digest, (isPlainKey && keyName(fields.key as Node)) || fields[key]);
  }
}

function addWithoutSpace(digest: Digest, text: string): void {
  for (const character of text.replace(/\s+/g, '')) digest.addNumber(character.codePointAt(0) ?? 0);
}
