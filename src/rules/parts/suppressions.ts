import type { Suppression } from '../../facts/types.js';
import type { SourceFile } from '../../graph/types.js';
import type { Before, Place, Side } from '../rule.js';

export function covers(comment: Suppression, line: number): boolean {
  return comment.line <= line && line <= comment.through;
}

/** The `gate-ignore` that silences a rule at a place. */
export function suppressionAt({ graph }: Side, rule: string, { path, line }: Place): Suppression | undefined {
  return graph
    .fileAt(path)
    ?.facts.suppressions.findLast((comment) => comment.rule === rule && comment.reason && covers(comment, line));
}

/** The same comment before the change. Of several that read alike, the first ones are the old ones. */
export function suppressionBefore(file: SourceFile, comment: Suppression, before: Before): Place | undefined {
  const isAlike = ({ rule, reason }: Suppression): boolean => rule === comment.rule && reason === comment.reason;
  const earlier = before.pairing.fileBefore(file);
  const match = earlier?.facts.suppressions.filter(isAlike)[file.facts.suppressions.filter(isAlike).indexOf(comment)];
  return earlier && match && { path: earlier.path, line: match.line };
}

/** Whether the change added comments of this reading to the file. */
export function isAddedSuppression(file: SourceFile, comment: Suppression, before: Before): boolean {
  const last = file.facts.suppressions.findLast(
    ({ rule, reason }) => rule === comment.rule && reason === comment.reason,
  );
  return suppressionBefore(file, last ?? comment, before) === undefined;
}
