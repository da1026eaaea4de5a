import { append, getOrAdd } from '../../../support/collections.js';
import type { Syntax } from '../../shared/syntax.js';
import { doubtOf, LASTING_DOUBT, type Doubt } from '../questions.js';
import { attributed } from './attributes.js';
import { pathOf } from './paths.js';
import type { Place } from './place.js';
import { wordsOf } from './tokens.js';

/** A macro's tokens as a list of expressions. Undefined if they are anything else. */
export function argumentsIn(tokens: Syntax, { file }: Place): Syntax | undefined {
  return getOrAdd(file.argumentLists, tokens, () => {
    if (tokens.children.every(({ type }) => type.endsWith('_literal'))) return tokens;
    return file.reparse(tokens, '[', '\n];')?.children[0]?.child('array_expression');
  });
}

/** The name by which a macro of the package would be found. Undefined if a path leads elsewhere. */
export function ownMacroName(invocation: Syntax): string | undefined {
  const path = pathOf(invocation.field('macro')) ?? [];
  return path.length === 1 || path[0] === 'crate' ? path.at(-1) : undefined;
}

/** The words of each argument, which the macro may declare or take for something else than a name. */
export function doubtedWords(invocation: Syntax, place: Place): [Doubt, string[]][] {
  const [macro, tokens] = [ownMacroName(invocation), invocation.child('token_tree') ?? invocation];
  const values = macro !== undefined && argumentsIn(tokens, place);
  if (!values) return [[LASTING_DOUBT, wordsOf(tokens)]];
  return attributed(values).map(([value], position) => [doubtOf(macro, position), wordsOf(value)]);
}

export function addDoubt({ doubtful }: Place, words: readonly string[], doubt: Doubt = LASTING_DOUBT): void {
  for (const word of words) if (!doubtful.get(word)?.includes(doubt)) append(doubtful, word, doubt);
}
