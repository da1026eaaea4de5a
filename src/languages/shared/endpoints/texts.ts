import { HOLE } from '../../../facts/endpoints.js';
import type { Value } from './sheet.js';

/** Longer than any path, and a bound on text that doubles from line to line. */
const LONGEST_TEXT = 500;

function textValue(text: string | undefined): Value {
  return text === undefined || text.length > LONGEST_TEXT ? {} : { text };
}

export function joined(parts: readonly Value[]): Value {
  return parts.some(({ text }) => text !== undefined) ? textValue(parts.map(({ text }) => text ?? HOLE).join('')) : {};
}

export function formatted([template, ...values]: readonly Value[]): Value {
  const fill = (slot: string): string => (/^(%.|\{\})$/.test(slot) ? values.shift()?.text : undefined) ?? HOLE;
  return textValue(template?.text?.replace(/%[a-z]|\{[^{}]*\}/g, fill));
}
