import { getOrAdd, groupBy, memoize } from '../../support/collections.js';
import { count } from '../../support/text.js';
import { linkTo } from '../route.js';
import { changedIn, isTestOnly, lineageOf, MOST, nameFrom, sizeOf, unwrapped, type Entry } from '../tree.js';
import { backboneOf } from './backbone.js';
import type { Fault } from './faults.js';
import { boxOf, type Arrow, type Box, type Scene } from './scene.js';

const MOST_BOXES = 24;
const MOST_OUTSIDERS = 5;

type Link = Pick<Fault, 'from' | 'to'> & Partial<Fault>;

/** What a folder holds, with the imports between its parts and to its closest neighbours. */
export function folderScene(folder: Entry, sheet: number, faults: readonly Fault[]): Scene {
  const counts = (file: Entry): boolean => !file.file?.isTest;
  const hidesTests = !isTestOnly(folder);
  const held = partsOf(folder, hidesTests, faults);
  const all = held.some(({ file }) => !file) ? held.filter((part) => !isLoose(part)) : held;
  const undrawn = [
    hidesTests && !folder.files.every(counts) && 'tests',
    all.length < held.length && count(held.length - all.length, 'unconnected file'),
  ].filter(Boolean);
  const start = sheet * MOST_BOXES < all.length ? sheet * MOST_BOXES : 0;
  const parts = all.slice(start, start + MOST_BOXES);
  const partOf = new Map(parts.flatMap((part) => part.files.map((file) => [file, part])));
  const imports = [...partOf.keys()].flatMap((file): Link[] => [
    ...file.imports.map((to) => ({ from: file, to })),
    ...file.importers.filter((from) => !partOf.has(from)).map((from) => ({ from, to: file })),
  ]);
  const links = [
    ...faults.filter(({ from, to }) => partOf.has(from) || partOf.has(to)),
    ...imports.filter(({ from, to }) => !hidesTests || (counts(from) && counts(to))),
  ];
  const outsiderOf = outsidersOf(folder);
  const outsiders = closest(links, outsiderOf);
  const arrows = arrowsOf(links, (file) => partOf.get(file) ?? outsiders.find((one) => one === outsiderOf(file)));
  const left = all.length - start - parts.length;
  const href = linkTo('architecture', folder.id, start / MOST_BOXES + 1);
  const more: Box[] = left > 0 ? [{ id: 'more', title: `${left} more…`, href, look: 'outside' }] : [];
  return {
    boxes: [
      ...parts.map((part) => partBox(folder, part)),
      ...outsiders.map((entry) => boxOf(entry, { look: 'outside', detail: entry.parent?.path || 'outside' })),
      ...more,
    ],
    arrows,
    legend: [
      'Solid arrows are the main imports. Point at a box for all, or click to open it. Blue boxes changed.',
      outsiders.length > 0 ? 'Dashed ones lie outside.' : '',
      undrawn.length > 0 ? `Not drawn: ${undrawn.join(', ')}.` : '',
    ].join(' '),
  };
}

/** Among folders, such a file is mostly a tool's settings. */
function isLoose({ file, imports, importers, findings }: Entry): boolean {
  return file !== undefined && !file.change && imports.length + importers.length + findings.length === 0;
}

function partBox(folder: Entry, part: Entry): Box {
  const within = part.parent && part.parent !== folder ? nameFrom(folder, part.parent).slice(0, -1) : '';
  const detail = [within, part.file ? '' : sizeOf(part)].filter(Boolean).join(' · ');
  return boxOf(part, { detail });
}

/** Most notable first. A folder that holds most of the files, such as `src`, is shown by its own parts. */
function partsOf(folder: Entry, hidesTests: boolean, faults: readonly Fault[]): Entry[] {
  const weightOf = ({ files }: Entry): number => files.filter(({ file }) => !hidesTests || !file?.isTest).length;
  const most = weightOf(folder) * MOST;
  const atFault = new Set(faults.flatMap(({ from, to }) => [...lineageOf(from), ...lineageOf(to)]));
  const within = (holder: Entry): Entry[] =>
    holder.children.map(unwrapped).flatMap((child) => {
      if (hidesTests && isTestOnly(child) && child.findings.length === 0) return [];
      const folders = child.children.filter(({ file }) => !file).length;
      const isOfFolders = folders > 1 && child.children.length - folders < MOST_BOXES;
      return isOfFolders && weightOf(child) > most ? within(child) : [child];
    });
  const ranks = memoize((part: Entry): number[] => [
    Number(atFault.has(part)),
    Math.sign(part.findings.length),
    Math.sign(changedIn(part)),
    part.file ? 0 : part.files.length,
    part.files.reduce((sum, { imports, importers }) => sum + imports.length + importers.length, 0),
  ]);
  const differences = (a: Entry, b: Entry): number[] => ranks(b).map((rank, index) => rank - (ranks(a)[index] ?? 0));
  return within(folder).sort((a, b) => differences(a, b).find(Boolean) ?? 0);
}

/** For a file outside the folder: the largest entry that holds it and not the folder. */
function outsidersOf(folder: Entry): (file: Entry) => Entry | undefined {
  const above = lineageOf(folder);
  return memoize((file) => {
    const lineage = lineageOf(file);
    const branch = lineage.includes(folder) ? undefined : lineage.find((entry) => !above.includes(entry));
    return branch && unwrapped(branch);
  });
}

function closest(links: readonly Link[], outsiderOf: (file: Entry) => Entry | undefined): Entry[] {
  const weightOf = (own: readonly Link[]): number => own.length + (own[0]?.finding ? links.length : 0);
  return [...groupBy(links, ({ from, to }) => outsiderOf(from) ?? outsiderOf(to))]
    .sort(([, a], [, b]) => weightOf(b) - weightOf(a))
    .flatMap(([outsider]) => outsider ?? [])
    .slice(0, MOST_OUTSIDERS);
}

function arrowsOf(links: readonly Link[], drawnAs: (file: Entry) => Entry | undefined): Arrow[] {
  const joined = new Map<string, Arrow & { weight: number }>();
  for (const { finding, ...ends } of links) {
    const [from, to] = [drawnAs(ends.from), drawnAs(ends.to)];
    if (!from || !to || from === to) continue;
    const first = { from: String(from.id), to: String(to.id), label: finding?.rule, weight: 0 };
    const arrow = getOrAdd(
      joined,
      `${from.id} ${to.id}`,
      () => ({ ...first, look: finding?.status ?? 'plain' }) as const,
    );
    if (!finding) arrow.weight++;
  }
  const arrows = [...joined.values()];
  const backbone = backboneOf(arrows);
  return arrows.map((arrow) => (arrow.look === 'plain' && !backbone.has(arrow) ? { ...arrow, look: 'faint' } : arrow));
}
