import { SEVERITIES } from '../config/types.js';
import { memoize } from '../support/collections.js';
import { decodeText } from '../support/encodings.js';
import { count } from '../support/text.js';
import type { Finding, Report } from './types.js';

// Wording and selections that several formats share.

const NOUNS = { fail: 'failure', warn: 'warning', note: 'note' };
const MOST_NAMED = 3;

/** `1 failure, 2 warnings`, or `no new findings`. */
export function tallyOf({ findings, base }: Report): string {
  const parts = SEVERITIES.toReversed().flatMap((severity) => {
    const amount = findings.filter((finding) => finding.severity === severity).length;
    return amount > 0 ? [count(amount, NOUNS[severity])] : [];
  });
  return parts.join(', ') || (base === null ? 'no findings' : 'no new findings');
}

export function rangeOf({ base, head }: Report): string {
  const name = { worktree: 'the work tree', staged: 'the staged files' }[head] ?? head.slice(0, 7);
  return base === null ? `all of ${name}` : `${name} against ${base.slice(0, 7)}`;
}

export function statisticsOf({ analysed, changes, existing, base }: Report): string[] {
  return [
    count(analysed.files, 'file'),
    ...(base === null ? [] : [count(changes.length, 'changed symbol')]),
    ...(existing.length > 0 ? [`${count(existing.length, 'older finding')} not counted`] : []),
    ...(analysed.unresolvedImports > 0 ? [count(analysed.unresolvedImports, 'unresolved import')] : []),
  ];
}

/** What Gate did not check. `quote` makes a path safe for the format. */
export function caveatsOf({ analysed }: Report, quote: (path: string) => string): string[] {
  const some = (paths: readonly string[]): string =>
    paths.slice(0, MOST_NAMED).map(quote).join(', ') +
    (paths.length > MOST_NAMED ? ` and ${paths.length - MOST_NAMED} more` : '');
  const { files, skipped, withoutEntryPoints, notChecked } = analysed;
  const where = withoutEntryPoints.join() === '.' ? 'the root project' : some(withoutEntryPoints);
  return [
    ...(files + skipped.length === 0 ? ['No source files of a language that Gate reads were found.'] : []),
    ...(skipped.length > 0 ? [`Could not read ${some(skipped.map(({ path }) => path))}.`] : []),
    ...(withoutEntryPoints.length > 0
      ? [
          `No entry point found in ${where}, so no file or export there is called dead. Name one under \`entry\` in gate.yml.`,
        ]
      : []),
    ...notChecked.map(({ reason }) => reason),
  ];
}

/** Gives the line of source at a finding. A removed symbol has none. */
export function sourceLines({ sources, changes }: Report): (finding: Finding) => string | undefined {
  const linesOf = memoize((path: string) => decodeText(sources.get(path) ?? new Uint8Array())?.split('\n'));
  const removed = new Set(
    changes.filter(({ kind }) => kind === 'removed').map(({ path, symbol }) => `${path}#${symbol}`),
  );
  return ({ path, line, symbol, rule }) =>
    rule !== 'broken-reference' && removed.has(`${path}#${symbol}`) ? undefined : linesOf(path)?.[line - 1];
}
