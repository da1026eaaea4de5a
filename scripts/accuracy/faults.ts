import { posix } from 'node:path';
import type { Declaration, Survey } from './dialect.js';
import type { Finding } from './subject.js';
import { countWord, replaceSpans } from './text.js';
import { editOf, type Planter } from './trial.js';

const LONGEST_CHAIN = 3;

function reaches(survey: Survey, start: string, end: string): boolean {
  const units = new Set([survey.unitOf(start)]);
  for (const unit of units) {
    const members = survey.files.filter((file) => survey.unitOf(file) === unit);
    for (const { path } of members.flatMap(survey.imports)) units.add(survey.unitOf(path));
  }
  return units.has(survey.unitOf(end));
}

function isAbout({ symbol }: Finding, name: string): boolean {
  return symbol?.split('.').at(-1) === name;
}

/** Follows imports away from a file, and makes the last file on the way import the first. */
const closeCycle: Planter = ({ survey, random }, start) => {
  let end = start;
  for (let steps = 1 + random.below(LONGEST_CHAIN); steps > 0; steps--) {
    const unit = survey.unitOf(end);
    const onward = survey
      .imports(end)
      .filter(({ path, isCertain }) => isCertain && survey.files.includes(path) && survey.unitOf(path) !== unit);
    end = random.shuffled(onward)[0]?.path ?? end;
  }
  const edits = reaches(survey, end, start) ? undefined : survey.addDependency(end, start);
  return edits && { edits, expected: ({ rule }) => rule === 'cycle' };
};

const crossBoundary: Planter = ({ survey, random }, from) => {
  const known = new Set([from, ...survey.imports(from).map(({ path }) => path)].map(survey.unitOf));
  for (const to of random.shuffled(survey.files.filter((path) => !known.has(survey.unitOf(path))))) {
    const edits = survey.addDependency(from, to);
    if (!edits) continue;
    const forbid = survey.patternOf?.(to) ?? survey.files.filter((path) => survey.unitOf(path) === survey.unitOf(to));
    const name = `planted${random.below(1e9)}`;
    return {
      edits,
      contract: { name, from, forbid },
      expected: ({ rule, path, severity, message }) =>
        rule === 'boundary' && path === from && severity === 'fail' && message.includes(`"${name}"`),
    };
  }
  return undefined;
};

const addUnusedFunction: Planter = ({ survey, random }, path) => {
  const name = `planted${random.below(1e6)}`;
  const edits = editOf(path, survey.addFunction(path, name));
  return edits && { edits, expected: (finding) => finding.rule === 'dead-code' && isAbout(finding, name) };
};

/** Afterwards the function's name stands nowhere in the repository but in its declaration. */
const removeLastCaller: Planter = ({ tree, survey, distinctIn, holdersOf }, path) => {
  for (const declaration of distinctIn(path).filter(({ isFunction, isPublished }) => isFunction && !isPublished)) {
    const { name } = declaration;
    const holders = holdersOf(name);
    if (holders.length > 2 || !holders.every((holder) => survey.files.includes(holder))) continue;
    const texts = holders.map((holder) => [holder, survey.dropUses(holder, declaration)] as const);
    const edits = new Map(texts.filter(([holder, text]) => text !== undefined && text !== tree.get(holder)));
    const left = holders.reduce((sum, holder) => sum + countWord(edits.get(holder) ?? tree.get(holder) ?? '', name), 0);
    if (edits.size > 0 && left === 1) return { edits, expected: (finding) => isDeath(finding, declaration, survey) };
  }
  return undefined;
};

/** The finding may be about the file or type that dies with the function. */
function isDeath(finding: Finding, { path, name, start, end }: Declaration, survey: Survey): boolean {
  const around = survey.declarations(path).filter((outer) => outer.start <= start && outer.end >= end);
  const names = [name, ...around.map((outer) => outer.name)];
  const isNamed = finding.symbol === null || names.some((candidate) => isAbout(finding, candidate));
  return finding.rule === 'dead-code' && finding.path === path && isNamed;
}

const deleteUsedExport: Planter = ({ tree, survey, distinctIn, holdersOf }, path) => {
  const declaration = distinctIn(path).find((candidate) =>
    holdersOf(candidate.name).some(
      (user) => user !== path && survey.files.includes(user) && survey.uses(user, candidate),
    ),
  );
  if (!declaration) return undefined;
  const isAlone = posix.parse(path).name === declaration.name && !declaration.isFunction;
  const rest = isAlone ? undefined : replaceSpans(tree.get(path) ?? '', [{ ...declaration, text: '' }]);
  return {
    edits: new Map([[path, rest]]),
    expected: (finding) =>
      finding.rule === 'broken-reference' &&
      (finding.symbol === null || [declaration.name, 'default'].some((name) => isAbout(finding, name))),
  };
};

export const FAULTS: Record<string, Planter> = {
  cycle: closeCycle,
  boundary: crossBoundary,
  unused: addUnusedFunction,
  'last-caller': removeLastCaller,
  deleted: deleteUsedExport,
};
