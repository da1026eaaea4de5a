import { Use } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { freeName, refer, type Place } from './place.js';
import { useAnyMember } from './references.js';
import { literalText } from './syntax.js';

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
  refer(place, node, target, Use.optional);
  // Whatever loads a class by its path also calls its methods, unseen.
  if (/[.:]_?[A-Z]\w*$/.test(text)) useAnyMember(target, node, place);
}
