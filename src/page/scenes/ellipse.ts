import { itemAt } from '../../support/collections.js';
import type { Point } from './scene.js';

const STEPS = 720;
/** Boxes are this much wider than high, so they need more room side by side than one above the other. */
const BOX_SHAPE = 3.2;

/** Evenly spaced places for boxes on an ellipse, clockwise from the top. */
export function placesOn(radius: Point, amount: number, widening = 1): Point[] {
  const points = Array.from({ length: STEPS + 1 }, (_, step) => {
    const angle = (2 * Math.PI * step) / STEPS;
    return { x: radius.x * Math.sin(angle), y: -radius.y * Math.cos(angle) };
  });
  let length = 0;
  const lengths = points.map(({ x, y }, step) => {
    const last = points[step - 1] ?? { x, y };
    return (length += Math.max(Math.abs(x - last.x) / (BOX_SHAPE * widening), Math.abs(y - last.y)));
  });
  return Array.from({ length: amount }, (_, index) =>
    itemAt(
      points,
      lengths.findIndex((reached) => reached >= (length * index) / amount),
    ),
  );
}
