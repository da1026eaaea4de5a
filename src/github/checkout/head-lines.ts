import { git, gitRecords } from '../../snapshot/git.js';
import type { Repository } from '../../snapshot/repository.js';
import { itemAt } from '../../support/collections.js';
import { followLine, parseHunks, type Hunk } from '../hunks.js';
import type { Commits } from './commits.js';

/** The same line in the shown commit. Undefined when that commit has no such file. */
export type LineMap = (path: string, line: number) => { path: string; line: number } | undefined;

/** Each overrules a setting or an attribute that would change the hunks or hide them. */
const PLAIN_DIFF = [
  '--unified=0',
  '--inter-hunk-context=0',
  '--diff-algorithm=myers',
  '--indent-heuristic',
  '--text',
  '--no-color',
  '--no-ext-diff',
  '--no-textconv',
  '--no-relative',
];

export const sameLines: LineMap = (path, line) => ({ path, line });

/** A merge commit's lines and paths differ from the pull request's wherever the base branch has moved on. */
export async function mapLines(
  repository: Repository,
  { head, shown }: Commits,
  paths: ReadonlySet<string>,
): Promise<LineMap> {
  if (head === shown || paths.size === 0) return sameLines;
  const listDifferences = async (renames: string): Promise<Difference[]> => {
    const records = await gitRecords(repository, [
      'diff-tree',
      '-r',
      '-z',
      '--diff-filter=DMR',
      '-l1000',
      renames,
      head,
      shown,
    ]);
    return parseDifferences(records).filter(({ from }) => paths.has(from));
  };
  let differences = await listDifferences('--no-renames');
  // Looking for renames reads files, which a partial clone would have to fetch.
  if (differences.some(({ to }) => to === undefined)) differences = await listDifferences('--find-renames');
  // This variable outranks the command line.
  const place = { folder: repository.folder, env: { ...repository.env, GIT_DIFF_OPTS: undefined } };
  const moved = new Map<string, { to: string | undefined; hunks: Hunk[] }>();
  for (const { from, to, blobs } of differences) {
    moved.set(from, { to, hunks: to ? parseHunks(await git(place, ['diff', ...PLAIN_DIFF, ...blobs])) : [] });
  }
  return (path, line) => {
    const { to, hunks } = moved.get(path) ?? { to: path, hunks: [] };
    return to === undefined ? undefined : { path: to, line: followLine(hunks, line) };
  };
}

interface Difference {
  from: string;
  to: string | undefined;
  blobs: string[];
}

/** Each is `:mode mode blob blob status` and a path; a rename has a second path. */
function parseDifferences(records: readonly string[]): Difference[] {
  const differences: Difference[] = [];
  for (let at = 0; at < records.length;) {
    const fields = itemAt(records, at++).split(' ');
    const status = itemAt(fields, 4);
    const from = itemAt(records, at++);
    const to = status.startsWith('R') ? itemAt(records, at++) : from;
    differences.push({ from, to: status === 'D' ? undefined : to, blobs: fields.slice(2, 4) });
  }
  return differences;
}
