import { extend } from '../../../facts/expressions.js';
import type { Call } from '../../../facts/signatures.js';
import { isStep, Step, UNKNOWN_EXPRESSION, Use, type Expression } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { isSpecial } from '../details.js';
import { callAt } from './arguments.js';
import { loadModulesUnder } from './loads.js';
import { freeName, originOf, refer, type Place } from './place.js';

export function useName(name: string, at: Syntax, place: Place, use = 0): Expression {
  const { globals, details } = place.walk;
  const bound = place.locals.lookup(name);
  if (name === '__path__' && !bound) loadModulesUnder('.', at, place);
  // A star import may bind the name too, before or after the module does.
  if (bound && details.stars.length > 0 && bound === globals.lookup(name)) {
    refer(place, at, freeName(name), use | Use.optional);
  }
  const value = bound ?? freeName(name);
  if (value[0] !== 'unknown' && !isStep(String(value.at(-1))))
    refer(place, at, value, use, countedCall(at, place, use));
  return value;
}

function countedCall(at: Syntax, { walk }: Place, use: number): Call | undefined {
  return use & Use.call ? callAt(at, walk.builder.lineOf(at)) : undefined;
}

export function useMember(
  receiver: Expression,
  name: string,
  at: Syntax,
  place: Place,
  use = 0,
  call?: Call,
): Expression {
  const member = extend(receiver, name);
  // Every object and module has special members of its own.
  refer(place, at, member, isSpecial(name) ? use | Use.optional : use, call);
  return member;
}

export function useDottedName([first = '', ...rest]: readonly string[], at: Syntax, place: Place): Expression {
  const useAt = (position: number): number => (position < rest.length ? Use.through : 0);
  return rest.reduce(
    (receiver, name, index) => useMember(receiver, name, at, place, useAt(index + 1)),
    useName(first, at, place, useAt(0)),
  );
}

export function useAnyMember(receiver: Expression, at: Syntax, place: Place, use = 0): void {
  refer(place, at, extend(receiver, Step.anyMember), use);
}

export function visitAttribute(node: Syntax, place: Place, use: number): Expression {
  const object = node.field('object');
  const at = node.field('attribute') ?? node;
  const name = at.text;
  const receiver = place.walk.visit(object, place, Use.through);
  if (object?.type === 'call' && object.field('function')?.text === 'super') return useInherited(at, place, use);
  if (name === '__class__') return extend(receiver, Step.instance);
  if (name === '__dict__') useAnyMember(receiver, at, place, Use.write);
  if (name === '__subclasses__') place.walk.details.registries.push(receiver);
  if (name === '__path__' && receiver[0] === 'import') loadModulesUnder(`${originOf(place, receiver)}.`, at, place);
  // The field that this seems to set may be a base's property.
  if (use & Use.write) refer(place, at, extend(UNKNOWN_EXPRESSION, name), use);
  return useMember(receiver, name, at, place, use, countedCall(at, place, use));
}

/** With no base or with several, the next class in line depends on the object. */
function useInherited(at: Syntax, place: Place, use: number): Expression {
  const bases = place.inClass === undefined ? [] : (place.walk.builder.symbol(place.inClass).bases ?? []);
  const [only, another] = bases;
  if (only && !another) {
    const [skipped] = at.parent?.field('object')?.field('arguments')?.children ?? [];
    const isNext = !skipped || skipped.text === place.walk.builder.symbol(place.inClass ?? 0).name;
    const call = isNext ? countedCall(at, place, use) : undefined;
    // The method is bound, as if to an object of the base.
    const object = extend(only, Step.call);
    if (call) useMember(object, at.text, at, place, use, call);
    const member = useMember(only, at.text, at, place, use);
    return use & (Use.call | Use.through) ? member : extend(object, at.text);
  }
  for (const base of bases) useMember(base, at.text, at, place, use | Use.optional);
  return useMember(UNKNOWN_EXPRESSION, at.text, at, place, use);
}
