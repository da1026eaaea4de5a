import { GateError } from '../support/errors.js';

/** Tokenisers differ. Code takes about four bytes a token, and a list of short signatures little more than three. */
const BYTES_PER_TOKEN = 3;

export const USUAL_TOKENS = { outline: 2000, source: 8000 };
export const FEWEST_TOKENS = 200;

export function tokensIn(text: string): number {
  return Buffer.byteLength(text) / BYTES_PER_TOKEN;
}

/** Renders as many items from the start as fit. What was chosen by the cost of each item alone nearly always does. */
export function renderWithin<T>(tokens: number, items: readonly T[], render: (items: readonly T[]) => string): string {
  for (let length = items.length; length >= 0; length -= Math.ceil(length / 50) || 1) {
    const text = render(items.slice(0, length));
    if (tokensIn(text) <= tokens) return text;
  }
  throw new GateError(`Not even the heading fits in ${tokens} tokens. Allow more.`);
}
