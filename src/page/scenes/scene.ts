import type { PageFinding } from '../../report/html/types.js';
import { linkToEntry } from '../route.js';
import { changedIn, sizeOf, type Entry } from '../tree.js';

export interface Point {
  x: number;
  y: number;
}

export interface Box {
  id: string;
  title: string;
  detail?: string;
  /** The tooltip. */
  hint?: string;
  href?: string;
  /** CSS classes. */
  look?: string;
  findings?: readonly PageFinding[];
  isChanged?: boolean;
  /** Without one, the box is placed by its arrows. */
  position?: Point;
  /** The title of a frame that it shares with others. */
  frame?: string;
}

export interface Arrow {
  from: string;
  to: string;
  /** A `faint` arrow has no say in the layout. */
  look: 'plain' | 'faint' | PageFinding['status'];
  label?: string;
  /** How many imports it stands for. */
  weight?: number;
}

/** What to draw, as plain data. */
export interface Scene {
  boxes: Box[];
  arrows: Arrow[];
  /** The radii of ellipses around the origin, innermost first. */
  rings?: Point[];
  legend: string;
}

export function boxOf(entry: Entry, rest: Partial<Box> = {}): Box {
  const { id, name, path, file, parent, findings } = entry;
  return {
    id: String(id),
    title: file ? name : `${name}/`,
    detail: file ? parent?.path : sizeOf(entry),
    hint: path,
    href: linkToEntry(entry),
    findings,
    isChanged: changedIn(entry) > 0,
    ...rest,
    look: `${file ? 'file' : 'folder'} ${rest.look ?? ''}`,
  };
}
