import cytoscape, { type Core, type NodeCollection } from 'cytoscape';
import dagre from 'cytoscape-dagre';
import { groupBy } from '../../support/collections.js';

cytoscape.use(dagre);

const GAP = 14;
const MOST_STRETCH = 2.4;
const LEAST_ROW_WIDTH = 820;
const MOST_IN_COLUMN = 16;

/** Lays the joined boxes out from left to right, and the others in rows below them. */
export function layOut(canvas: Core): void {
  const arrows = canvas.edges().not('.faint');
  const boxes = canvas.nodes().not('.frame');
  const leaning = boxes.not(arrows.connectedNodes()).connectedEdges();
  const shaping = arrows.union(oneForEachBox(leaning, arrows.connectedNodes()));
  const joined = shaping.connectedNodes();
  const isFramed = canvas.nodes('.frame').nonempty();
  const options: dagre.DagreLayoutOptions = {
    name: 'dagre',
    rankDir: 'LR',
    nodeSep: isFramed ? 60 : GAP,
    edgeSep: 4,
    rankSep: isFramed ? 230 : boxes.length > 8 ? 48 : 150,
    fit: false,
  };
  if (joined.nonempty()) joined.union(joined.parents()).union(shaping).layout(options).run();
  if (!isFramed) staggerHighColumns(joined);
  const { x1, y2, w } = joined.nonempty() ? joined.boundingBox() : { x1: 0, y2: 0, w: 0 };
  let [x, y] = [0, y2 + 3 * GAP];
  for (const box of boxes.not(joined).nodes()) {
    if (x > 0 && x + box.width() > Math.max(w, LEAST_ROW_WIDTH)) [x, y] = [0, y + 4 * GAP];
    box.position({ x: x1 + x + box.width() / 2, y });
    x += box.width() + GAP;
  }
}

/** Sets every other box of such a column off to the right, which halves its height, and closes up the others. */
function staggerHighColumns(boxes: NodeCollection): void {
  const columns = [...groupBy(boxes.toArray(), (box) => Math.round(box.position('x')))].sort(([a], [b]) => a - b);
  if (columns.every(([, { length }]) => length <= MOST_IN_COLUMN)) return;
  let shift = 0;
  for (const [x, column] of columns) {
    const isHigh = column.length > MOST_IN_COLUMN;
    const offset = isHigh ? Math.max(...column.map((box) => box.width())) + GAP : 0;
    const step = (Math.max(...column.map((box) => box.height())) + GAP) / (isHigh ? 2 : 1);
    for (const [row, box] of column.sort((a, b) => a.position('y') - b.position('y')).entries()) {
      box.position({ x: x + shift + (row % 2) * offset, y: (row - (column.length - 1) / 2) * step });
    }
    shift += offset;
  }
}

/** Moves the boxes apart in the direction in which there is room to spare. */
export function spread(canvas: Core, room: { w: number; h: number }): void {
  const { w, h } = canvas.elements().boundingBox();
  const stretch = (has: number, takes: number): number => Math.min(MOST_STRETCH, Math.max(1, has / takes));
  const [across, down] = [stretch(room.w, w), stretch(room.h, h)];
  canvas.nodes(':childless').positions((box) => ({ x: box.position('x') * across, y: box.position('y') * down }));
  for (const ring of canvas.nodes('.ring')) ring.data({ width: ring.width() * across, height: ring.height() * down });
}

/** A box with only faint arrows still belongs beside one of its neighbours. */
function oneForEachBox(arrows: cytoscape.EdgeCollection, placed: NodeCollection): cytoscape.EdgeCollection {
  const seen = new Set(placed.map((box) => box.id()));
  return arrows.filter((arrow) => {
    const ends = [arrow.source().id(), arrow.target().id()];
    const isNeeded = ends.some((id) => !seen.has(id));
    for (const id of ends) seen.add(id);
    return isNeeded;
  });
}
