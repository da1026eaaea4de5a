import { UNKNOWN_EXPRESSION } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { IS } from '../conventions.js';
import { addDoubt, argumentsIn, doubtedWords, ownMacroName } from './arguments.js';
import { attributed } from './attributes.js';
import { addIncludedFile } from './imports.js';
import { pathOf, question, refer, referUnless } from './paths.js';
import { nested, type Place } from './place.js';
import { guessAnywhere, guessCaptured, guessTokens, isString } from './tokens.js';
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
  if (!path) return;
  const [first = ''] = path;
  refer(invocation, question('invoked', path, place), place);
  if (path.length > 1 || IS.standardMacro(first)) return;
  referUnless(place.doubtful.get(first) ?? [], invocation, path, 'macro', place);
}

export function walkInvocation(invocation: Syntax, place: Place): void {
  const name = macroNameOf(invocation);
  const tokens = invocation.child('token_tree');
  referToMacro(invocation, place);
  if (!tokens || addIncludedFile(name, tokens, place)) return;
  if (IS.quotingMacro(name)) return guessAnywhere(tokens, place);
  const isKnown = IS.expressionMacro(name);
  const values = isKnown || ownMacroName(invocation) ? argumentsIn(tokens, place) : undefined;
  if (!values) return guessTokens(tokens, place);
  if (isKnown) return walkArguments(values, place);
  guessTokens(tokens, { ...place, isParsed: true });
  const inner = {
    ...nested(place),
    doubtful: new Map([...place.doubtful].map(([word, doubts]) => [word, [...doubts]])),
  };
  for (const [doubt, words] of doubtedWords(invocation, place)) addDoubt(inner, words, doubt);
  // The macro may bind a lone word anew, to a value of another type.
  for (const { text } of values.ofType('identifier')) {
    if (place.values.lookup(text)) inner.values.declare(text, UNKNOWN_EXPRESSION);
  }
  walkArguments(values, inner);
}

function walkArguments(values: Syntax, place: Place): void {
  for (const [value, { test }] of attributed(values)) {
    if (isString(value)) guessCaptured(value, place);
    if (test && !place.test) guessAnywhere(value, place);
    // The left of `name = value` is a label.
    else walk(value.type === 'assignment_expression' ? value.field('right') : value, place);
  }
}
