import type { PageFinding } from '../../report/html/types.js';
import { linkToEntry } from '../route.js';
import type { Tree } from '../tree.js';
import { placesOn } from './ellipse.js';
import type { Arrow, Box, Point, Scene } from './scene.js';

type Chain = NonNullable<PageFinding['chain']>;

const BLAMES: Record<string, string> = {
  cycle: 'closes the cycle',
  boundary: 'not allowed',
  'blast-radius': 'uses what changed',
};

/** A cycle as a ring, or any other chain from left to right through the folders that it crosses. */
export function chainScene(finding: PageFinding, { names, blamed }: Chain, tree: Tree): Scene {
  const isCycle = finding.rule === 'cycle';
  const stops = isCycle ? names.slice(0, -1) : names;
  const places = isCycle ? placesOn(radiusFor(stops.length), stops.length) : [];
  const boxes = stops.map((name, index): Box => {
    const path = finding.evidence[index]?.path ?? finding.path;
    const { holder, title } = finding.rule === 'blast-radius' ? { holder: path, title: name } : splitName(name);
    const entry = tree.at(name) ?? (name.startsWith('pkg:') ? undefined : tree.at(path));
    const where = isCycle ? { detail: holder, position: places[index] } : { frame: holder };
    const look = index === blamed ? `marked ${finding.status}` : '';
    return { id: String(index), title, hint: name, href: linkToEntry(entry), look, ...where };
  });
  const arrows = names.slice(1).map((_, index): Arrow => {
    const ends = { from: String(index), to: String((index + 1) % stops.length) };
    const line = finding.evidence[index] && `line ${finding.evidence[index].line}`;
    if (index !== blamed) return { ...ends, look: 'plain', label: line };
    return {
      ...ends,
      look: finding.status,
      label: [line, finding.status === 'fixed' ? 'fixed' : BLAMES[finding.rule]].filter(Boolean).join(': '),
    };
  });
  return { boxes, arrows, legend: 'An arrow points to what is used. The coloured one is at fault.' };
}

function radiusFor(boxes: number): Point {
  return { x: Math.max(240, boxes * 42), y: Math.max(130, boxes * 26) };
}

/** A file or folder after its folder, or a function after its file. */
function splitName(name: string): { holder: string; title: string } {
  const [, holder = '', title = name] = name.startsWith('pkg:') ? [] : (/^(.*)[/#](.+)$/.exec(name) ?? []);
  return { holder, title };
}
