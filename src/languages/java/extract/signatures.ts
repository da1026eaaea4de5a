import type { Parameter, Signature } from '../../../facts/signatures.js';
import type { Syntax } from '../../shared/syntax.js';
import { typeTextOf } from '../../shared/type-text.js';
import { membersOf, nameOf, parametersOf, typeNodeOf } from './members.js';
import { annotationNamesOf, isVisible, keywordsOf } from './modifiers.js';

const ADDS_CONSTRUCTOR = /^(\w+ArgsConstructor|Data|Value|Builder|SuperBuilder|StandardException)$/;
/** Annotations, and the packages and outer types before a name, which an import makes needless. */
const NOT_OF_THE_TYPE = /@[\w.]+(\([^)]*\))? ?|\w+\./g;

export function signatureOf(callable: Syntax): Signature {
  const result = callable.field('type');
  const record = callable.type === 'compact_constructor_declaration' ? callable.parent?.parent : undefined;
  return {
    parameters: parametersOf(record ?? callable).map(parameterOf),
    ...(result && { returns: spell(result, callable) }),
    ...(isDemanded(callable) && { abstract: true }),
    ...(!isVisible(callable) && { private: true }),
  };
}

/** Only their own module implements an enumeration or a sealed type. */
function isDemanded(callable: Syntax): boolean {
  const type = callable.parent?.parent;
  const isClosed = callable.parent?.type === 'enum_body_declarations' || (type && keywordsOf(type).includes('sealed'));
  return !callable.field('body') && !keywordsOf(callable).includes('native') && !isClosed;
}

/** The constructor that a compiler or a generator writes for a type. */
export function unwrittenConstructorOf(type: Syntax): Signature | undefined {
  if (type.type !== 'class_declaration' && type.type !== 'record_declaration') return undefined;
  const parameters = parametersOf(type).map(parameterOf);
  if (annotationNamesOf(type).some((name) => ADDS_CONSTRUCTOR.test(name))) return { parameters, takesAnything: true };
  const hasOwn = membersOf(type).some((member) => member.type === 'constructor_declaration');
  return type.type === 'record_declaration' || !hasOwn ? { parameters } : undefined;
}

function parameterOf(parameter: Syntax): Parameter {
  const spread = parameter.child('variable_declarator');
  return {
    name: nameOf(spread ?? parameter),
    type: spell(typeNodeOf(parameter), parameter),
    ...(spread && { rest: true }),
  };
}

function spell(type: Syntax | undefined, declarator: Syntax): string {
  return (typeTextOf(type) + typeTextOf(declarator.field('dimensions'))).replace(NOT_OF_THE_TYPE, '');
}
