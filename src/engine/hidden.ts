import { mapPatterns, meansTheSame } from '../config/layer.js';
import { PACKAGE_PREFIX, rankOf, splitEntry, type Config } from '../config/types.js';
import type { SourceFile } from '../graph/types.js';
import { isAddedSuppression } from '../rules/parts/suppressions.js';
import { placeKey, type Before, type Comparison, type Hindsight, type Rule, type RuleDraft } from '../rules/rule.js';
import { uniqueBy } from '../support/collections.js';
import { patternMatcher } from '../support/patterns.js';
import { runRules, type Outcome } from './run.js';
import { beforeOf, sideOf } from './sides.js';

type Change = Comparison & { before: Before };

export interface BaseRules {
  config: Config;
  /** Whether the base's attributes mark a path as generated. */
  marksGenerated(path: string): boolean;
  /** The changed symbols, with their dependents as these rules count them. */
  changesUnder(comparison: Change): Comparison['changes'];
}

function keyOf(draft: RuleDraft): string {
  return `${draft.rule} ${placeKey(draft)} ${draft.symbol} ${draft.rule === 'boundary' ? draft.chain?.at(-1) : ''}`;
}

/** The new findings that would move the verdict but for the change's own comments, marks and rules. */
export function findHidden(
  rules: readonly Rule[],
  change: Change,
  outcome: Outcome,
  base: BaseRules,
): Hindsight['hidden'] {
  const hidden = [...byComments(change, outcome), ...byRulesOrMarks(rules, change, outcome, base)];
  const weighty = hidden.filter(({ draft }) => draft.isNew && draft.severity !== 'note');
  return uniqueBy(weighty, ({ draft }) => keyOf(draft));
}

function byComments({ after, before }: Change, { silenced }: Outcome): Hindsight['hidden'] {
  return silenced.flatMap(({ draft, by }) => {
    const file = after.graph.fileAt(by.path);
    const comment = file?.facts.suppressions.find(({ line }) => line === by.line);
    const isAdded = file && comment && isAddedSuppression(file, comment, before);
    return isAdded ? [{ draft, by: `An added gate-ignore ("${comment.reason}")` }] : [];
  });
}

function byRulesOrMarks(rules: readonly Rule[], change: Change, actual: Outcome, base: BaseRules): Hindsight['hidden'] {
  const { after, before } = change;
  const isNewlyMarked = (file: SourceFile | undefined): boolean =>
    file?.generated === true && !before.pairing.fileBefore(file)?.generated && !base.marksGenerated(file.path);
  if (meansTheSame(base.config, after.config) && !after.graph.files.some(isNewlyMarked)) return [];

  const config = { ...mapPatterns(base.config, (pattern) => followMoves(pattern, change)), written: [] };
  const strictAfter = sideOf(after.graph, config, (file) => file.generated && !isNewlyMarked(file));
  const strict = {
    ...change,
    after: strictAfter,
    before: beforeOf(before.graph, base.config, strictAfter, before.pairing),
  };
  const unexcused = runRules(rules, { ...strict, changes: base.changesUnder(strict) });
  const reported = [...actual.shown, ...actual.silenced.map(({ draft }) => draft)].filter(({ isNew }) => isNew);
  const ranks = new Map(
    reported.map((draft) => [keyOf(draft), rankOf(draft.severity)] as const).sort(([, a], [, b]) => a - b),
  );
  const lessened = unexcused.shown.filter((draft) => rankOf(draft.severity) > (ranks.get(keyOf(draft)) ?? -1));
  return [
    ...byComments(strict, unexcused),
    ...lessened.flatMap((draft) => {
      const file = after.graph.fileAt(draft.path);
      if (!file || !isNewlyMarked(file))
        return meansTheSame(base.config, after.config) ? [] : [{ draft, by: 'The edit to the rules file' }];
      // New output of a generator is routine, and mostly unused. Only what would fail is worth a word.
      const isRoutine = file.facts.generated && !before.pairing.fileBefore(file) && draft.severity !== 'fail';
      return isRoutine ? [] : [{ draft, by: 'Marking this file as generated' }];
    }),
  ];
}

/** A pattern whose files all moved stands for their new places, so that renaming a folder in the rules hides nothing. */
function followMoves(given: string, { after, before }: Change): string[] {
  const { pattern, symbol } = splitEntry(given);
  const match = patternMatcher(pattern);
  if (given.startsWith(PACKAGE_PREFIX) || [...after.graph.paths].some((path) => match(path) !== undefined))
    return [given];
  const places = [...before.graph.paths].flatMap((path) => {
    const matched = match(path);
    const moved = matched === undefined ? undefined : before.pairing.reversed().pathBefore(path);
    const below = path.slice(matched?.length);
    return moved === undefined ? [] : [moved.endsWith(below) ? moved.slice(0, moved.length - below.length) : moved];
  });
  return [given, ...[...new Set(places)].map((place) => (symbol === undefined ? place : `${place}#${symbol}`))];
}
