import cytoscape, { type Core } from 'cytoscape';
import { button, element, span } from '../dom.js';
import { marksOf } from '../marks.js';
import type { Box, Scene } from '../scenes/scene.js';
import { elementsOf } from './elements.js';
import { layOut, spread } from './layout.js';
import { canvasStyle } from './style.js';

const ZOOM = { least: 0.1, most: 3, step: 1.25, mostToFit: 1.15, leastToRead: 0.6 };
const MARGIN = 20;
const NARROW = 600;
const FEW_BOXES = 6;

export interface Drawing {
  show(scene: Scene | undefined): void;
  zoom(steps: number): void;
  fit(): void;
  /** Takes up the page's colours. */
  repaint(): void;
}

/** Boxes are links that lie over Cytoscape's canvas, so that they can be read, focused and followed like any others. */
export function createDrawing(figure: HTMLElement): Drawing {
  const container = element('div', { class: 'canvas' });
  const layer = element('div', { class: 'boxes' });
  const legend = element('span');
  const controls = span(
    'controls',
    button('−', 'Zoom out (-)', () => zoom(-1)),
    button('+', 'Zoom in (+)', () => zoom(1)),
    button('Fit', 'Fit the drawing (0)', fit),
  );
  figure.append(element('div', { class: 'stage' }, container, layer), element('figcaption', {}, legend, controls));
  const canvas = cytoscape({ container, minZoom: ZOOM.least, maxZoom: ZOOM.most, boxSelectionEnabled: false });

  function zoom(steps: number): void {
    const renderedPosition = { x: canvas.width() / 2, y: canvas.height() / 2 };
    canvas.zoom({ level: canvas.zoom() * ZOOM.step ** steps, renderedPosition });
  }

  function fit(): void {
    canvas.resize().fit(undefined, MARGIN);
    canvas.zoom(Math.min(canvas.zoom(), ZOOM.mostToFit));
    canvas.center();
  }

  /** On a small screen, a part that can be read and dragged serves better than the whole. */
  function fitToRead(): void {
    fit();
    if (canvas.width() < NARROW) canvas.zoom(Math.max(canvas.zoom(), ZOOM.leastToRead));
    canvas.center();
  }

  function bringIntoView(id: string): void {
    const box = canvas.getElementById(id);
    const { x, y } = box.renderedPosition();
    if (x < 0 || y < 0 || x > canvas.width() || y > canvas.height()) canvas.center(box);
  }

  function show(scene: Scene = { boxes: [], arrows: [], legend: '' }): void {
    figure.hidden = scene.boxes.length === 0;
    legend.textContent = scene.legend;
    const shown = new Map(scene.boxes.map((box) => [box, boxElement(box)]));
    layer.replaceChildren(...shown.values());
    const sizeOf = (box: Box): { width: number; height: number } => ({
      width: shown.get(box)?.offsetWidth || 1,
      height: shown.get(box)?.offsetHeight || 1,
    });
    canvas.elements().remove();
    canvas.add(elementsOf(scene, sizeOf));
    if (scene.boxes.some(({ position }) => !position)) layOut(canvas);
    fit();
    const roomIn = (pixels: number): number => (pixels - 2 * MARGIN) / canvas.zoom();
    if (shown.size > FEW_BOXES) spread(canvas, { w: roomIn(canvas.width()), h: roomIn(canvas.height()) });
    for (const [{ id }, made] of shown) {
      const { x, y } = canvas.getElementById(id).position();
      Object.assign(made.style, { left: `${x}px`, top: `${y}px` });
      for (const type of ['pointerenter', 'focus']) made.addEventListener(type, () => spotlight(canvas, shown, id));
      for (const type of ['pointerleave', 'blur']) made.addEventListener(type, () => spotlight(canvas, shown));
      made.addEventListener('focus', () => bringIntoView(id));
    }
    fitToRead();
  }

  canvas.on('viewport', () => {
    const { x, y } = canvas.pan();
    layer.style.transform = `translate(${x}px, ${y}px) scale(${canvas.zoom()})`;
  });
  layer.addEventListener('wheel', (event) => {
    event.preventDefault();
    container.dispatchEvent(new WheelEvent('wheel', event));
  });
  new ResizeObserver(fitToRead).observe(container);
  return { show, zoom, fit, repaint: () => void canvas.style(canvasStyle()) };
}

function boxElement({ title, detail, hint, href, look = '', findings = [], isChanged = false }: Box): HTMLElement {
  return element(
    href ? 'a' : 'div',
    { class: `box ${look} ${isChanged ? 'changed' : ''}`, href, title: hint },
    element('b', {}, title),
    detail ? element('small', {}, element('bdi', {}, detail)) : undefined,
    marksOf(findings),
  );
}

/** Dims all but one box, its arrows and its neighbours. Without a box, undoes that. */
function spotlight(canvas: Core, shown: ReadonlyMap<Box, HTMLElement>, id = ''): void {
  const own = canvas.getElementById(id).connectedEdges();
  const near = new Set(own.connectedNodes().map((node) => node.id()));
  canvas.edges().removeClass('lit').toggleClass('dim', own.nonempty());
  own.removeClass('dim').addClass('lit');
  for (const [box, made] of shown) made.classList.toggle('dim', own.nonempty() && !near.has(box.id));
}
