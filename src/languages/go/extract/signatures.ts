import { extend } from '../../../facts/expressions.js';
import type { Signature } from '../../../facts/signatures.js';
import { Step, UNKNOWN_EXPRESSION, type Expression } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { typeTextOf } from '../../shared/type-text.js';
import { ANY_TYPE, BASIC_TYPE, type Shape } from '../details.js';
import { listed, type Place } from './place.js';

interface Parameter {
  name?: string;
  type: Syntax | undefined;
  isVariadic: boolean;
}

const SAME_TYPES: Readonly<Record<string, string>> = { byte: 'uint8', rune: 'int32' };

/** One for each value of a parameter list, or of a result, which may be a bare type. */
export function parametersIn(list: Syntax | undefined): Parameter[] {
  if (list?.type !== 'parameter_list') return list ? [{ type: list, isVariadic: false }] : [];
  const hasNames = list.children.some((declaration) => declaration.field('name'));
  let type: Syntax | undefined;
  const backwards = list.children.toReversed().flatMap((declaration): Parameter[] => {
    const names = listed(declaration, 'name').map(({ text }) => text);
    // The grammar takes the first names of a long `a, b, c T` for types.
    if (hasNames && names.length === 0) return [{ name: declaration.text, type, isVariadic: false }];
    type = declaration.field('type');
    const isVariadic = declaration.type === 'variadic_parameter_declaration';
    return hasNames ? names.reverse().map((name) => ({ name, type, isVariadic })) : [{ type, isVariadic }];
  });
  return backwards.reverse();
}

export function declareTypeParameters(node: Syntax, place: Place): void {
  const declarations = node.field('type_parameters')?.children ?? [];
  for (const name of declarations.flatMap((declaration) => listed(declaration, 'name'))) {
    place.locals.declare(name.text, UNKNOWN_EXPRESSION);
  }
  for (const declaration of declarations) place.visit(declaration.field('type'));
}

/** Declares the receiver, parameters and results of a function as locals, and gives its first result. */
export function visitSignature(node: Syntax, place: Place): Expression | undefined {
  declareTypeParameters(node, place);
  const valuesOf = (role: string, from: Place): { name?: string; value: Expression }[] =>
    parametersIn(node.field(role)).map(({ name, type, isVariadic }) => {
      const value = from.valueOfType(type);
      return { name, value: isVariadic ? extend(value, Step.listOf) : value };
    });
  const results = valuesOf('result', place);
  // A parameter may be named like a type or a package that a later one uses.
  for (const { name, value } of [
    ...valuesOf('receiver', place.hidden()),
    ...valuesOf('parameters', place),
    ...results,
  ]) {
    if (name !== undefined) place.locals.declare(name, value);
  }
  return results[0]?.value;
}

export function signatureOf(node: Syntax): Signature {
  const spell = ({ type }: Parameter): string => typeTextOf(type).replaceAll('interface{}', 'any');
  const results = parametersIn(node.field('result')).map(spell);
  return {
    parameters: parametersIn(node.field('parameters')).map((parameter) => ({
      name: parameter.name ?? spell(parameter),
      type: spell(parameter),
      ...(parameter.isVariadic && { rest: true }),
    })),
    ...(results.length > 0 && { returns: results.length > 1 ? `(${results.join()})` : results.join() }),
    ...(node.type !== 'function_declaration' && { hasReceiver: true, hides: true }),
    ...(node.type === 'method_elem' && { abstract: true }),
  };
}

export function shapeOf(method: Syntax): Shape {
  const typesOf = (role: string): string[] =>
    parametersIn(method.field(role)).map(({ type, isVariadic }) => {
      const [, wrappers = '', name = ''] = /^([*[\]]*)(\w+)$/.exec(type?.text ?? '') ?? [];
      return BASIC_TYPE.test(name) ? `${isVariadic ? '...' : ''}${wrappers}${SAME_TYPES[name] ?? name}` : ANY_TYPE;
    });
  return [typesOf('parameters'), typesOf('result')];
}
