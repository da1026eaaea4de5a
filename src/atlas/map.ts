import type { Subject } from '../insight/subject.js';
import type { Before, Side } from '../rules/rule.js';
import type { Snapshot } from '../snapshot/types.js';
import { memoize } from '../support/collections.js';
import { decodeText } from '../support/encodings.js';
import { USUAL_TOKENS } from './budget.js';
import { interestInChange, interestInSubject, type Interest } from './interest.js';
import { renderOutline } from './outline.js';
import { renderPack } from './pack.js';
import type { LinesOf, MapFormat } from './page.js';

export interface Mapped {
  after: Side;
  before: Before | undefined;
  head: Snapshot;
  base: Snapshot | undefined;
}

export interface MapChoices {
  focus?: Subject;
  source?: boolean;
  tokens?: number;
  format?: MapFormat;
}

/** Without a focus, the map is about the change if there is a base, and else about the whole repository. */
export async function renderMap({ after, before, head, base }: Mapped, choices: MapChoices): Promise<string> {
  const { focus, source = false } = choices;
  const { tokens = USUAL_TOKENS[source ? 'source' : 'outline'], format = source ? 'markdown' : 'text' } = choices;
  const interest = focus ? interestInSubject(after, focus) : before && interestInChange(after, before);
  if (source && interest) {
    if (isEmpty(interest) && format !== 'json') return 'No file has changed. Name a focus, or an earlier base.\n';
    return renderPack({ after, before, head: linesIn(head), base: linesIn(base ?? head) }, interest, {
      tokens,
      format,
    });
  }
  const isAboutCode =
    interest && (interest.subjects.size + interest.uses.length > 0 || interest.otherFiles.some(after.graph.fileAt));
  return renderOutline(after, isAboutCode ? interest : undefined, linesIn(head), { tokens, format });
}

function isEmpty({ subjects, removed, otherFiles }: Interest): boolean {
  return subjects.size + removed.length + otherFiles.length === 0;
}

/** `Snapshot.text` would keep each file for as long as the snapshot lives. */
export function linesIn(snapshot: Snapshot): LinesOf {
  return memoize(async (path) => decodeText((await snapshot.read(path)).bytes)?.split('\n') ?? []);
}
