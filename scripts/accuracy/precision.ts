import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gateJson } from '../support/programs.js';
import type { Replay, Subject } from './subject.js';

export const PRECISION_COLUMNS = ['commits', 'not pass', 'fail', 'false fail', 'warn', 'false warn', 'unlabelled'];

/** A label is a line of tab-separated fields: commit, fingerprint, `true` or `false`, and why. */
function labelsOf(name: string): Map<string, string | undefined> {
  const file = join(import.meta.dirname, 'labels', `${name}.tsv`);
  const rows = existsSync(file) ? readFileSync(file, 'utf8').split('\n') : [];
  return new Map(rows.map((row) => row.split('\t')).map(([commit, print, label]) => [`${commit}\t${print}`, label]));
}

/** Counts for `PRECISION_COLUMNS`. Each finding without a label goes to standard error, to be judged. */
export function measurePrecision({ name, folder, commit: head }: Subject, last: number): number[] {
  const { commits } = gateJson(folder, ['replay', '--last', String(last), head]) as Replay;
  const labels = labelsOf(name);
  const raised = commits.flatMap(({ commit, findings }) =>
    findings
      .filter(({ severity }) => severity !== 'note')
      .map((finding) => ({ ...finding, key: `${commit.slice(0, 12)}\t${finding.fingerprint}` })),
  );
  const unlabelled = raised.filter(({ key }) => !labels.has(key));
  for (const { key, severity, path, line, message } of unlabelled) {
    console.error(`unlabelled in ${name}: ${key}\t${severity} ${path}:${line} ${message}`);
  }
  const counts = ['fail', 'warn'].flatMap((wanted) => {
    const found = raised.filter(({ severity }) => severity === wanted);
    return [found.length, found.filter(({ key }) => labels.get(key) === 'false').length];
  });
  return [commits.length, commits.filter(({ verdict }) => verdict !== 'pass').length, ...counts, unlabelled.length];
}
