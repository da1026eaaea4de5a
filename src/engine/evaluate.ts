import { pairGraphs, type FileChanges } from '../change/pairing.js';
import { revealedDependencies } from '../change/revealed.js';
import type { Config } from '../config/types.js';
import { withDependencies } from '../graph/dependencies.js';
import type { Graph } from '../graph/types.js';
import type { Conclusions } from '../report/types.js';
import { RULES } from '../rules/index.js';
import { loosened } from '../rules/loosened.js';
import type { Before, Comparison, Records, RuleDraft, Side } from '../rules/rule.js';
import { compareText } from '../support/text.js';
import { changesUnder } from './changes.js';
import { entriesOf } from './entries.js';
import { findingsOf, verdictOf } from './findings.js';
import { findHidden } from './hidden.js';
import { neighboursOf } from './neighbours.js';
import { isOn, runRule, runRules, silencingIn, type Outcome } from './run.js';
import { beforeOf, sideOf } from './sides.js';

export interface Analysis {
  graph: Graph;
  config: Config;
  /** Whether the snapshot's attributes mark a path as generated. */
  marksGenerated(path: string): boolean;
}

export interface Case {
  records: Records;
  head: Analysis;
  base: (Analysis & { changes: FileChanges }) | undefined;
}

/** A case whose rules are ready to run once the files that are not source have been searched for `wanted`. */
export interface Evaluation {
  wanted: ReadonlySet<string>;
  conclude(mentions: Comparison['mentions']): Conclusions;
}

const CHECKS = RULES.filter((rule) => rule !== loosened);

export function evaluate({ head, base, records }: Case, withExisting: boolean): Evaluation {
  const after = sideOf(head.graph, head.config);
  const before = base && baseOf(base, after);
  const changes = before ? changesUnder({ after, before, records }) : [];
  const unsearched: Comparison = { after, before, changes, withExisting, records, mentions: new Map() };
  const searching = CHECKS.filter((rule) => isOn(rule, unsearched));

  function conclude(mentions: Comparison['mentions']): Conclusions {
    const comparison = { ...unsearched, mentions };
    const undone = before && runBackward({ ...comparison, before });
    const outcome = runRules(CHECKS, comparison, undone && silencingIn(undone));
    const excused = before && base ? runLoosened({ ...comparison, before }, outcome, base) : [];
    const { fresh, old } = findingsOf([...outcome.shown, ...excused]);
    const { files, unresolved } = head.graph;
    const unread = files.flatMap(({ path, facts }) =>
      facts.problem?.fatal ? [{ path, reason: facts.problem.reason }] : [],
    );
    const looksForDeadCode = head.config.rules['dead-code']?.severity !== 'off';
    return {
      compared: comparison,
      verdict: verdictOf(fresh),
      findings: fresh,
      existing: old,
      fixed: findingsOf(undone?.shown ?? []).fresh,
      changes: entriesOf(changes),
      reaches: neighboursOf(comparison),
      analysed: {
        files: files.length - unread.length,
        skipped: unread,
        unresolvedImports: unresolved.length,
        withoutEntryPoints: looksForDeadCode
          ? [...after.liveness().roots.withoutEntries].map((folder) => folder || '.').sort(compareText)
          : [],
        notChecked: searching.flatMap(({ id, hindrance }) => {
          const reason = hindrance?.(comparison);
          return reason === undefined ? [] : [{ rule: id, reason }];
        }),
      },
    };
  }

  return { wanted: new Set(searching.flatMap((rule) => rule.searches?.(unsearched) ?? [])), conclude };
}

function baseOf({ graph, config, changes }: NonNullable<Case['base']>, after: Side): Before {
  const pairing = pairGraphs(graph, after.graph, changes);
  const revealed = revealedDependencies(graph, after.graph, pairing);
  return beforeOf(withDependencies(graph, revealed, 'last'), config, after, pairing);
}

/** What undoing the change would cause is what the change fixed. */
function runBackward({ after, before, mentions }: Comparison & { before: Before }): Outcome {
  const lasting = CHECKS.filter(({ about }) => about !== 'once');
  const reversed = { ...after, pairing: before.pairing.reversed() };
  const outcome = runRules(lasting, {
    after: before,
    before: reversed,
    changes: [],
    withExisting: false,
    records: {},
    mentions,
  });
  return { ...outcome, shown: outcome.shown.filter(({ onlyWorsens }) => !onlyWorsens) };
}

function runLoosened(change: Comparison & { before: Before }, outcome: Outcome, base: Analysis): RuleDraft[] {
  const options = base.config.rules[loosened.id];
  if (options?.severity === 'off') return [];
  const hidden = findHidden(CHECKS, change, outcome, { ...base, changesUnder });
  return runRule(loosened, {
    ...change,
    rules: RULES,
    silencing: { after: new Set(), before: new Set() },
    hidden,
    options,
  });
}
