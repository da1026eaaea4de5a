import { lineOf } from '../graph/nodes.js';
import type { SourceFile } from '../graph/types.js';
import type { History } from '../records/history.js';
import { getOrAdd, groupBy, uniqueBy } from '../support/collections.js';
import { nameOf } from '../support/paths.js';
import { anyGlobMatcher } from '../support/patterns.js';
import { compareText, count } from '../support/text.js';
import { hasTopLevelEdit, isRealEdit } from './parts/edits.js';
import { defineRule, type Before, type Comparison } from './rule.js';

const LEAST_HISTORY = 20;
const LEAST_SHARED = 5;
const LEAST_SHARE = 0.8;
/** A larger commit is a sweep or a merged branch, and says nothing of which files belong together. */
const MOST_FILES_IN_COMMIT = 30;

const isWrittenByTool = anyGlobMatcher([
  '**/*.{lock,lockb,lockfile,sum,snap,map,min.js,min.css}',
  '**/*{-,.}{lock,shrinkwrap}.{json,yaml,yml,toml}',
  '**/{dist,.changeset}/**',
]);
const CHANGELOG =
  /^(change_?log|changes|history|news|releases?|release[-_]?notes)([-_][\w.-]*)?(\.(md|rst|txt|adoc))?$/i;

interface Edited {
  file: SourceFile;
  line: number;
}

interface Habit {
  partner: string;
  shared: number;
  commits: number;
  /** The newest commit that changed both. */
  latest: string;
}

export const coChange = defineRule({
  id: 'co-change',
  about: 'once',
  docs: {
    summary: 'A file that nearly always changed with a changed source file is missing from this change.',
    details:
      `Of the base's last 500 commits, at least ${LEAST_SHARED} and ${LEAST_SHARE * 100}% of those that changed the source file ` +
      `also changed the other. Commits of more than ${MOST_FILES_IN_COMMIT} files do not count. Lock files, changelogs ` +
      'and generated files are never missed.',
    fix: 'Check whether the other file needs a matching edit.',
  },
  options: {},
  hindrance(comparison) {
    const { history } = comparison.records;
    if ((history && history.length >= LEAST_HISTORY) || editedSources(comparison).length === 0) return undefined;
    const known = history ? `this clone has ${history.length}` : 'this clone has none that git can compare';
    return `Too little history for co-change: it needs ${LEAST_HISTORY} commits before the change, and ${known}.`;
  },
  check(context) {
    const { before, records, options } = context;
    const { history } = records;
    if (!before || !history || history.length < LEAST_HISTORY) return [];
    const missed = editedSources(context).flatMap((edited) => {
      const earlier = before.pairing.pathBefore(edited.file.path);
      return (earlier === undefined ? [] : habitsOf(earlier, history)).flatMap((habit) => {
        const partner = untouchedPath(habit.partner, context, before);
        return partner === undefined ? [] : [{ ...edited, ...habit, partner }];
      });
    });
    missed.sort((a, b) => b.shared - a.shared || compareText(a.file.path, b.file.path));
    return uniqueBy(missed, ({ partner }) => partner).map(({ file, line, partner, shared, commits, latest }) => ({
      path: file.path,
      line,
      severity: options.severity,
      message: `${partner} changed in ${shared} of the last ${count(commits, 'commit')} to ${file.path}, but not in this change.`,
      fix: `Check whether ${partner} needs a matching edit.`,
      evidence: [{ path: partner, line: 1, label: `last changed with ${nameOf(file.path)} in ${latest.slice(0, 7)}` }],
      identity: [nameOf(file.path), nameOf(partner)],
      isNew: true,
    }));
  },
});

/** The files, other than tests, whose code the change really altered, each with its first altered symbol's line. */
function editedSources({ after, before, changes }: Comparison): Edited[] {
  if (!before) return [];
  const edits = groupBy(
    changes.filter((change) => isRealEdit(change, before) && !change.graph.symbolOf(change.node)?.test),
    ({ graph, node }) => graph.fileOf(node),
  );
  return [...before.pairing.edited].flatMap((path) => {
    const file = after.graph.fileAt(path);
    if (!file || after.isTest(file) || after.isExempt(file)) return [];
    const [first] = edits.get(file) ?? [];
    if (first) return [{ file, line: lineOf(after.graph, first.node) }];
    const earlier = before.pairing.fileBefore(file);
    return earlier && (edits.has(earlier) || hasTopLevelEdit(file, earlier)) ? [{ file, line: 1 }] : [];
  });
}

function habitsOf(path: string, history: History): Habit[] {
  const commits = history.commitsOf(path).filter(({ paths }) => paths.length <= MOST_FILES_IN_COMMIT);
  const habits = new Map<string, Habit>();
  for (const { id, paths } of commits) {
    for (const partner of paths.filter((other) => other !== path)) {
      getOrAdd(habits, partner, () => ({ partner, shared: 0, commits: commits.length, latest: id })).shared++;
    }
  }
  return [...habits.values()].filter(({ shared }) => shared >= LEAST_SHARED && shared / commits.length >= LEAST_SHARE);
}

/** Where a file of the base is now, if people write it and the change left its content alone. */
function untouchedPath(earlier: string, { after }: Comparison, { graph, pairing }: Before): string | undefined {
  const path = graph.paths.has(earlier) ? pairing.reversed().pathBefore(earlier) : undefined;
  if (path === undefined || pairing.edited.has(path)) return undefined;
  const isRoutine = isWrittenByTool(path) || CHANGELOG.test(nameOf(path));
  return isRoutine || after.isIgnored(path) || after.graph.fileAt(path)?.sample ? undefined : path;
}
