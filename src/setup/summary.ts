import { count } from '../support/text.js';
import type { Plan } from './plan.js';
import { ACTION } from './workflow.js';

export interface NewFile {
  path: string;
  content: string;
  written: boolean;
}

export const FILL_IN_OWNER = `In the workflow, fill in OWNER of "${ACTION}": the account that hosts the Action.`;

export function summaryOf({ contracts, omissions }: Plan, [rules, workflow]: readonly NewFile[]): string[] {
  const fateOf = (file: NewFile | undefined): string =>
    file?.written
      ? `Wrote ${file.path}.`
      : `Kept ${file?.path} as it is. --dry-run shows what --force would put there.`;
  const tallies = contracts.map(
    ({ contract, against }) =>
      `  ${contract.name}: ${against === null ? 'unchecked, since Gate reads none of its files' : `${count(against, 'import')} against it`}`,
  );
  const omitted = omissions.map(({ name, reason }) => `  ${name}: ${reason}`);
  const details = [
    ...(tallies.length > 0 ? tallies : ['  It has no boundaries yet. All other rules apply.']),
    ...(omitted.length > 0 ? ['Not carried over:', ...omitted] : []),
  ];
  return [
    fateOf(rules),
    ...(rules?.written ? details : []),
    fateOf(workflow),
    ...(workflow?.written ? [`  ${FILL_IN_OWNER}`] : []),
    'Next: `gate hook install` judges each commit, and `gate doctor` shows what Gate sees.',
  ];
}
