import * as v from 'valibot';
import { nearest } from '../support/text.js';
import { SEVERITIES } from './types.js';

// The kinds of value in a rules file, each with the message for a wrong one.

export function suggestion(given: unknown, valid: readonly string[]): string {
  const guess = typeof given === 'string' ? `Did you mean "${nearest(given, valid)}"? ` : '';
  return `${guess}Valid here: ${valid.join(', ')}.`;
}

export function choice<const T extends readonly string[]>(valid: T): v.GenericSchema<T[number]> {
  return v.picklist(valid, ({ input, received }) => `${received} is not a valid value. ${suggestion(input, valid)}`);
}

export function mapping<const T extends v.ObjectEntries>(
  entries: T,
): v.StrictObjectSchema<T, v.ErrorMessage<v.StrictObjectIssue>> {
  const keys = Object.keys(entries);
  return v.strictObject(entries, ({ input, expected }) =>
    expected === 'never' && input !== '0'
      ? `unknown key ${JSON.stringify(input)}. ${suggestion(input, keys)}`
      : `expected a mapping with the keys ${keys.join(', ')}.`,
  );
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
export const level = choice(['off', ...SEVERITIES]);
