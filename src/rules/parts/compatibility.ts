import type { Parameter, Signature } from '../../facts/signatures.js';
import { firstOf } from '../../support/collections.js';
import { byName, byPosition, isRequired, misfitOf, spell, takesMore } from './fit.js';

/** Types of different families never stand in for each other. Within one they may, and other types may be aliases. */
const FAMILIES: [family: string, spelling: RegExp][] = [
  ['text', /^(string|String|&?str)$/],
  ['number', /^(number|u?int\d*|float\d*|[iuf](\d+|size)|u?long|u?short|double|decimal|Integer|Long|Double)$/],
  ['truth', /^(bool|[bB]oolean)$/],
  ['nothing', /^(void|None|null|undefined)$/],
  ['error', /^error$/],
  ['list', /^\w+\[\]$|^\[\]\w+$|^(list|List|Array|Vec)[<[][\w.]+[>\]]$/],
  ['promise', /^(Promise|Task|CompletableFuture)<[\w.]+>$/],
  ['outcome', /^(Result|Option)<[\w,()&]+>$/],
];

/** The families of a union's parts. Undefined if one of them has none. */
function familiesOf(type: string | undefined): string[] | undefined {
  const parts = type?.replaceAll(' ', '').split('|') ?? [''];
  const families = parts.flatMap((part) =>
    /^\([^(){}<>]*,[^(){}<>]*\)$/.test(part)
      ? `${part.replace(/,\)$/, '').split(',').length} values`
      : (FAMILIES.find(([, spelling]) => spelling.test(part))?.[0] ?? []),
  );
  return families.length === parts.length ? families : undefined;
}

function cannotHold(holder: string | undefined, value: string | undefined, excused?: string): boolean {
  const [held, given] = [familiesOf(holder), familiesOf(value)];
  return held !== undefined && given?.some((family) => family !== excused && !held.includes(family)) === true;
}

/** Why some use of the old signatures fits none of the new, as a phrase that follows the symbol's name. */
export function incompatibilityOf(old: readonly Signature[], now: readonly Signature[]): string | undefined {
  if (now.length === 0 || [...old, ...now].some(({ takesAnything }) => takesAnything)) return undefined;
  return firstOf(old, (signature) => {
    const reasons = now.map((candidate) => difference(signature, candidate));
    if (reasons.includes(undefined) || isSplitAmong(signature, now)) return undefined;
    return old.length === 1 && now.length === 1 ? reasons[0] : `no longer takes ${spell(signature)} as it did`;
  });
}

/** One signature with optional parameters may have become several. */
function isSplitAmong(old: Signature, now: readonly Signature[]): boolean {
  const slots = byPosition(old);
  const least = slots.filter(isRequired).length;
  if (now.length === 1 || least === slots.length) return false;
  const named = old.parameters.filter((one) => one.by === 'name' && isRequired(one)).map(({ name }) => name);
  return [least, slots.length].every((positional) =>
    now.some((one) => misfitOf(one, { positional, named }) === undefined),
  );
}

function difference(old: Signature, now: Signature): string | undefined {
  const [slotsBefore, slots] = [byPosition(old), byPosition(now)];
  const successorOf = (parameter: Parameter): Parameter | undefined =>
    parameter.by === 'name' ? byName(now, parameter.name) : slots[slotsBefore.indexOf(parameter)];
  const fixed = old.parameters.filter(({ rest }) => !rest);
  const lost = old.parameters.find(({ rest, by }) => rest && !takesMore(now, by === 'name' ? 'name' : 'position'));
  const supplied = new Set(fixed.filter(isRequired).map(successorOf));
  const demanded = now.parameters.filter((parameter) => isRequired(parameter) && !supplied.has(parameter));
  const added = now.parameters.find((one) => isRequired(one) && !fixed.some(({ name }) => name === one.name));
  const isLonger = now.parameters.length > old.parameters.length;
  if (added && isLonger && demanded.length > 0) return `now requires "${added.name}"`;
  const gone = fixed.find(({ name }) => !now.parameters.some((parameter) => parameter.name === name));
  const isShorter = now.parameters.length < old.parameters.length;
  const changed = firstOf(fixed, (parameter) => parameterDifference(parameter, successorOf(parameter), now));
  if (changed !== undefined) return gone && isShorter ? `no longer takes "${gone.name}"` : changed;
  if (demanded[0]) return `now requires "${demanded[0].name}"`;
  if (lost) return `no longer takes further arguments as "${lost.name}"`;
  const gaveNothing = familiesOf(old.returns)?.join() === 'nothing';
  return !gaveNothing && cannotHold(old.returns, now.returns)
    ? `returns ${now.returns} instead of ${old.returns}`
    : undefined;
}

function parameterDifference(old: Parameter, successor: Parameter | undefined, now: Signature): string | undefined {
  const { name, by, type } = old;
  const namesake = byName(now, name);
  if (!successor) {
    const byNameStill = !by || namesake !== undefined || takesMore(now, 'name');
    if (byNameStill && (by === 'name' || takesMore(now, 'position'))) return undefined;
    return namesake ? `takes "${name}" only by name` : `no longer takes "${name}"`;
  }
  if (by && successor !== namesake) {
    if (namesake) return `takes "${name}" at another position`;
    return successor.name === name
      ? `takes "${name}" only by position`
      : `calls its parameter "${name}" "${successor.name}" now`;
  }
  const excused = successor.optional ? 'nothing' : undefined;
  return cannotHold(successor.type, type, excused)
    ? `takes ${successor.type} instead of ${type} for "${name}"`
    : undefined;
}
