import * as v from 'valibot';
import type { Severity } from '../config/types.js';
import { choice, described } from '../config/values.js';
import { deadShareOverrun, fanOverruns, tangleOverrun } from './parts/budgets.js';
import { mentionKey } from './parts/doubts.js';
import { limitOption } from './parts/limits.js';
import { defineRule } from './rule.js';

const PERCENTAGE = 'expected a percentage from 0 to 100, or off.';
const percentage = v.pipe(v.number(PERCENTAGE), v.minValue(0, PERCENTAGE), v.maxValue(100, PERCENTAGE));

export const budget = defineRule({
  id: 'budget',
  about: 'state',
  docs: {
    summary: 'A figure of the whole repository is over its limit, and worse than before the change.',
    details:
      "The figures are the share of dead code, the files in tangles, and each file's fan-in and fan-out. It does " +
      'nothing until the rules file sets a limit, and then warns unless `severity` says otherwise.',
    fix: 'Bring the figure back to where it was, or raise its limit in the rules file.',
  },
  options: {
    'dead-code': described(
      v.union([percentage, choice(['off'])], PERCENTAGE),
      'The most symbols that may be dead, in percent.',
    ),
    'tangled-files': limitOption('The most files that may be in tangles.'),
    'fan-in': limitOption('The most files that may depend on one file.'),
    'fan-out': limitOption('The most files that one file may depend on.'),
  },
  searches({ after, before }) {
    if (typeof after.config.rules.budget?.['dead-code'] !== 'number') return [];
    return [after, before ?? []].flat().flatMap((side) =>
      side
        .liveness()
        .unused()
        .map((node) => mentionKey(side, node)),
    );
  },
  check(context) {
    const { options } = context;
    const under = <T>(limit: unknown, find: (limit: number) => T[]): T[] =>
      typeof limit === 'number' ? find(limit) : [];
    return [
      ...under(options['dead-code'], (limit) => deadShareOverrun(context, limit)),
      ...under(options['tangled-files'], (limit) => tangleOverrun(context, limit)),
      ...under(options['fan-in'], (limit) => fanOverruns(context, 'fan-in', limit)),
      ...under(options['fan-out'], (limit) => fanOverruns(context, 'fan-out', limit)),
    ].map((overrun) => ({ ...overrun, severity: (options.severity as Severity | undefined) ?? 'warn' }));
  },
});
