import { listOf } from '../config/layer.js';
import { choice, described, level, oneOrMany } from '../config/values.js';
import { chainsFrom } from '../graph/chains.js';
import { groupBy, itemAt, memoize, once, uniqueBy } from '../support/collections.js';
import { nameOf, withoutExtension } from '../support/paths.js';
import { compareText, count } from '../support/text.js';
import { linkKey } from './parts/links.js';
import { suppressionAt } from './parts/suppressions.js';
import type { Tangle } from './parts/tangles.js';
import { LEVELS, linksLeaving, unitsBefore, type Counting, type UnitLevel, type UnitLink } from './parts/units.js';
import { defineRule, type Before, type Draft, type Side } from './rule.js';

const counted = choice(['ignore', 'count']);
/** Searching from every link of a large tangle would take its size squared. */
const MOST_LINKS_TRIED = 50;

export const cycle = defineRule({
  id: 'cycle',
  about: 'state',
  docs: {
    summary: 'Files, folders, packages or functions now depend on each other in a circle.',
    details:
      'There is one finding for each tangle, at an added import, with the shortest cycle through it. Only imports that ' +
      'run when a module loads count, and test code is left out. More imports inside a tangle, or a tangle that ' +
      'shrinks or splits, are not new.',
    fix: 'Remove one import of the cycle: move what both ends need into a third place, or pass it in.',
  },
  options: {
    grown: described(level, 'The severity when an existing tangle takes in more units or merges with another.'),
    level: described(oneOrMany(choice(LEVELS), 'a level'), 'What the units are. By default those of each language.'),
    'type-imports': described(counted, 'Whether imports of types alone count. Default `ignore`.'),
    'lazy-imports': described(counted, 'Whether `import()` and imports inside functions count. Default `ignore`.'),
  },
  lesserSeverities: ['grown'],
  check({ after, before, options, withExisting }) {
    const counting = {
      types: options['type-imports'] === 'count',
      lazy: options['lazy-imports'] === 'count',
    };
    const drafts = listOf(options.level ?? 'default').flatMap((unitLevel) => {
      const tangles = after.tangles(unitLevel, counting).certain();
      const past = before && tangles.length > 0 ? pastOf(unitLevel, after, before, counting) : undefined;
      return tangles.map((tangle): Draft => {
        const earlier = new Set(tangle.units.map((unit) => past?.tangleOf(unit)));
        const isGrown = earlier.size > 1;
        const isNew = isGrown || earlier.has(undefined);
        const suspects = suspectsIn(tangle, after, past);
        const links = shortestCycle(tangle, isNew || withExisting ? suspects : suspects.slice(0, 1));
        const severity = isGrown ? (options.grown ?? options.severity) : options.severity;
        return { ...draftOf(tangle, links, unitLevel, isGrown), severity, isNew, onlyWorsens: isGrown };
      });
    });
    // Two levels may have the same units.
    return uniqueBy(drafts, ({ chain }) => chain?.join());
  },
});

interface Past {
  tangleOf(unit: string): Tangle | undefined;
  had(link: UnitLink): boolean;
  isEdited(path: string): boolean;
}

function pastOf(unitLevel: UnitLevel, after: Side, before: Before, counting: Counting): Past {
  const all = before.tangles(unitLevel, counting).withGuesses();
  const tangles = new Map(all.flatMap((tangle) => tangle.units.map((unit) => [unit, tangle])));
  const tangled = new Set(all.flatMap(({ links }) => links.map(({ from, to }) => linkKey(from, to))));
  const leaving = once(() => memoize(linksLeaving(before, unitLevel, counting)));
  const isLinked = (from: string | undefined, to: string | undefined): boolean =>
    tangled.has(linkKey(from, to)) || (from !== undefined && leaving()(from).some((link) => link.to === to));
  const earlier = unitsBefore(unitLevel, after, before);
  return {
    tangleOf: (unit) => tangles.get(earlier(unit) ?? ''),
    had: ({ from, to }) => isLinked(earlier(from), earlier(to)),
    isEdited: (path) => before.pairing.edited.has(path),
  };
}

/** The links most to blame: added ones that do not lie inside one old tangle. */
function suspectsIn({ links }: Tangle, after: Side, past: Past | undefined): UnitLink[] {
  const preferences: ((link: UnitLink) => boolean)[] = [
    (link) => !past?.had(link),
    ({ from, to }) => !past?.tangleOf(from) || past.tangleOf(from) !== past.tangleOf(to),
    ({ path }) => !after.isIgnored(path),
    ({ path }) => past?.isEdited(path) ?? true,
    // Of several added imports, one that its author has excused is the one to show.
    (link) => suppressionAt(after, 'cycle', link) !== undefined,
  ];
  return preferences.reduce((left, prefers) => (left.some(prefers) ? left.filter(prefers) : left), links);
}

function shortestCycle({ links }: Tangle, suspects: readonly UnitLink[]): UnitLink[] {
  const leaving = groupBy(links, ({ from }) => from);
  const cycles = suspects.slice(0, MOST_LINKS_TRIED).map((link) => {
    const { chainTo } = chainsFrom(
      link.to,
      (unit) => leaving.get(unit) ?? [],
      ({ to }) => to,
    );
    return [link, ...(chainTo(link.from) ?? [])];
  });
  return itemAt(
    cycles.sort((a, b) => a.length - b.length),
    0,
  );
}

function draftOf(
  tangle: Tangle,
  links: UnitLink[],
  unitLevel: UnitLevel,
  isGrown: boolean,
): Omit<Draft, 'severity' | 'isNew'> {
  const { path, line, from, to, noun } = itemAt(links, 0);
  const size = count(tangle.units.length, noun);
  const act = unitLevel === 'function' ? 'calls' : 'imports';
  const within = tangle.units.length > links.length ? `, in a tangle of ${size}` : '';
  const effect = isGrown ? `grows a tangle to ${size}` : `closes a cycle of ${count(links.length, noun)}${within}`;
  return {
    path,
    line,
    message: `${from} ${act} ${to}, which ${effect}.`,
    fix: `Remove one of these ${act}: move what both ends need into a third ${noun}, or pass it in.`,
    evidence: links.map((link) => ({ path: link.path, line: link.line, label: link.label })),
    chain: [from, ...links.map((link) => link.to)],
    identity: [
      unitLevel,
      ...tangle.units.map((unit) => nameOf(noun === 'file' ? withoutExtension(unit) : unit)).sort(compareText),
    ],
    alsoAt: tangle.links,
  };
}
