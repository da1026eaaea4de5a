import { groupBy, itemAt } from '../../support/collections.js';
import { count } from '../../support/text.js';
import { lineageOf, shortPathOf, type Entry } from '../tree.js';
import { boxOf, type Box } from './scene.js';

const MOST_HINTED = 12;
const LEAST_ROOM_FOR_FILES = 6;

/** Some files, and the nearest entry that holds them all. */
export interface Group {
  holder: Entry;
  files: Entry[];
}

/** Rolls files up into their folders until there are at most `most` groups, which are in the order of their paths. */
export function groupFiles(files: Entry[], most: number): Group[] {
  if (files.length <= most) return files.map((file) => groupOf([file]));
  const done: Group[] = [];
  const open = [groupOf(files)];
  for (let group; (group = open.sort(largestFirst).shift());) {
    const parts = partsOf(group, most - done.length - open.length);
    if (parts.length > 1) open.push(...parts);
    else done.push(group);
  }
  return done.sort((a, b) => itemAt(a.files, 0).id - itemAt(b.files, 0).id);
}

function largestFirst(a: Group, b: Group): number {
  return b.files.length - a.files.length;
}

/** When not all parts have room, the largest are taken out. A folder is not broken up into single files for little gain. */
function partsOf({ holder, files }: Group, room: number): Group[] {
  const depth = lineageOf(holder).length;
  const parts = [...groupBy(files, (file) => lineageOf(file)[depth]).values()].map(groupOf).sort(largestFirst);
  const isFlat = parts.length === files.length;
  if (isFlat && room < LEAST_ROOM_FOR_FILES) return [];
  if (parts.length <= room) return parts;
  const taken = parts.slice(0, isFlat ? room - 1 : Math.min(room - 1, 1));
  return [...taken, groupOf(parts.slice(taken.length).flatMap((part) => part.files))];
}

function groupOf(files: Entry[]): Group {
  const lineages = files.map(lineageOf);
  const shared = itemAt(lineages, 0).filter((entry, depth) => lineages.every((other) => other[depth] === entry));
  return { holder: itemAt(shared, shared.length - 1), files: files.toSorted((a, b) => a.id - b.id) };
}

export function groupBox({ holder, files }: Group, rest: Partial<Box>): Box {
  if (holder.file) return boxOf(holder, { detail: holder.parent && shortPathOf(holder.parent), ...rest });
  const named = files.slice(0, MOST_HINTED).map(({ path }) => path);
  return boxOf(holder, {
    title: count(files.length, 'file'),
    detail: holder.parent ? shortPathOf(holder) : 'in several places',
    hint: [...named, ...(files.length > named.length ? [`and ${files.length - named.length} more`] : [])].join('\n'),
    findings: holder.findings.filter((finding) => files.some(({ path }) => path === finding.path)),
    isChanged: files.some(({ file }) => file?.change),
    ...rest,
  });
}
