import { RULES } from '../rules/index.js';
import { suppressionAt } from '../rules/parts/suppressions.js';
import { placeKey, type Comparison, type Context, type Place, type Rule, type RuleDraft } from '../rules/rule.js';

export interface Outcome {
  /** New and old. */
  shown: RuleDraft[];
  /** Each with the `gate-ignore` that silences it. */
  silenced: { draft: RuleDraft; by: Place }[];
  /** Comments on other links of a chain or tangle. They silence nothing now, and did or will. */
  bystanders: Place[];
}

export function silencingIn({ silenced, bystanders }: Outcome): Set<string> {
  return new Set([...silenced.map(({ by }) => by), ...bystanders].map(placeKey));
}

export function isOn(rule: Rule, { after, before }: Comparison): boolean {
  return after.config.rules[rule.id]?.severity !== 'off' && (rule.about === 'state' || before !== undefined);
}

export function runRule(rule: Rule, context: Context<unknown>): RuleDraft[] {
  return rule
    .check(context as Context<never>)
    .flatMap((draft) => (draft.severity === 'off' ? [] : [{ ...draft, rule: rule.id, severity: draft.severity }]));
}

/** Runs rules in order, and sets aside what is ignored or silenced. */
export function runRules(
  rules: readonly Rule[],
  comparison: Comparison,
  silencingBefore: ReadonlySet<string> = new Set(),
): Outcome {
  const { after, before } = comparison;
  const outcome: Outcome = { shown: [], silenced: [], bystanders: [] };
  for (const rule of rules.filter((candidate) => isOn(candidate, comparison))) {
    const silencing = { after: silencingIn(outcome), before: silencingBefore };
    for (const draft of runRule(rule, {
      ...comparison,
      rules: RULES,
      silencing,
      hidden: [],
      options: after.config.rules[rule.id],
    })) {
      const file = after.graph.fileAt(draft.path) ?? before?.graph.fileAt(draft.path);
      const holder = before && !after.graph.paths.has(draft.path) ? before : after;
      if (holder.isIgnored(draft.path) || (file?.sample && !rule.inSamples)) continue;
      // A new finding is silenced only where it is shown; an old one wherever it may have been shown when it was new.
      const places = draft.isNew && before ? [draft] : [draft, ...(draft.alsoAt ?? [])];
      const covering = (place: Place): Place[] =>
        [suppressionAt(after, rule.id, place) ?? []].flat().map(({ line }) => ({ path: place.path, line }));
      const comments = places.flatMap(covering);
      if (comments.length === 0) outcome.shown.push(draft);
      outcome.silenced.push(...comments.map((by) => ({ draft, by })));
      outcome.bystanders.push(...(draft.alsoAt ?? []).flatMap(covering));
    }
  }
  return outcome;
}
