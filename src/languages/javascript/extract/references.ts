import { isMemberName } from '../../../facts/expressions.js';
import { UNKNOWN_EXPRESSION, Use, type Expression, type ReferenceFact } from '../../../facts/types.js';
import type { Draft, PendingUse } from './place.js';
import { valueOf, valueOfBinding, valueOfName } from './values.js';

const MOST_COMPARED = 32;

/** Turns what the walk put off into facts, now that every declaration is known. */
export function settle(draft: Draft): void {
  const { facts } = draft;
  for (const { name, scope } of draft.assignments) {
    const binding = scope.lookup(name, 'value');
    if (binding) binding.reassigned = true;
  }
  const alike = new Map<string | number | undefined, ReferenceFact[]>();
  let owner: number | undefined;
  for (const pending of draft.uses) {
    const target = targetOf(pending);
    if (target.length === 2 && target[0] === 'unknown') continue;
    if (target[0] === 'module' && isExportTarget(draft, target, pending.use)) continue;
    const use = target[0] === 'unknown' ? pending.use & Use.write : pending.use;
    // An owner's uses mostly come in one run, and a repeat that slips through is harmless.
    if (owner !== pending.at.owner) alike.clear();
    owner = pending.at.owner;
    const line = draft.lineAt(pending.offset);
    const last = target[target.length - 1];
    const candidates = alike.get(last) ?? [];
    if (candidates.length === 0) alike.set(last, candidates);
    const earlier = repeatedIn(candidates, target, use);
    const reference: ReferenceFact = earlier ?? { from: owner, line, target, use };
    if (earlier) earlier.line = Math.min(earlier.line, line);
    else {
      if (candidates.push(reference) > MOST_COMPARED) candidates.shift();
      facts.references.push(reference);
    }
    addCall(reference, pending, line);
  }
  // A task may add more, which the loop then reaches.
  for (const task of draft.later) task();
  facts.mentions = [...draft.mentions].map(([from, texts]) => ({ from, texts: [...texts] }));
}

function repeatedIn(known: readonly ReferenceFact[], target: Expression, use: number): ReferenceFact | undefined {
  for (let index = known.length - 1; index >= 0; index--) {
    const reference = known[index];
    if (reference?.use === use && isSame(reference.target, target)) return reference;
  }
  return undefined;
}

function addCall(reference: ReferenceFact, { call, at }: PendingUse, line: number): void {
  const { target } = reference;
  if (!call || target[0] === 'unknown' || target[0] === 'name') return;
  // A local that holds a result refers to the function that gave it, which is not what is called.
  if (call.arguments.some(({ type }) => type === 'SpreadElement') || !isSame(target, valueOf(call.callee, at))) return;
  const { uncheckedLines, lineAt } = at.draft;
  if (uncheckedLines.some((one) => one >= lineAt(call.start) && one <= lineAt(call.end))) return;
  (reference.calls ??= []).push([line, call.arguments.length]);
}

function isSame(a: Expression, b: Expression): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

export function targetOf({ subject, at, use }: PendingUse): Expression {
  if (typeof subject === 'function') return subject();
  const binding = at.scope.lookup(subject.name, subject.space);
  if (!binding) return valueOfName(subject.name, subject.space, at);
  if (!at.inType) binding.usedAsValue = true;
  else if (at.decorated) binding.usedByDecorated = true;
  if (binding.tracked || subject.name === 'super') return valueOfBinding(binding);
  // A local is no reference, unless it is another name for something imported or hands out what it holds.
  const value = valueOfBinding(binding);
  if (value[0] === 'import' && value.slice(2).every(isMemberName)) return value;
  return use & Use.exposes && value[0] !== 'unknown' ? upToLastName(value) : UNKNOWN_EXPRESSION;
}

function upToLastName([root, index, ...steps]: Expression): Expression {
  return [root, index, ...steps.slice(0, steps.findLastIndex(isMemberName) + 1)];
}

/** Notes what a use of `exports` that is not a plain top-level assignment may export. */
function isExportTarget({ facts, hasModuleSyntax }: Draft, target: Expression, use: number): boolean {
  const name = target[2];
  const isHandedOn = name === undefined && !(use & Use.through);
  const isAssigned = target.length === 3 && (use & Use.write) !== 0;
  if (!hasModuleSyntax) facts.defaultIsModule = true;
  if (isHandedOn || (isAssigned && !isMemberName(name))) facts.openExports = true;
  else if (isAssigned && name !== undefined) facts.exports.push({ name, value: UNKNOWN_EXPRESSION });
  return name === undefined || isAssigned;
}
