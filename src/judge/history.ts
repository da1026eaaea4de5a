import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { FactsCache } from '../facts/cache.js';
import { ignoringFailure } from '../facts/sealed.js';
import { historyOf, type Commit, type History } from '../records/history.js';
import { tryGit, type GitPlace } from '../snapshot/git.js';
import type { Repository } from '../snapshot/repository.js';
import { groupBy, itemAt } from '../support/collections.js';

const MOST_COMMITS = 500;

/** History is read as it was committed, and a clone without trees is never made to fetch them one by one. */
const AS_STORED = { GIT_NO_REPLACE_OBJECTS: '1', GIT_GRAFT_FILE: '', GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: '' };

export type HistoryAt = (commit: string) => Promise<History | undefined> | History | undefined;

interface Edit {
  path: string;
  status: string;
  blob: string;
}

/** The last commits up to one, without merges. Undefined when git cannot read them. */
export async function loadHistory(
  repository: Repository,
  commit: string,
  { histories }: FactsCache,
): Promise<History | undefined> {
  const take = (name: string | undefined): Commit[] | undefined => {
    const body = name === undefined ? undefined : histories.take(name);
    return body && (JSON.parse(body.toString()) as Commit[]);
  };
  const name = `${commit}-${digestOfShallowEnds(repository)}`;
  const kept = take(name);
  if (kept) return historyOf(kept);
  const commits = await readCommits(asStored(repository), commit, take(histories.names()[0]) ?? []);
  if (commits) histories.put(name, () => Buffer.from(JSON.stringify(commits)));
  return commits && historyOf(commits);
}

/** Reads once for all the commits that a replay goes back to from `tip`, the oldest being `last`. */
export async function loadHistories(repository: Repository, tip: string, last: string): Promise<HistoryAt> {
  const place = asStored(repository);
  const between = await tryGit(place, ['rev-list', '--count', tip, `^${last}`, '--']);
  // Merges take places in this listing, and none in a history.
  const limit = `--max-count=${Number(between.stdout) + 2 * MOST_COMMITS}`;
  const listing = await tryGit(place, ['rev-list', '--parents', '--date-order', limit, tip, '--']);
  const rows = listing.stdout.split('\n').map((row) => row.split(' '));
  const plain = rows.flatMap(([id = '', ...parents]) => (parents.length === 1 ? id : []));
  const commits = listing.status === 0 ? await describeCommits(place, plain, []) : undefined;
  const byId = new Map(commits?.map((commit) => [commit.id, commit]));
  return (start) => {
    const reached = new Set([start]);
    for (const [id = '', ...parents] of rows) if (reached.has(id)) for (const parent of parents) reached.add(parent);
    const own = plain.flatMap((id) => (reached.has(id) && byId.get(id)) || []);
    return commits && historyOf(own.slice(0, MOST_COMMITS));
  };
}

function asStored({ folder, env }: Repository): GitPlace {
  return { folder, env: { ...env, ...AS_STORED } };
}

/** Deepening a clone gives the same commit a longer history. */
function digestOfShallowEnds({ commonFolder }: Repository): string {
  const ends = ignoringFailure(() => readFileSync(join(commonFolder, 'shallow'))) ?? '';
  return createHash('sha1').update(ends).digest('hex').slice(0, 16);
}

/**
 * Uses plumbing, since `git log` obeys the user's settings. A commit without a parent, or at the end of a shallow
 * clone, is left out: it would seem to change every file.
 */
async function readCommits(place: GitPlace, tip: string, known: readonly Commit[]): Promise<Commit[] | undefined> {
  const limits = [`--max-count=${MOST_COMMITS}`, '--min-parents=1', '--max-parents=1'];
  const listing = await tryGit(place, ['rev-list', ...limits, tip, '--']);
  if (listing.status !== 0) return undefined;
  return describeCommits(place, listing.stdout.split('\n').filter(Boolean), known);
}

async function describeCommits(
  place: GitPlace,
  ids: readonly string[],
  known: readonly Commit[],
): Promise<Commit[] | undefined> {
  const byId = new Map(known.map((commit) => [commit.id, commit]));
  const unknown = ids.filter((id) => !byId.has(id));
  if (unknown.length > 0) {
    const format = ['-r', '-z', '--raw', '--no-abbrev', '--no-renames', '--ignore-submodules=all'];
    const diffs = await tryGit(place, ['diff-tree', '--stdin', ...format], `${unknown.join('\n')}\n`);
    if (diffs.status !== 0) return undefined;
    for (const [id, edits] of editsIn(diffs.stdout)) byId.set(id, commitOf(id, edits));
  }
  return ids.map((id) => byId.get(id) ?? commitOf(id, []));
}

/** The records are a commit's id, then for each file `:mode mode blob blob status` and its path. */
function editsIn(output: string): Map<string, Edit[]> {
  const byCommit = new Map<string, Edit[]>();
  const records = output.split('\0');
  let edits: Edit[] = [];
  for (let at = 0; at < records.length - 1; at++) {
    const record = itemAt(records, at);
    if (!record.startsWith(':')) {
      byCommit.set(record, (edits = []));
      continue;
    }
    const [, , before = '', after = '', status = ''] = record.split(' ');
    const path = itemAt(records, ++at);
    if (before !== after) edits.push({ path, status, blob: status === 'D' ? before : after });
  }
  return byCommit;
}

/** A blob that leaves one path and comes to one other has moved, which takes no content to see. */
function commitOf(id: string, edits: readonly Edit[]): Commit {
  const commit: Commit = { id, paths: [], moves: [] };
  for (const alike of groupBy(edits, ({ blob }) => blob).values()) {
    const [from, to] = ['D', 'A'].map((wanted) => alike.find(({ status }) => status === wanted));
    if (from && to && alike.length === 2) commit.moves.push([from.path, to.path]);
    else for (const { path } of alike) commit.paths.push(path);
  }
  return commit;
}
