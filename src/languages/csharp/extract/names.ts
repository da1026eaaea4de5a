import { extend } from '../../../facts/expressions.js';
import { UNKNOWN_EXPRESSION, Use, type Expression } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { CONVENTIONS } from '../conventions.js';
import { callOfName } from './calls.js';
import { arityOf, nameOf, noteTypeName, partsOf, typeArgumentsOf, type Place } from './place.js';
import { useType } from './types.js';

const SCANNERS = new Set(CONVENTIONS.scanners);

/** A simple name in an expression. */
export function useName(place: Place, node: Syntax, flags: number): Expression {
  const { file, owner } = place;
  const name = nameOf(node);
  useTypeArguments(place, node);
  const local = place.typeParameters.has(name) ? UNKNOWN_EXPRESSION : place.locals.lookup(name);
  if (local) return local;
  if (mayBeType(node, flags)) noteTypeName(file, name, arityOf(node));
  const target: Expression = ['name', owner, name];
  file.builder.refer(owner, node, target, flags, callOfName(place, node));
  return target;
}

export function useMember(place: Place, receiver: Expression, node: Syntax | undefined, flags: number): Expression {
  if (!node) return UNKNOWN_EXPRESSION;
  const { file, owner } = place;
  const name = nameOf(node);
  useTypeArguments(place, node);
  if (SCANNERS.has(name)) {
    file.scans = true;
    for (const argument of typeArgumentsOf(node)) noteReflected(place, argument);
  }
  if (receiver[0] === 'name' || receiver[0] === 'type') {
    if (mayBeType(node.parent ?? node, flags)) noteTypeName(file, name, arityOf(node));
  }
  const target = extend(receiver, name);
  file.builder.refer(owner, node, target, flags, callOfName(place, node));
  return target;
}

/** A method that the compiler calls for a piece of syntax, as it does `Add` for a collection's initialiser. */
export function useUnspelled({ file, owner }: Place, receiver: Expression, name: string, at: Syntax): void {
  file.builder.refer(owner, at, extend(receiver, name), Use.call | Use.optional);
}

export function noteReflected({ file }: Place, type: Syntax | undefined): void {
  const last = partsOf(type).at(-1);
  if (last) file.reflected.add(nameOf(last));
}

function useTypeArguments(place: Place, name: Syntax): void {
  for (const argument of typeArgumentsOf(name)) useType(place, argument);
}

/** A type stands in an expression only before a dot, in a pattern or in `nameof`. */
function mayBeType({ parent }: Syntax, flags: number): boolean {
  if (flags & Use.through || parent?.type === 'constant_pattern') return true;
  if (parent?.type === 'argument') return parent.parent?.parent?.field('function')?.text === 'nameof';
  // The grammar reads the pattern `Point(1, 2)` as a call.
  return parent?.type === 'invocation_expression' && parent.parent?.type === 'constant_pattern';
}
