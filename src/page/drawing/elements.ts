import type { ElementDefinition } from 'cytoscape';
import type { Arrow, Box, Scene } from '../scenes/scene.js';

/** With more arrows than this, the faint ones show only for the box that is pointed at. */
const MOST_ARROWS = 70;

/** A scene as Cytoscape's elements. Each box becomes an unseen node of the size that `sizeOf` gives. */
export function elementsOf(scene: Scene, sizeOf: (box: Box) => { width: number; height: number }): ElementDefinition[] {
  const { boxes, arrows, rings = [] } = scene;
  const frames = [...new Set(boxes.flatMap(({ frame }) => frame || []))];
  const frameId = (frame: string | undefined): string | undefined =>
    frame ? `frame ${frames.indexOf(frame)}` : undefined;
  const manner = arrows.length > MOST_ARROWS ? 'crowded' : boxes.length === 2 ? 'wide' : '';
  return [
    ...rings.map(({ x, y }) => ({ data: { width: 2 * x, height: 2 * y }, position: { x: 0, y: 0 }, classes: 'ring' })),
    ...frames.map((label) => ({ data: { id: frameId(label), label }, classes: 'frame' })),
    ...boxes.map((box) => ({
      data: { id: box.id, parent: frameId(box.frame), ...sizeOf(box) },
      position: { x: 0, y: 0, ...box.position },
    })),
    ...arrows.map((arrow) => ({ data: arrowData(arrow), classes: `${arrow.look} ${manner}` })),
  ];
}

function arrowData({ from, to, label, weight }: Arrow): ElementDefinition['data'] {
  const width = 1.2 + Math.min(2.4, Math.log10(weight || 1));
  return { source: from, target: to, width, ...(label && { label }), ...(weight && { amount: weight }) };
}
