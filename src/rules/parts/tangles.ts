import { findTangles } from '../../graph/tangles.js';
import { getOrAdd, groupBy, itemAt, once } from '../../support/collections.js';
import { compareText } from '../../support/text.js';
import { suspectLinks, type Counting, type TestedGraph, type UnitLevel, type UnitLink } from './units.js';

export interface Tangle {
  units: string[];
  links: UnitLink[];
}

interface Tangles {
  certain(): readonly Tangle[];
  withGuesses(): readonly Tangle[];
}

export type TangleSearch = (level: UnitLevel, counting: Counting) => Tangles;

/** Rules run in both directions, and ask the same of each side twice. */
export function tangleSearchOf(side: TestedGraph): TangleSearch {
  const known = new Map<string, Tangles>();
  return (level, counting) =>
    getOrAdd(known, `${level} ${counting.types} ${counting.lazy}`, () => search(side, level, counting));
}

function search(side: TestedGraph, level: UnitLevel, counting: Counting): Tangles {
  const links = suspectLinks(side, level, counting);
  const sure = links.filter(({ guessed }) => !guessed);
  const certain = once(() => builtTangles(sure, side, level));
  return {
    certain,
    withGuesses: sure.length === links.length ? certain : once(() => builtTangles(links, side, level)),
  };
}

/** Keeps only the links that lie on a cycle within one build: imports for two platforms may never meet. */
function builtTangles(links: readonly UnitLink[], { graph }: TestedGraph, unitLevel: UnitLevel): Tangle[] {
  return tanglesOf(links).flatMap((tangle) => {
    const paths = [...new Set(tangle.links.map(({ path }) => path))];
    const builds = unitLevel === 'default' ? graph.fileAt(itemAt(paths, 0))?.layout.buildsOf?.(paths) : undefined;
    if (!builds) return tangle;
    const built = builds.flatMap((build) => tanglesOf(tangle.links.filter(({ path }) => build.has(path))));
    const onCycles = new Set(built.flatMap((one) => one.links));
    return tanglesOf(tangle.links.filter((link) => onCycles.has(link)));
  });
}

function tanglesOf(links: readonly UnitLink[]): Tangle[] {
  const leaving = groupBy(links, ({ from }) => from);
  return findTangles(leaving.keys(), (unit) => (leaving.get(unit) ?? []).map(({ to }) => to)).map((found) => {
    const members = new Set(found);
    const units = found.sort(compareText);
    return { units, links: units.flatMap((unit) => leaving.get(unit) ?? []).filter(({ to }) => members.has(to)) };
  });
}
