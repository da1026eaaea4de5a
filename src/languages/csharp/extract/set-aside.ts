import { extend } from '../../../facts/expressions.js';
import { TOP_LEVEL, UNKNOWN_EXPRESSION, Use, type Expression } from '../../../facts/types.js';
import { once } from '../../../support/collections.js';
import { Syntax } from '../../shared/syntax.js';
import { ANY_ARITY, ATTRIBUTE_SUFFIX } from '../details.js';
import { codeOf, SET_ASIDE } from './directives.js';
import { noteTypeName, type FileState, type SetAside } from './place.js';

const LINES = new RegExp(`(?:^${SET_ASIDE}.*\\n?)+`, 'gm');
const NAME = /(\.\s*)?(?<![\p{L}\p{N}_])([\p{L}_][\p{L}\p{N}_]*)(?=\s*(<)?)/gu;

export function findSetAside(source: string): SetAside[] {
  const code = once(() => codeOf(source));
  return [...source.matchAll(LINES)].map(({ 0: lines, index }) => ({
    start: index,
    anchor: code().slice(0, index).trimEnd().length - 1,
    text: lines.replaceAll(SET_ASIDE, ' '.repeat(SET_ASIDE.length)),
    owner: TOP_LEVEL,
  }));
}

export function setAsideIn({ setAside }: FileState, { start, end }: Pick<Syntax, 'start' | 'end'>): SetAside[] {
  return setAside.filter(({ anchor }) => start <= anchor && anchor < end);
}

/** Takes each name in the branch for a use. */
export function guessUses(file: FileState, { start, text, owner }: SetAside): void {
  const code = codeOf(text);
  let target = UNKNOWN_EXPRESSION;
  let end = -1;
  for (const { 0: whole, 1: dot, 2: name = '', 3: generic, index } of code.matchAll(NAME)) {
    const at = new Syntax('', 'identifier', undefined, start + index, undefined);
    const refer = (spelled: string, receiver: Expression | undefined): Expression => {
      const found: Expression = receiver ? extend(receiver, spelled) : ['name', owner, spelled];
      noteTypeName(file, spelled, generic ? ANY_ARITY : 0);
      file.builder.refer(owner, at, found, Use.optional);
      return found;
    };
    if (code[index - 1] === '[') refer(name + ATTRIBUTE_SUFFIX, undefined);
    target = refer(name, dot ? (index === end ? target : UNKNOWN_EXPRESSION) : undefined);
    end = index + whole.length;
  }
  const symbol = owner === TOP_LEVEL ? undefined : file.builder.symbol(owner);
  // The branch may hold more bases or members.
  if (symbol?.kind === 'class' || symbol?.kind === 'interface') symbol.open = true;
}
