import type { Syntax } from '../../shared/syntax.js';
import { lastName, literalText, positionalArguments, unwrapped } from './syntax.js';

interface ListedNames {
  names: { name: string; at: Syntax }[];
  partial: boolean;
}

/** What a node puts into `__all__`, if it is a statement that does. */
export function addedToList(node: Syntax): Syntax | undefined {
  if (node.type.endsWith('assignment')) return node.field('left')?.text === '__all__' ? node.field('right') : undefined;
  const callee = node.type === 'call' ? node.field('function') : undefined;
  const adds = callee?.field('object')?.text === '__all__' && /^(append|extend)$/.test(lastName(callee));
  return adds ? positionalArguments(node)[0] : undefined;
}

export function readListedNames(nodes: readonly Syntax[]): ListedNames | undefined {
  const items = nodes.flatMap((node) => addedToList(node) ?? []);
  if (items.length === 0) return undefined;
  const leaves = items.flatMap(leavesOf).map((at) => ({ name: literalText(at), at }));
  const names = leaves.flatMap(({ name, at }) => (name === undefined ? [] : [{ name, at }]));
  return { names, partial: names.length < leaves.length };
}

export function leavesOf(given: Syntax): Syntax[] {
  const node = unwrapped(given);
  if (/^(list|tuple|expression_list)$/.test(node.type)) return node.children.flatMap(leavesOf);
  const isSum = node.type === 'binary_operator' && node.tokens.includes('+');
  return isSum ? [...node.fields('left'), ...node.fields('right')].flatMap(leavesOf) : [node];
}
