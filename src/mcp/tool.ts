import * as v from 'valibot';
import type { Desk } from './session.js';

export interface Tool {
  name: string;
  description: string;
  input: v.GenericSchema;
  /** It keeps to a budget of its own. */
  isBudgeted?: boolean;
  /** `input` has passed the arguments. */
  answer(input: unknown, desk: Desk): Promise<string>;
}

const LONGEST_ARGUMENT = 1000;

export function text(description: string): v.GenericSchema<string> {
  return v.pipe(v.string(), v.minLength(1), v.maxLength(LONGEST_ARGUMENT), v.description(description));
}

export function flag(description: string): v.GenericSchema<boolean> {
  return v.pipe(v.boolean(), v.description(description));
}

export function defineTool<Entries extends v.ObjectEntries>(
  tool: Omit<Tool, 'input' | 'answer'> & {
    input: Entries;
    answer(input: v.InferOutput<v.StrictObjectSchema<Entries, undefined>>, desk: Desk): Promise<string>;
  },
): Tool {
  const names = Object.keys(tool.input).join(', ');
  const input = v.strictObject(tool.input, ({ expected }) =>
    expected === 'never' ? `There is no such argument. The arguments are: ${names}` : 'It is required',
  );
  return { ...tool, input };
}
