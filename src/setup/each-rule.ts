import { listOf } from '../config/layer.js';
import { isRecord } from '../support/collections.js';
import { Unconvertible, type Conversion, type Proposal } from './types.js';

export type Fields = Record<string, unknown>;

/** `omit` records a part of the rule that is left out although the rest is carried over. */
export type ConvertRule = (rule: Fields, name: string, omit: (reason: string) => void) => Proposal['contract'][];

/** Converts another tool's rules one by one, so that each ends as contracts, as omissions, or as both. */
export function convertEach(rules: unknown, noun: string, convertRule: ConvertRule): Conversion {
  const conversion: Conversion = { proposals: [], omissions: [] };
  for (const [index, rule] of listOf(rules).entries()) {
    const names = isRecord(rule) ? [rule.name, rule.id] : [];
    const name =
      names.find((given): given is string => typeof given === 'string' && given !== '') ?? `${noun}-${index + 1}`;
    const reasons = new Set<string>();
    try {
      if (!isRecord(rule)) throw new Unconvertible('it is not a mapping.');
      const contracts = convertRule(rule, name, (reason) => reasons.add(reason));
      conversion.proposals.push(...contracts.map((contract) => ({ contract, about: '' })));
      conversion.omissions.push(...[...reasons].map((reason) => ({ name, reason: `in part: ${reason}` })));
    } catch (error) {
      if (!(error instanceof Unconvertible)) throw error;
      conversion.omissions.push({ name, reason: [...reasons, error.message].join(' ') });
    }
  }
  return conversion;
}

export function unlessEmpty<T>(list: T[]): T[] | undefined {
  return list.length > 0 ? list : undefined;
}
