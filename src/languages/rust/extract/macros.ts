import { Use } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { IS } from '../conventions.js';
import { attributed } from './attributes.js';
import { addIncludedFile } from './imports.js';
import { isCapitalised, pathOf, question, refer } from './paths.js';
import type { Place } from './place.js';
import { guessAnywhere, guessCaptured, guessTokens, isString, wordsOf } from './tokens.js';
import { walk } from './walk.js';

export function invocationIn(statement: Syntax): Syntax | undefined {
  const node = statement.type === 'expression_statement' ? statement.children[0] : statement;
  return node?.type === 'macro_invocation' ? node : undefined;
}

export function macroNameOf(invocation: Syntax): string {
  return pathOf(invocation.field('macro'))?.at(-1) ?? '';
}

export function referToMacro(invocation: Syntax, place: Place): void {
  const path = pathOf(invocation.field('macro'));
  if (path) refer(invocation, question('invoked', path, place), place);
}

export function walkInvocation(invocation: Syntax, place: Place): void {
  const name = macroNameOf(invocation);
  const tokens = invocation.child('token_tree');
  referToMacro(invocation, place);
  if (!tokens || addIncludedFile(name, tokens, place)) return;
  if (IS.quotingMacro(name)) return guessAnywhere(tokens, place);
  const values = IS.expressionMacro(name) ? argumentsIn(tokens, place) : undefined;
  if (!values) return guessTokens(tokens, place);
  for (const [value, { test }] of attributed(values)) {
    if (isString(value)) guessCaptured(value, place);
    if (test && !place.test) guessAnywhere(value, place);
    // The left of `name = value` is a label.
    else walk(value.type === 'assignment_expression' ? value.field('right') : value, place);
  }
}

function argumentsIn(tokens: Syntax, { file }: Place): Syntax | undefined {
  if (tokens.children.every(({ type }) => type.endsWith('_literal'))) return tokens;
  return file.reparse(tokens, '[', '\n];')?.children[0]?.child('array_expression');
}

/** The names in a macro's rules mean what they do where it is used, which may be anywhere. */
export function walkMacroRules(definition: Syntax, place: Place, flags: number = Use.exposes): void {
  for (const rule of definition.ofType('macro_rule')) {
    const body = rule.field('right');
    if (!body) continue;
    guessTokens(body, place, flags);
    guessAnywhere(body, place, flags);
    const { text } = body;
    if (/\bimpl\b/.test(text)) noteUnseenImpls(body, place);
    for (const [name] of text.matchAll(/(?<=\bmod )\w+(?=;)/g)) place.module.words.push(name);
  }
}

export function noteUnseenImpls(tokens: Syntax, { file }: Place): void {
  for (const word of wordsOf(tokens)) if (isCapitalised(word)) file.details.unseenImpls.push(word);
}
