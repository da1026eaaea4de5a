import { getInput } from '@actions/core';
import { GateError } from '../support/errors.js';

export interface Inputs {
  token: string;
  config: string | undefined;
  base: string | undefined;
  coverage: string | undefined;
  workingDirectory: string;
  failOn: 'fail' | 'warn' | 'never';
  checkRun: boolean;
  sarif: boolean;
  comment: boolean;
  cache: boolean;
  category: string;
}

export const DEFAULT_CATEGORY = 'gate';
/** It goes into an HTML comment, a check's name and a SARIF id as it is. */
const CATEGORY = /^[\w.@/ -]{1,100}$/;

export function readInputs(): Inputs {
  const isOn = (name: string): boolean => choice(name, ['true', 'false']) === 'true';
  const category = getInput('category').replace(/\/+$/, '') || DEFAULT_CATEGORY;
  if (!CATEGORY.test(category)) {
    throw new GateError(`The input category is "${category}". Use up to 100 letters, digits, spaces and . _ - / @.`);
  }
  return {
    token: getInput('github-token'),
    config: getInput('config') || undefined,
    base: getInput('base') || undefined,
    coverage: getInput('coverage') || undefined,
    workingDirectory: getInput('working-directory'),
    failOn: choice('fail-on', ['fail', 'warn', 'never']),
    checkRun: isOn('check-run'),
    sarif: isOn('sarif'),
    comment: isOn('comment'),
    cache: isOn('cache'),
    category,
  };
}

/** An empty input, as an unset expression gives, means the first value. */
function choice<Value extends string>(name: string, values: readonly [Value, ...Value[]]): Value {
  const given = getInput(name);
  const value = given ? values.find((candidate) => candidate === given.toLowerCase()) : values[0];
  if (value) return value;
  throw new GateError(`The input ${name} is "${given}". Use ${values.slice(0, -1).join(', ')} or ${values.at(-1)}.`);
}
