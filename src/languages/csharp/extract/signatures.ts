import type { Parameter, Signature } from '../../../facts/signatures.js';
import type { Syntax } from '../../shared/syntax.js';
import { typeTextOf } from '../../shared/type-text.js';
import { mayHoldDirective } from './calls.js';
import { modifiersOf, nameOf, type Place } from './place.js';
import { setAsideIn } from './set-aside.js';
import { attributeNamesOf, isHidden } from './symbols.js';

const PASSING_MODES = new Set(['ref', 'out']);
/** What a `using` makes needless, and a `?` that may be a mere annotation. */
const NOT_OF_THE_TYPE = /\w+(\.|::)|(?<!\b(?:bool|char|s?byte|u?short|n?u?int|u?long|float|double|decimal))\?/g;

/** The receiver of an extension method is a parameter like any other: only calls that pass it are resolved for certain. */
export function signatureOf(place: Place, member: Syntax): Signature | undefined {
  const list = member.field('parameters');
  const modifiers = modifiersOf(member);
  if (!list || (member.type === 'constructor_declaration' && modifiers.includes('static'))) return undefined;
  const result = member.field('returns') ?? member.field('type');
  const isDemanded = place.file.builder.symbol(place.owner).kind === 'interface' && !member.field('body');
  const isUnsure =
    isVaried(list) || member.parent?.type === 'extension_body' || setAsideIn(place.file, member).length > 0;
  return {
    parameters: parametersIn(list),
    ...(result && { returns: spell(result) }),
    ...((isDemanded || modifiers.includes('abstract')) && { abstract: true }),
    ...(isUnsure && { takesAnything: true }),
    ...(isHidden(place, member) && { private: true }),
  };
}

/** The constructors of a type that are not among its members. */
export function unwrittenConstructorsOf(type: Syntax): Signature[] {
  const primary = type.child('parameter_list');
  const parameters = primary ? parametersIn(primary) : [];
  // A generator may add one to another part.
  if (modifiersOf(type).includes('partial') || (primary && isVaried(primary))) {
    return [{ parameters, takesAnything: true }];
  }
  const isStruct = type.type === 'struct_declaration' || type.tokens.includes('struct');
  const written = type.field('body')?.ofType('constructor_declaration') ?? [];
  const hasDefault = isStruct || (!primary && written.every((one) => modifiersOf(one).includes('static')));
  return [...(primary ? [{ parameters }] : []), ...(hasDefault ? [{ parameters: [] }] : [])];
}

function isVaried(list: Syntax): boolean {
  return mayHoldDirective(list) || list.text.includes('__arglist');
}

function parametersIn(list: Syntax): Parameter[] {
  // The grammar puts the type and name of `params` right under the list.
  return [...list.ofType('parameter'), ...(list.field('name') ? [list] : [])].map((parameter) => {
    const modes = modifiersOf(parameter).filter((modifier) => PASSING_MODES.has(modifier));
    const isOptional = parameter.tokens.includes('=') || attributeNamesOf(parameter).includes('Optional');
    return {
      name: nameOf(parameter.field('name')),
      type: [...modes, spell(parameter.field('type'))].join(' '),
      by: 'either',
      ...(isOptional && { optional: true }),
      ...((parameter === list || modifiersOf(parameter).includes('params')) && { rest: true }),
    };
  });
}

function spell(type: Syntax | undefined): string {
  return typeTextOf(type).replace(NOT_OF_THE_TYPE, '');
}
