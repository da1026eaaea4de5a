import type { Parameter, Signature } from '../../../facts/signatures.js';
import type { Syntax } from '../../shared/syntax.js';
import { typeTextOf } from '../../shared/type-text.js';

/** Any other macro around a function may give it other parameters. */
const KEEPS_PARAMETERS = /(^|:)(async_trait|async_recursion|instrument|no_mangle|export_name|automock|auto_impl)$/;
/** What a `use` or elision makes needless. */
const NOT_OF_THE_TYPE = /\w+::|'\w+[ ,]?|<'\w+(,'\w+)*>/g;

/** Undefined for an item that is no function. */
export function signatureOf(item: Syntax, decorators: readonly string[]): Signature | undefined {
  const list = item.field('parameters');
  if (!list) return undefined;
  const all = list.children.filter(({ type }) => type !== 'attribute_item');
  const hasReceiver = all[0]?.type === 'self_parameter' || all[0]?.field('pattern')?.type === 'self';
  const result = item.field('return_type');
  const isRewritten =
    !decorators.every((path) => KEEPS_PARAMETERS.test(path)) ||
    list.ofType('attribute_item').some(({ text }) => text.includes('cfg'));
  const isDemanded = item.type === 'function_signature_item' && item.parent?.parent?.type === 'trait_item';
  return {
    parameters: all.slice(hasReceiver ? 1 : 0).map(parameterOf),
    hides: true,
    ...(result && { returns: spell(result) }),
    ...(hasReceiver && { hasReceiver }),
    ...(isRewritten && { takesAnything: true }),
    ...(isDemanded && { abstract: true }),
  };
}

function parameterOf(parameter: Syntax): Parameter {
  if (parameter.type === 'variadic_parameter') return { name: 'arguments', rest: true };
  const type = spell(parameter.field('type') ?? parameter);
  return { name: typeTextOf(parameter.field('pattern')) || type, type };
}

function spell(type: Syntax): string {
  return typeTextOf(type).replace(NOT_OF_THE_TYPE, '');
}
