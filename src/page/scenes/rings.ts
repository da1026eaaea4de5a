import type { PageDependent, PageReach } from '../../report/html/types.js';
import { groupBy, itemAt } from '../../support/collections.js';
import { count } from '../../support/text.js';
import type { Entry, Tree } from '../tree.js';
import { placesOn } from './ellipse.js';
import { groupBox, groupFiles } from './groups.js';
import type { Box, Point, Scene } from './scene.js';
import { seatNear } from './seats.js';

/** How many boxes each ring has room for, by the number of rings. The fourth takes every greater distance too. */
const ROOM = [[16], [9, 14], [7, 10, 12], [7, 10, 12, 12]];
/** With this gap no box touches one of the next ring. */
const LEAST_GAP = { x: 174, y: 106 };
const USUAL_RADIUS = { x: 400, y: 250 };
/** Up to this many rings leave room for wider boxes. */
const FEW_RINGS = 2;
const WIDENING = 1.3;
const CENTRE = 'centre';

interface Seat {
  id: string;
  ring: number;
  position: Point;
}

/** What changed, at the centre of its dependents. */
export function ringScene(centre: Omit<Box, 'id'>, { dependents, dependentCount }: PageReach, tree: Tree): Scene {
  const byRing = [...groupBy(dependents, ([, distance]) => Math.min(distance, ROOM.length)).entries()];
  const [look, widening] = byRing.length > FEW_RINGS ? ['narrow', 1] : ['roomy', WIDENING];
  const gap = {
    x: Math.max(LEAST_GAP.x * widening, USUAL_RADIUS.x / (byRing.length + 0.3)),
    y: Math.max(LEAST_GAP.y, USUAL_RADIUS.y / (byRing.length + 0.3)),
  };
  const rings = byRing.map((_, index) => ({ x: gap.x * (index + 1), y: gap.y * (index + 1) }));
  const scene: Scene = {
    boxes: [{ ...centre, id: CENTRE, look: `centre ${look}`, position: { x: 0, y: 0 } }],
    arrows: [],
    rings,
    legend: legendOf(dependents.length, dependentCount),
  };
  const seats = new Map<number, Seat>();
  for (const [index, [distance, rows]] of byRing.entries()) {
    const room = itemAt(itemAt(ROOM, byRing.length - 1), index);
    const groups = tiedGroups(rows, room, seats, tree);
    const ties = groups.map(({ via }) => via?.position);
    const [top, ...free] = placesOn(itemAt(rings, index), (ties.some(Boolean) ? room : groups.length) + 1, widening);
    const places = seatNear(ties, free);
    const title = `distance ${distance}${distance === ROOM.length ? '+' : ''} · ${count(rows.length, 'file')}`;
    scene.boxes.push({ id: `ring ${distance}`, title, look: 'caption', position: top });
    for (const [place, { via, ...group }] of groups.entries()) {
      const seat = { id: `${distance} ${place}`, ring: index, position: itemAt(places, place) };
      scene.boxes.push(groupBox(group, { id: seat.id, position: seat.position, look }));
      scene.arrows.push({
        from: seat.id,
        to: via?.id ?? CENTRE,
        look: (via?.ring ?? -1) === index - 1 ? 'plain' : 'faint',
      });
      for (const { id } of group.files) seats.set(id, seat);
    }
  }
  return scene;
}

/** Each group is tied to the inner box through which most of its files are reached. */
function tiedGroups(
  rows: readonly PageDependent[],
  room: number,
  seats: ReadonlyMap<number, Seat>,
  { entries }: Tree,
): { holder: Entry; files: Entry[]; via: Seat | undefined }[] {
  const vias = new Map(rows.map(([file, distance, via]) => [file, distance > 1 ? seats.get(via) : undefined]));
  const files = rows.map(([file]) => itemAt(entries, file));
  return groupFiles(files, room).map((group) => {
    const ways = [...groupBy(group.files, ({ id }) => vias.get(id))].sort(([, a], [, b]) => b.length - a.length);
    return { ...group, via: ways[0]?.[0] };
  });
}

function legendOf(drawn: number, all: number): string {
  if (all === 0) return 'No other file depends on it, apart from tests.';
  const part = drawn < all ? ` Only the nearest ${drawn} of ${all} files are drawn.` : '';
  return `Each ring is one reference further from the change. A faint arrow stands for several.${part}`;
}
