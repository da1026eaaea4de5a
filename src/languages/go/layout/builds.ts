import { groupBy, uniqueBy } from '../../../support/collections.js';
import { constraintOf, holds, tagsIn } from './constraints.js';
import { CONVENTIONS } from './conventions.js';
import type { GoFile } from './packages.js';

/** Each further tag doubles the builds. */
const MOST_TAGS_COMBINED = 6;

/** For each platform and choice of tags, the paths of those of the files that it builds. */
export function buildsOf(files: readonly GoFile[]): Set<string>[] {
  const groups = [...groupBy(files, (file) => constraintOf(file).join(' '))].map(([text, own]) => ({
    constraint: text.split(' ').filter(Boolean),
    paths: own.map(({ path }) => path),
  }));
  const named = new Set(groups.flatMap(({ constraint }) => tagsIn(constraint)));
  const builds = settingsOf(named).map((tags) => groups.map(({ constraint }) => holds(constraint, tags)));
  return uniqueBy(builds, String).map(
    (built) => new Set(groups.flatMap(({ paths }, index) => (built[index] ? paths : []))),
  );
}

/** The ways in which the named tags can be set together. */
function settingsOf(named: ReadonlySet<string>): Set<string>[] {
  const { systems, architectures, compilers, impliedTags } = CONVENTIONS;
  const withImplied = (tag: string): string[] => [
    tag,
    ...Object.keys(impliedTags).filter((implied) => impliedTags[implied]?.includes(tag)),
  ];
  const exclusive = [systems, architectures, compilers].map((tags) => tags.map(withImplied));
  const known = new Set(exclusive.flat(2));
  const isRelease = (tag: string): boolean => /^go1\.\d+$/.test(tag);
  const releases = [...named].filter(isRelease).sort((a, b) => Number(a.slice(4)) - Number(b.slice(4)));
  const choices = [
    ...exclusive.map((options) => options.map((tags) => tags.filter((tag) => named.has(tag)))),
    [[], ...releases.map((_, index) => releases.slice(0, index + 1))],
    ...choicesOfFree([...named].filter((tag) => !known.has(tag) && !isRelease(tag))),
  ];
  return combine(choices).map((tags) => new Set(tags));
}

function choicesOfFree(tags: string[]): string[][][] {
  if (tags.length <= MOST_TAGS_COMBINED) return tags.map((tag) => [[], [tag]]);
  return [[[], tags, ...tags.map((tag) => [tag])]];
}

/** Every way to take one option of each choice. */
function combine(choices: readonly string[][][]): string[][] {
  return choices.reduce(
    (ways, options) => uniqueBy(options, String).flatMap((option) => ways.map((way) => [...way, ...option])),
    [[]],
  );
}
