import { extend } from '../../../facts/expressions.js';
import type { Call } from '../../../facts/signatures.js';
import { isStep, Step, Use, type Expression } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { IS } from '../conventions.js';
import { importsOf } from '../details.js';
import { fieldStep, pathOf, refer } from './paths.js';
import type { Place } from './place.js';

/** The walk looks through pointers, whose own methods come first. */
const OF_POINTERS =
  /^(as_ref|as_mut|get_ref|get_mut|set|to_mut|into_owned|borrow|borrow_mut|deref|deref_mut|downcast)$/;

/** The call in `receiver.name(…)`, if it is sure to mean a method of the receiver's type. */
export function methodCall(node: Syntax, name: Syntax, receiver: Expression, place: Place): Call | undefined {
  const last = String(receiver.at(-1));
  // A bare name may be a unit struct, which would pass for its type.
  const isValue = isStep(last) || last.startsWith(fieldStep(''));
  return isValue && !IS.providedMethod(name.text) && !OF_POINTERS.test(name.text)
    ? counted(node, name, place)
    : undefined;
}

/** Adds the call in `path(…)` to the use of `target`, which the path gave. */
export function recordPathCall(node: Syntax, callee: Syntax, target: Expression, place: Place): void {
  const [first, ...rest] = pathOf(callee) ?? [];
  if (first === undefined || place.doubtful.has(first)) return;
  if (rest.length === 0 && (first === 'Self' || first === 'self' || place.values.lookup(first))) return;
  if (rest.length === 0 && hasLocalGlob(place)) return;
  const call = counted(node, callee, place);
  if (!call) return;
  if (target.at(-2) !== Step.instance) return refer(callee, target, place, Use.call, call);
  // `Self` and type parameters stand for values of their types, but a call through them passes the receiver.
  if (first === 'Self' && isSelfPointer(node)) return;
  const throughType = extend(target.slice(0, -2) as unknown as Expression, String(target.at(-1)));
  refer(callee, throughType, place, Use.call | Use.optional, call);
}

/** A glob in a body hides the module's names with whatever it brings. */
function hasLocalGlob({ file, owner }: Place): boolean {
  return importsOf(file.builder.facts).some(({ local, form, from }) => local && form === 'glob' && from === owner);
}

function counted(node: Syntax, at: Syntax, { file }: Place): Call | undefined {
  const values = node.field('arguments')?.children;
  if (!values || values.some(({ type }) => type === 'attribute_item' || type === 'ERROR')) return undefined;
  return mayBeRewritten(node) ? undefined : [file.builder.lineOf(at), values.length];
}

function mayBeRewritten(call: Syntax): boolean {
  for (let node = call.parent; node; node = node.parent) {
    if (node.type === 'macro_definition') return true;
    if (node.type !== 'macro_invocation') continue;
    const macro = pathOf(node.field('macro'))?.at(-1) ?? '';
    if (!IS.expressionMacro(macro) && !IS.itemMacro(macro)) return true;
  }
  return false;
}

function isSelfPointer({ parent }: Syntax): boolean {
  if (!parent) return false;
  if (parent.type !== 'impl_item') return isSelfPointer(parent);
  const name = pathOf(parent.field('type'))?.at(-1);
  return name === undefined || IS.pointer(name);
}
