import type { PageChange, PageDependent, PageListing, PageReach } from '../../report/html/types.js';
import { groupBy, itemAt } from '../../support/collections.js';
import { count } from '../../support/text.js';
import { element, type Child } from '../dom.js';
import { linkTo, linkToEntry, type Route } from '../route.js';
import { ringScene } from '../scenes/rings.js';
import type { Scene } from '../scenes/scene.js';
import type { Tree } from '../tree.js';
import { fold, list, note, pathLine, placeLink, placeRow, type Row } from './lists.js';
import { changeRow, entryRow, riskBadge } from './rows.js';
import type { Model, View } from './view.js';

const MOST_NAMED = 2;

export function changeView(model: Model, { item = -1 }: Route): View {
  const { changes, reach, tree } = model;
  if (!reach)
    return { list: [note('Nothing to list.')], heading: [element('h2', {}, 'There is no base to compare with')] };
  const chosen = changes[item];
  const changedFiles = tree.root.files.filter(({ file }) => file?.change);
  const size = `${count(changes.length, 'symbol')} in ${count(new Set(changes.map(({ path }) => path)).size, 'file')}`;
  const whole: Row = {
    href: linkTo('change'),
    title: [element('b', {}, 'The whole change')],
    detail: size,
    aside: count(reach.dependentCount, 'file'),
    opened: chosen ? undefined : [fold('Changed files', changedFiles, entryRow), ...reachFolds(reach, tree)],
  };
  const rowOf = (change: PageChange, index: number): Row => ({
    ...changeRow(change, index),
    opened: change === chosen ? reachFolds(change, tree) : undefined,
  });
  const rows = [list([whole], (row) => row), list(changes, rowOf, chosen && item)];
  if (chosen) return { list: rows, heading: headingOf(chosen, tree), scene: symbolScene(chosen, tree), up: whole.href };
  if (changes.length === 0) return { list: rows, heading: [element('h2', {}, 'No symbol changed')] };
  return {
    list: rows,
    heading: [element('h2', {}, `The change: ${size}`), element('p', {}, reachInWords(reach))],
    scene: ringScene({ title: 'The change', detail: count(changes.length, 'symbol') }, reach, tree),
  };
}

export function symbolScene(change: PageChange, tree: Tree): Scene {
  const { symbol, path } = change;
  const centre = { title: symbol, detail: change.kind, hint: `${symbol}\n${path}`, href: linkToEntry(tree.at(path)) };
  return ringScene(centre, change, tree);
}

function headingOf(change: PageChange, tree: Tree): Child[] {
  const { symbol, kind, reasons } = change;
  return [
    element('h2', {}, riskBadge(change, ' risk'), `${symbol} `, placeLink(change, tree)),
    element('p', {}, element('b', {}, 'Why: '), [...new Set([kind, ...reasons])].join(' · ')),
  ];
}

function reachInWords({ dependentCount, testCount, listings }: PageReach): string {
  const figures = listings.map(({ title, items, total }) => {
    const names = items.slice(0, MOST_NAMED).map(({ text }) => text);
    return `${title}: ${names.join(', ')}${total > names.length ? ` and ${total - names.length} more` : ''}.`;
  });
  const tests = testCount > 0 ? `Reached by ${count(testCount, 'test file')}.` : 'No test reaches it.';
  return [`${count(dependentCount, 'other file depends', 'other files depend')} on it.`, tests, ...figures].join(' ');
}

function reachFolds({ dependents, tests, testCount, listings }: PageReach, tree: Tree): Child[] {
  const rowOf = ([file, , , line, uses]: PageDependent): Row =>
    placeRow({ path: itemAt(tree.entries, file).path, line }, `uses ${uses}`, tree);
  const itemRow = ({ text, place, aside }: PageListing['items'][number]): Row => ({
    href: linkToEntry(tree.at(place?.path ?? text)),
    title: [text],
    detail: place && pathLine(`${place.path}:${place.line}`),
    aside,
  });
  const byDistance = [...groupBy(dependents, ([, distance]) => distance)];
  return [
    ...byDistance.map(([distance, rows]) => fold(`Distance ${distance}`, rows, rowOf)),
    ...listings.map(({ title, items, total }) => fold(title, items, itemRow, { total })),
    fold('Tests', tests, (file) => entryRow(itemAt(tree.entries, file)), { total: testCount }),
  ];
}
