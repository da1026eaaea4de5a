import { groupBy } from '../support/collections.js';
import { count } from '../support/text.js';
import type { Finding, Report } from './types.js';

const MOST_NOTES_OF_RULE = 10;

export interface Digest {
  /** In the report's order. */
  shown: Finding[];
  /** A sentence for each rule that has more notes. */
  remarks: string[];
}

/** What people are shown of a change: all that moves the verdict, and each rule's notes on the riskiest symbols. */
export function digestFindings({ findings, changes, base }: Report): Digest {
  const notes = base === null ? [] : findings.filter(({ severity }) => severity === 'note');
  const crowded = [...groupBy(notes, ({ rule }) => rule)].filter(([, own]) => own.length > MOST_NOTES_OF_RULE);
  if (crowded.length === 0) return { shown: findings, remarks: [] };
  const scores = new Map(changes.map(({ path, symbol, risk }) => [`${path}#${symbol}`, risk.score]));
  const scoreOf = ({ path, symbol }: Finding): number => scores.get(`${path}#${symbol}`) ?? 0;
  const surplus = crowded.map(([rule, own]) => ({
    rule,
    rest: own.sort((a, b) => scoreOf(b) - scoreOf(a)).slice(MOST_NOTES_OF_RULE),
  }));
  const leftOut = new Set(surplus.flatMap(({ rest }) => rest));
  return {
    shown: findings.filter((finding) => !leftOut.has(finding)),
    remarks: surplus.map(({ rule, rest }) => {
      const files = count(new Set(rest.map(({ path }) => path)).size, 'file');
      return `The JSON report has ${count(rest.length, `more ${rule} note`)}, in ${files}.`;
    }),
  };
}
