import { Use } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { CONVENTIONS } from '../conventions.js';
import { freeName, refer, type Place } from './place.js';
import { useAnyMember, useMember } from './references.js';
import { lastName, literalText } from './syntax.js';

const DOTTED_PATH = /^[A-Za-z_]\w*([.:][A-Za-z_]\w*){1,12}$/;

export function visitString(node: Syntax, place: Place): undefined {
  for (const part of node.children) {
    if (part.type === 'string_content') place.walk.builder.mention(place.owner, part.text);
    else place.walk.visit(part, place);
  }
  const isFirstPart = node.parent?.type === 'concatenated_string' && node.parent.children[0] === node;
  const text = literalText(isFirstPart ? node.parent : node);
  if (text === undefined || !DOTTED_PATH.test(text)) return;
  const target = freeName(text.replaceAll(':', '.'));
  const taker = takerOf(node);
  const taken = CONVENTIONS.modulesTakenBy.find(({ takers }) => takers.includes(taker))?.names;
  refer(place, node, target, Use.optional | (taken ? Use.through : 0));
  for (const name of taken ?? []) useMember(target, name, node, place, Use.optional);
  // Whatever loads a class by its path also calls its methods, unseen.
  if (/[.:]_?[A-Z]\w*$/.test(text)) useAnyMember(target, node, place);
}

/** The name of the function that a string is passed to, or of the variable that it is assigned to. */
function takerOf(string: Syntax): string {
  let node = string.parent;
  while (node && !/^(call|block|(augmented_)?assignment)$/.test(node.type)) node = node.parent;
  return lastName(node?.field('function') ?? node?.field('left'));
}
