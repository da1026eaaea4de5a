import { isMemberName } from '../../../facts/expressions.js';
import { UNKNOWN_EXPRESSION, Use, type Expression, type ReferenceFact } from '../../../facts/types.js';
import type { Draft, PendingUse } from './place.js';
import { valueOfBinding, valueOfName } from './values.js';

/** Turns what the walk put off into facts, now that every declaration is known. */
export function settle(draft: Draft): void {
  const { facts } = draft;
  for (const { name, scope } of draft.assignments) {
    const binding = scope.lookup(name, 'value');
    if (binding) binding.reassigned = true;
  }
  const references = new Map<string, ReferenceFact>();
  for (const pending of draft.uses) {
    const target = targetOf(pending);
    if (target.length === 2 && target[0] === 'unknown') continue;
    if (target[0] === 'module' && isExportTarget(draft, target, pending.use)) continue;
    const use = target[0] === 'unknown' ? pending.use & Use.write : pending.use;
    const key = `${pending.at.owner} ${use} ${target.join(' ')}`;
    const line = draft.lineAt(pending.offset);
    const earlier = references.get(key);
    if (earlier) earlier.line = Math.min(earlier.line, line);
    else references.set(key, { from: pending.at.owner, line, target, use });
  }
  facts.references = [...references.values()];
  // A task may add more, which the loop then reaches.
  for (const task of draft.later) task();
  facts.mentions = [...draft.mentions].map(([from, texts]) => ({ from, texts: [...texts] }));
}

function targetOf({ subject, at, use }: PendingUse): Expression {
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
