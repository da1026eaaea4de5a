import { milder, PACKAGE_PREFIX, splitEntry, type WrittenPattern } from '../config/types.js';
import type { Suppression } from '../facts/types.js';
import type { SourceFile } from '../graph/types.js';
import { nameOf } from '../support/paths.js';
import { anyPatternMatcher, patternMatcher } from '../support/patterns.js';
import { nearest } from '../support/text.js';
import { findBreaks } from './parts/breaks.js';
import { covers, suppressionBefore } from './parts/suppressions.js';
import { defineRule, placeKey, type Comparison, type Draft, type Hindsight, type Side } from './rule.js';

type Gap = Pick<Draft, 'path' | 'line' | 'message' | 'fix' | 'identity' | 'isNew' | 'onlyWorsens'> & {
  isMinor?: boolean;
};

export const analysisGap = defineRule({
  id: 'analysis-gap',
  about: 'state',
  docs: {
    summary: 'Something went unchecked: a file that does not parse, or a pattern or `gate-ignore` that does nothing.',
    details:
      'Gate never passes in silence on what it could not read. A syntax error that spoils no import or declaration, ' +
      'an import that never resolved and an `entry` that matches nothing are only notes.',
    fix: 'Mend the file, the pattern or the comment. List a file that is not meant to parse under `ignore`.',
  },
  options: {},
  check(context) {
    const { severity } = context.options;
    const gaps = [...unreadFiles(context), ...idlePatterns(context), ...unresolvedImports(context)];
    return [...gaps, ...idleSuppressions(context, gaps)].map(({ isMinor, ...gap }) => ({
      ...gap,
      severity: isMinor ? milder(severity, 'note') : severity,
      evidence: [],
    }));
  },
});

function unreadFiles({ after, before }: Comparison): Gap[] {
  const sources = after.graph.files.flatMap(({ path, facts }) => (facts.problem ? [{ path, ...facts.problem }] : []));
  const manifests = after.graph.problems.map((problem) => ({ ...problem, fatal: true }));
  const reason = 'it is a symlink that leads to no source file of this repository';
  const links = (before?.pairing.strayLinks ?? []).map((path) => ({ path, line: 1, reason, fatal: true }));
  return [...sources, ...manifests, ...links].map(({ path, line, reason, fatal }) => {
    const hadProblem = before?.graph.fileAt(before.pairing.pathBefore(path) ?? '')?.facts.problem !== undefined;
    return {
      path,
      line,
      message: fatal
        ? `Gate could not read ${path}, so it is unchecked: ${reason}.`
        : `${path} has a syntax error: ${reason}.`,
      fix: 'Mend the file, or list it under `ignore` in gate.yml.',
      identity: ['unread', nameOf(path)],
      isNew: !before || (before.pairing.edited.has(path) && (fatal || !hadProblem)),
      onlyWorsens: hadProblem,
      isMinor: !fatal,
    };
  });
}

function matchesSomething({ text, contract, rule }: WrittenPattern, { graph }: Side): boolean {
  if (rule) return graph.files.map(({ path }) => path).some(anyPatternMatcher([text]));
  if (text.startsWith(PACKAGE_PREFIX)) return true;
  const { pattern, symbol } = contract === undefined ? splitEntry(text) : { pattern: text, symbol: undefined };
  const match = patternMatcher(pattern);
  const has = (path: string): boolean =>
    symbol === undefined || graph.fileAt(path)?.facts.symbols.some(({ name }) => symbol.endsWith(name)) === true;
  return [...graph.paths].some((path) => match(path) !== undefined && has(path));
}

function idlePatterns({ after, before }: Comparison): Gap[] {
  const idle = after.config.written.filter((pattern) => !matchesSomething(pattern, after));
  return idle.map((pattern) => {
    const { text, contract, rule, path, line } = pattern;
    const where = contract === undefined ? 'under `entry`' : `of contract "${contract}"`;
    const wasWritten = before?.config.written.some((earlier) => earlier.text === text && earlier.rule === rule);
    const folders = new Set([...after.graph.paths].map((known) => known.split('/', text.split('/').length).join('/')));
    const guess = /[*#]/.test(text) ? undefined : nearest(text, [...folders]);
    return {
      path,
      line,
      message: `The pattern "${text}" ${rule ? 'under `protect` matches no source file' : `${where} matches nothing`}.`,
      fix: `Correct it, or remove it.${guess ? ` The nearest path is ${guess}.` : ''}`,
      identity: ['pattern', contract ?? rule ?? '', text],
      isNew: !before || !wasWritten || matchesSomething(pattern, before),
      isMinor: contract === undefined && !rule,
    };
  });
}

function unresolvedImports({ after, before }: Comparison): Gap[] {
  const unexplained = findBreaks(after, before).filter(({ was }) => !was);
  const earlier = before && unexplained.length > 0 ? findBreaks(before, undefined) : [];
  const known = new Set(earlier.map(({ path, spelled }) => `${path}\0${spelled}`));
  return unexplained.map(({ path, line, symbol, spelled }) => ({
    path,
    line,
    message: symbol
      ? `Gate cannot find ${symbol} in the file that it is imported from.`
      : `Gate cannot find "${spelled}", so this import is unchecked.`,
    fix: 'Check the spelling. If a build makes it, there is nothing to do.',
    identity: ['unresolved', nameOf(path), spelled],
    isNew: !known.has(`${before?.pairing.pathBefore(path)}\0${spelled}`),
    isMinor: true,
  }));
}

function idleSuppressions(context: Comparison & Hindsight, otherGaps: readonly Gap[]): Gap[] {
  const { after, before, silencing } = context;
  return after.graph.files
    .filter(({ facts }) => facts.suppressions.length > 0)
    .flatMap((file) =>
      file.facts.suppressions.flatMap((comment) => {
        const place = { path: file.path, line: comment.line };
        const coversGap = otherGaps.some(({ path, line }) => path === file.path && covers(comment, line));
        const isUsed =
          silencing.after.has(placeKey(place)) || (comment.rule === 'analysis-gap' && comment.reason && coversGap);
        const earlier = before && suppressionBefore(file, comment, before);
        const complaint = isUsed ? undefined : complaintAbout(comment, file, context, before !== undefined && !earlier);
        const isNew = !earlier || silencing.before.has(placeKey(earlier));
        return complaint
          ? [{ ...place, ...complaint, identity: ['suppression', comment.rule, comment.reason], isNew }]
          : [];
      }),
    );
}

function complaintAbout(
  { rule: id, reason }: Suppression,
  file: SourceFile,
  { rules, after }: Comparison & Hindsight,
  isAdded: boolean,
): Pick<Gap, 'message' | 'fix'> | undefined {
  const rule = rules.find((candidate) => candidate.id === id);
  const likely = nearest(
    id,
    rules.map((candidate) => candidate.id),
  );
  if (!rule)
    return { message: `This gate-ignore names no rule: "${id}".`, fix: `Write \`gate-ignore ${likely}: REASON\`.` };
  if (!reason)
    return {
      message: 'This gate-ignore gives no reason, so it silences nothing.',
      fix: `Write \`gate-ignore ${id}: REASON\`.`,
    };
  // It may be needed again when the rule is switched on, or when a later change touches the line.
  const isDormant =
    after.config.rules[id]?.severity === 'off' || (rule.about !== 'state' && !isAdded) || after.isExempt(file);
  return isDormant
    ? undefined
    : {
        message: `This gate-ignore silences no ${id} finding.`,
        fix: "Remove it, or move it to the finding's line or the line above.",
      };
}
