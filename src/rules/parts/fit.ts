import type { Parameter, Signature } from '../../facts/signatures.js';
import { count } from '../../support/text.js';

export interface Arguments {
  positional: number;
  named: readonly string[];
}

export function byPosition({ parameters }: Signature): Parameter[] {
  return parameters.filter(({ by, rest }) => by !== 'name' && !rest);
}

export function takesMore({ parameters }: Signature, way: 'position' | 'name'): boolean {
  return parameters.some(({ by, rest }) => rest && (by === 'name') === (way === 'name'));
}

export function byName({ parameters }: Signature, name: string): Parameter | undefined {
  return parameters.find(
    (parameter) => parameter.by && parameter.name === name && !(parameter.rest && parameter.by === 'name'),
  );
}

export function isRequired({ optional, rest }: Parameter): boolean {
  return !optional && !rest;
}

/** Why a call does not fit, as a phrase that follows "this call". Undefined if it fits. */
export function misfitOf(signature: Signature, { positional, named }: Arguments): string | undefined {
  if (signature.takesAnything) return undefined;
  const slots = byPosition(signature);
  if (positional > slots.length && !takesMore(signature, 'position')) {
    const noun = signature.parameters.some(({ by }) => by === 'name') ? 'positional argument' : 'argument';
    return `passes ${count(positional, noun)} where it takes ${slots.length === 0 ? 'none' : `at most ${slots.length}`}`;
  }
  const given = new Set(slots.slice(0, positional));
  for (const name of named) {
    const parameter = byName(signature, name);
    if (!parameter && !takesMore(signature, 'name')) return `passes "${name}", which it does not take by name`;
    if (parameter && given.has(parameter)) return `passes "${name}" both by position and by name`;
    if (parameter) given.add(parameter);
  }
  const missing = signature.parameters.filter((parameter) => isRequired(parameter) && !given.has(parameter));
  return missing.length > 0 ? `does not pass ${missing.map(({ name }) => `"${name}"`).join(', ')}` : undefined;
}

/** `(a, b?, ...rest)`, in every language. */
export function spell({ parameters }: Signature): string {
  return `(${parameters.map(({ name, optional, rest }) => (rest ? `...${name}` : optional ? `${name}?` : name)).join(', ')})`;
}
