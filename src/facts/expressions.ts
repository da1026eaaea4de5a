import { isStep, UNKNOWN_EXPRESSION, type Expression } from './types.js';

const LONGEST_EXPRESSION = 14;

export function isMemberName(step: string | number | undefined): boolean {
  return typeof step === 'string' && !isStep(step);
}

/** Of a way through the unknown, only the last member name is worth keeping. */
export function extend(expression: Expression, step: string): Expression {
  if (expression[0] !== 'unknown' && expression.length < LONGEST_EXPRESSION) return [...expression, step];
  return isMemberName(step) ? ['unknown', 0, step] : UNKNOWN_EXPRESSION;
}
