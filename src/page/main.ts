import type { PageData } from '../report/html/types.js';
import { element, span } from './dom.js';
import { createDrawing } from './drawing/drawing.js';
import { listenForKeys, moveFocus } from './keys.js';
import { linkTo, routeOf, TABS, type Route, type Tab } from './route.js';
import { faultsOf } from './scenes/faults.js';
import { createSearch } from './search.js';
import { themeButton } from './theme.js';
import { treeOf } from './tree.js';
import { architectureView } from './views/architecture.js';
import { changeView } from './views/change.js';
import { findingsView } from './views/findings.js';
import type { Model, View } from './views/view.js';

const VIEWS: Record<Tab, (model: Model, route: Route) => View> = {
  findings: findingsView,
  change: changeView,
  architecture: architectureView,
};
const KEYS = 'Keys: 1, 2, 3 for views · arrows for the list · Esc to go up';

const data = JSON.parse(document.getElementById('data')?.textContent ?? '') as PageData;
const tree = treeOf(data);
const model: Model = { ...data, tree, faults: faultsOf(data.findings, tree) };
const amounts = {
  findings: data.findings.filter(({ status }) => status !== 'fixed').length,
  change: data.changes.length,
  architecture: 0,
};
const firstTab = TABS.find((tab) => amounts[tab] > 0) ?? 'architecture';

const tabs = TABS.map((tab) =>
  element('a', { href: linkTo(tab) }, tab, amounts[tab] > 0 && span('aside', String(amounts[tab]))),
);
const sideBar = element('aside');
const heading = element('div', { class: 'heading', 'aria-live': 'polite' });
const figure = element('figure');
const smallPrint = element('p', {}, `Checked ${data.statistics.join(', ')}. `, span('caveats', data.caveats.join(' ')));
document.body.append(
  element('nav', { 'aria-label': 'Views' }, ...tabs),
  sideBar,
  element('main', {}, heading, figure),
  element('footer', {}, smallPrint, span('keys', KEYS)),
);
const drawing = createDrawing(figure);
const search = createSearch(model);
const theme = themeButton(drawing.repaint);
document.querySelector('header')?.append(search.form, theme);

let view: View;

function render(): void {
  const route = routeOf(location.hash, firstTab);
  const wasInList = sideBar.contains(document.activeElement);
  const { scrollTop } = sideBar;
  view = VIEWS[route.tab](model, route);
  for (const [index, tab] of tabs.entries()) tab.ariaCurrent = TABS[index] === route.tab ? 'page' : null;
  sideBar.replaceChildren(element('div', {}, ...view.list));
  heading.replaceChildren(element('div', {}, ...view.heading));
  const chosen = sideBar.querySelector<HTMLElement>('[aria-current]');
  sideBar.scrollTop = chosen ? scrollTop : 0;
  chosen?.scrollIntoView({ block: 'nearest' });
  if (wasInList) (chosen ?? sideBar.querySelector('a'))?.focus();
  drawing.show(view.scene);
}

listenForKeys({
  ...Object.fromEntries(tabs.map((tab, index) => [index + 1, () => tab.click()])),
  ArrowDown: () => moveFocus(sideBar, 1),
  ArrowUp: () => moveFocus(sideBar, -1),
  Escape: () => view.up && location.assign(view.up),
  '/': () => search.field.focus(),
  '+': () => drawing.zoom(1),
  '=': () => drawing.zoom(1),
  '-': () => drawing.zoom(-1),
  0: drawing.fit,
  t: () => theme.click(),
});
addEventListener('hashchange', render);
render();
