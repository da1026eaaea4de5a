import { compareText, count } from '../../support/text.js';
import { element, span, type Child } from '../dom.js';
import { linkToEntry, type Route } from '../route.js';
import { fileScene } from '../scenes/file.js';
import { folderScene } from '../scenes/folder.js';
import { changedIn, isTestOnly, lineageOf, sizeOf, unwrapped, type Entry } from '../tree.js';
import { fold, list } from './lists.js';
import { changeRow, entryRow, findingRow } from './rows.js';
import type { Model, View } from './view.js';

export function architectureView(model: Model, { item = -1, sheet }: Route): View {
  const { tree, faults } = model;
  const entry = unwrapped(tree.entries[item] ?? tree.root);
  const above = lineageOf(entry.parent);
  const crumbs = above.flatMap((folder) => [
    element('a', { href: linkToEntry(folder) }, folder.name),
    span('separator', ' / '),
  ]);
  return {
    list: entry.file ? fileFolds(entry, model) : [contentsOf(entry)],
    heading: [element('h2', {}, ...crumbs, entry.name), element('p', {}, inWords(entry))],
    scene: entry.file ? fileScene(entry, faults) : folderScene(entry, sheet, faults),
    up: linkToEntry(above.findLast((folder) => unwrapped(folder) !== entry)),
  };
}

function inWords(entry: Entry): string {
  const { file, imports, importers, findings } = entry;
  const changed = changedIn(entry);
  const facts = file
    ? [`Uses ${count(imports.length, 'file')}`, `used by ${importers.length}`, file.change]
    : [sizeOf(entry), changed > 0 && `${changed} changed`];
  return `${[...facts, findings.length > 0 && count(findings.length, 'finding')].filter(Boolean).join(', ')}.`;
}

function contentsOf(folder: Entry): Child {
  const foldersFirst = (a: Entry, b: Entry): number => Number(!b.file) - Number(!a.file) || compareText(a.path, b.path);
  return list(folder.children.map(unwrapped).sort(foldersFirst), (child) => entryRow(child, folder));
}

function fileFolds({ path, importers, imports }: Entry, { findings, changes }: Model): Child[] {
  const here = <T extends { path: string }>(all: T[]): [number, T][] =>
    [...all.entries()].filter(([, one]) => one.path === path);
  const open = { isOpen: true };
  return [
    fold('Findings', here(findings), ([index, finding]) => findingRow(finding, index), open),
    fold('Changed symbols', here(changes), ([index, change]) => changeRow(change, index), open),
    fold(
      'Used by',
      importers.toSorted((a, b) => Number(isTestOnly(a)) - Number(isTestOnly(b))),
      entryRow,
      open,
    ),
    fold('Uses', imports, entryRow, open),
  ];
}
