import type { PageDependent, PageReach } from '../../report/html/types.js';
import { groupBy, itemAt } from '../../support/collections.js';
import { count } from '../../support/text.js';
import type { Entry, Tree } from '../tree.js';
import { placesOn } from './ellipse.js';
import { groupBox, groupFiles } from './groups.js';
import type { Box, Scene } from './scene.js';

/** How many boxes each ring has room for, by the number of rings. The fourth takes every greater distance too. */
const ROOM = [[16], [9, 14], [7, 10, 12], [7, 10, 12, 12]];
/** With this gap no box touches one of the next ring. */
const LEAST_GAP = { x: 174, y: 106 };
const USUAL_RADIUS = { x: 400, y: 250 };
const CENTRE = 'centre';

/** A box, and how far round its ring it stands, from 0 to 1. */
interface Seat {
  id: string;
  turn: number;
}

/** What changed, at the centre of its dependents. */
export function ringScene(centre: Omit<Box, 'id'>, { dependents, dependentCount }: PageReach, tree: Tree): Scene {
  const byRing = [...groupBy(dependents, ([, distance]) => Math.min(distance, ROOM.length)).entries()];
  const gap = {
    x: Math.max(LEAST_GAP.x, USUAL_RADIUS.x / (byRing.length + 0.3)),
    y: Math.max(LEAST_GAP.y, USUAL_RADIUS.y / (byRing.length + 0.3)),
  };
  const rings = byRing.map((_, index) => ({ x: gap.x * (index + 1), y: gap.y * (index + 1) }));
  const scene: Scene = {
    boxes: [{ ...centre, id: CENTRE, look: 'centre narrow', position: { x: 0, y: 0 } }],
    arrows: [],
    rings,
    legend: legendOf(dependents.length, dependentCount),
  };
  const seats = new Map<number, Seat>();
  for (const [index, [distance, rows]] of byRing.entries()) {
    const groups = seatedGroups(rows, itemAt(itemAt(ROOM, byRing.length - 1), index), seats, tree);
    const [top, ...places] = placesOn(itemAt(rings, index), groups.length + 1);
    const title = `distance ${distance}${distance === ROOM.length ? '+' : ''} · ${count(rows.length, 'file')}`;
    scene.boxes.push({ id: `ring ${distance}`, title, look: 'caption', position: top });
    for (const [place, { via, ...group }] of groups.entries()) {
      const seat = { id: `${distance} ${place}`, turn: (place + 1) / (groups.length + 1) };
      scene.boxes.push(groupBox(group, { id: seat.id, look: 'narrow', position: places[place] }));
      scene.arrows.push({ from: seat.id, to: via?.id ?? CENTRE, look: via || index === 0 ? 'plain' : 'faint' });
      for (const { id } of group.files) seats.set(id, seat);
    }
  }
  return scene;
}

/** Each group stands near the inner box through which most of its files are reached. */
function seatedGroups(
  rows: readonly PageDependent[],
  room: number,
  seats: ReadonlyMap<number, Seat>,
  { entries }: Tree,
): { holder: Entry; files: Entry[]; via: Seat | undefined }[] {
  const vias = new Map(rows.map(([file, distance, via]) => [file, distance > 1 ? seats.get(via) : undefined]));
  const files = rows.map(([file]) => itemAt(entries, file));
  const groups = groupFiles(files, room).map((group) => {
    const ways = [...groupBy(group.files, ({ id }) => vias.get(id))].sort(([, a], [, b]) => b.length - a.length);
    return { ...group, via: ways[0]?.[0] };
  });
  return groups.sort((a, b) => (a.via?.turn ?? 0.5) - (b.via?.turn ?? 0.5));
}

function legendOf(drawn: number, all: number): string {
  if (all === 0) return 'No other file depends on it, apart from tests.';
  const part = drawn < all ? ` Only the nearest ${drawn} of ${all} files are drawn.` : '';
  return `Distance counts references. Each arrow shows the usual way from a box to the change.${part}`;
}
