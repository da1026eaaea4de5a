import { getOrAdd } from '../../support/collections.js';
import type { Arrow } from './scene.js';

/** More columns than this make the boxes too small to read. */
const MOST_COLUMNS = 6;
/** A box that leads to more makes a column too high for the screen. */
const MOST_BRANCHES = 7;
/** So few arrows are no clutter. */
const FEW = 14;

/**
 * Picks the arrows that shape a drawing: the heaviest ones that close no circle and fit the columns, less those that
 * a longer way implies. With all arrows, real code is a thicket and takes seconds to lay out.
 */
export function backboneOf(arrows: readonly Arrow[]): Set<Arrow> {
  if (arrows.length <= FEW) return new Set(arrows);
  const longest = new Map<string, Map<string, number>>();
  const waysFrom = (box: string): Map<string, number> => getOrAdd(longest, box, () => new Map([[box, 0]]));
  const kept: Arrow[] = [];
  for (const arrow of arrows.toSorted((a, b) => (b.weight ?? 0) - (a.weight ?? 0))) {
    const onward = [...waysFrom(arrow.to)];
    waysFrom(arrow.from);
    const leading = [...longest.values()].filter((ways) => ways.has(arrow.from));
    const before = Math.max(...leading.map((ways) => ways.get(arrow.from) ?? 0));
    const after = Math.max(...onward.map(([, length]) => length));
    if (waysFrom(arrow.to).has(arrow.from) || before + 1 + after >= MOST_COLUMNS) continue;
    if (kept.filter(({ from }) => from === arrow.from).length >= MOST_BRANCHES) continue;
    kept.push(arrow);
    for (const ways of leading) {
      const start = (ways.get(arrow.from) ?? 0) + 1;
      for (const [box, length] of onward) ways.set(box, Math.max(ways.get(box) ?? 0, start + length));
    }
  }
  return new Set(kept.filter(({ from, to }) => waysFrom(from).get(to) === 1));
}
