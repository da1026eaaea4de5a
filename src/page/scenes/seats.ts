import { itemAt } from '../../support/collections.js';
import type { Point } from './scene.js';

/** Rings are this much wider than high, and a tie should run outwards. */
const RING_SHAPE = 1.8;

/** Gives each box a place of its own, near the point that it is tied to. Boxes without a tie are spread evenly. */
export function seatNear(ties: readonly (Point | undefined)[], places: readonly Point[]): Point[] {
  const spread = ties.map((_, box) => itemAt(places, Math.floor(((box + 0.5) * places.length) / ties.length)));
  const seats = [...spread, ...places.filter((place) => !spread.includes(place))];
  const strain = (box: number, seat: number): number => {
    const [tie, { x, y }] = [ties[box], itemAt(seats, seat)];
    return tie ? Math.round(((tie.x - x) / RING_SHAPE) ** 2 + (tie.y - y) ** 2) : 0;
  };
  for (let hasMoved = true; hasMoved;) {
    hasMoved = false;
    for (const [one, other] of ties.flatMap((_, box) => seats.map((_, seat) => [box, seat] as const))) {
      if (strain(one, other) + strain(other, one) >= strain(one, one) + strain(other, other)) continue;
      [seats[one], seats[other]] = [itemAt(seats, other), itemAt(seats, one)];
      hasMoved = true;
    }
  }
  return seats.slice(0, ties.length);
}
