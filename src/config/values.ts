import * as v from 'valibot';
import { isRecord } from '../support/collections.js';
import { nearest } from '../support/text.js';
import { SEVERITIES, type Level } from './types.js';

// The kinds of value in a rules file, each with the message for a wrong one.

const SWITCH = new Map<unknown, string>([
  [true, 'on'],
  [false, 'off'],
]);
const LONGEST_PATTERN = 500;

export function suggestion(given: unknown, valid: readonly string[]): string {
  const guess = typeof given === 'string' ? `Did you mean "${nearest(given, valid)}"? ` : '';
  return `${guess}Valid here: ${valid.join(', ')}.`;
}

/** In any case. `false` is `off` and `true` is `on`, where those are valid. */
export function choice<const T extends readonly string[]>(valid: T): v.GenericSchema<T[number]> {
  const respell = (given: unknown): unknown => {
    const word = typeof given === 'string' ? given.toLowerCase() : SWITCH.get(given);
    return valid.find((candidate) => candidate === word) ?? given;
  };
  return tidied(
    respell,
    v.picklist(valid, ({ input, received }) => `${received} is not a valid value. ${suggestion(input, valid)}`),
  );
}

/** A key with nothing under it is as good as absent. */
export function mapping<const T extends v.ObjectEntries>(
  entries: T,
): v.GenericSchema<v.InferOutput<v.StrictObjectSchema<T, undefined>>> {
  const keys = Object.keys(entries);
  const isSaid = ([key, value]: [string, unknown]): boolean => value !== null || !keys.includes(key);
  return tidied(
    (given) => (isRecord(given) ? Object.fromEntries(Object.entries(given).filter(isSaid)) : given),
    v.strictObject(entries, ({ input, expected }) =>
      expected === 'never' && input !== '0'
        ? `unknown key ${JSON.stringify(input)}. ${suggestion(input, keys)}`
        : `expected a mapping with the keys ${keys.join(', ')}.`,
    ),
  );
}

/** The JSON Schema offers only the tidy spelling. */
function tidied<T>(tidy: (given: unknown) => unknown, schema: v.GenericSchema<unknown, T>): v.GenericSchema<T> {
  return v.pipe(v.unknown(), v.transform(tidy), schema) as v.GenericSchema<T>;
}

export function oneOrMany<T>(item: v.GenericSchema<T>, expected: string): v.GenericSchema<T | T[]> {
  return v.union([item, v.array(item)], `expected ${expected}, or a list of them.`);
}

export function described<T>(schema: v.GenericSchema<T>, description: string): v.GenericSchema<T> {
  return v.pipe(schema, v.description(description));
}

export function wholeNumber(least: number): v.GenericSchema<number> {
  const message = `expected a whole number of at least ${least}.`;
  return v.pipe(v.number(message), v.integer(message), v.minValue(least, message));
}

export const text = v.pipe(v.string('expected text.'), v.nonEmpty('expected text, but it is empty.'));
export const flag = v.boolean('expected true or false.');
/** No rule sees `on`: it is settled when the files are merged. */
export const level = choice(['off', 'on', ...SEVERITIES]) as v.GenericSchema<Level>;

export const pattern = tidied(
  (given) => (typeof given === 'string' ? given.replace(/\n$/, '').replaceAll('\\', '/') : given),
  v.pipe(
    text,
    v.maxLength(LONGEST_PATTERN, `a pattern has at most ${LONGEST_PATTERN} characters.`),
    v.regex(/^(?!!)/, 'a pattern cannot start with "!". Name what is meant, or use `except` in a contract.'),
    v.check(
      (given) => !/\p{Cc}/u.test(given),
      'a pattern cannot hold a control character. In double quotes a backslash makes one, so write paths with /.',
    ),
  ),
);
