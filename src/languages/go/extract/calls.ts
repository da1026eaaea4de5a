import type { Call } from '../../../facts/signatures.js';
import type { Syntax } from '../../shared/syntax.js';
import type { Place } from './place.js';

/** The call of what a name or selector stands for, if it is called and the arguments can be counted. */
export function callOf(callee: Syntax, at: Syntax, { walk }: Place): Call | undefined {
  const list = callee.role === 'function' ? callee.parent?.field('arguments') : undefined;
  if (!list) return undefined;
  const values = list.children;
  const isSpread = values.some(({ type }) => type === 'variadic_argument' || type === 'ERROR');
  if (isSpread || (values.length === 1 && mayGiveSeveral(values[0]))) return undefined;
  return [walk.builder.lineOf(at), values.length];
}

/** The grammar reads the call `g[T](x)` as a conversion. */
function mayGiveSeveral(value: Syntax | undefined): boolean {
  if (value?.type === 'parenthesized_expression') return mayGiveSeveral(value.children[0]);
  return value?.type === 'call_expression' || value?.type === 'type_conversion_expression';
}
