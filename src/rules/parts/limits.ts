import * as v from 'valibot';
import type { Severity } from '../../config/types.js';
import { choice, described, wholeNumber } from '../../config/values.js';

export type Limit = number | 'off';

export interface Limits {
  warn?: Limit;
  fail?: Limit;
  /** Given for the whole rule, it replaces that of either limit. */
  severity?: Severity;
}

export interface Excess {
  limit: number;
  severity: Severity;
}

export function limitOption(description: string): v.GenericSchema<Limit> {
  return described(v.union([wholeNumber(0), choice(['off'])], 'expected a whole number, or off.'), description);
}

export function boundOf(limit: Limit | undefined): number {
  return typeof limit === 'number' ? limit : Infinity;
}

export function lowestOf({ warn, fail }: Limits): number {
  return Math.min(boundOf(warn), boundOf(fail));
}

/** The gravest limit that a figure is above, and `earlier` is not. */
export function excessOf(figure: number, limits: Limits, earlier = 0): Excess | undefined {
  const key = (['fail', 'warn'] as const).find(
    (one) => figure > boundOf(limits[one]) && earlier <= boundOf(limits[one]),
  );
  return key && { limit: boundOf(limits[key]), severity: limits.severity ?? key };
}
