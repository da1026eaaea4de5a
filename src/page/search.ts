import { once } from '../support/collections.js';
import { element } from './dom.js';
import { isTestOnly } from './tree.js';
import { rowElement, type Row } from './views/lists.js';
import { changeRow, entryRow, findingRow } from './views/rows.js';
import type { Model } from './views/view.js';

const MOST_RESULTS = 30;

interface Candidate {
  /** Both in lower case. */
  name: string;
  text: string;
  isTest: boolean;
  row(): Row;
}

/** A search field, and the list that drops from it. */
export function createSearch(model: Model): { form: HTMLElement; field: HTMLInputElement } {
  const label = 'Search files, changed symbols and findings';
  const field = element('input', {
    type: 'search',
    placeholder: 'Type / to search',
    'aria-label': label,
    title: label,
  });
  const results = element('ul', { class: 'results', 'aria-label': 'Search results' });
  const form = element('div', { class: 'search', role: 'search' }, field, results);
  const candidates = once(() => candidatesOf(model));
  const close = (): void => {
    field.value = '';
    results.replaceChildren();
  };
  field.addEventListener('input', () => results.replaceChildren(...resultsFor(field.value, candidates())));
  field.addEventListener('keydown', ({ key }) => key === 'Enter' && results.querySelector('a')?.click());
  // Safari gives a clicked link no focus, so the field would lose it and the list be gone before the click.
  results.addEventListener('mousedown', (event) => event.preventDefault());
  results.addEventListener('click', () => {
    field.blur();
    setTimeout(close);
  });
  form.addEventListener('keydown', (event) => {
    if (event.key !== 'Escape') return;
    event.stopPropagation();
    field.blur();
    close();
  });
  return { form, field };
}

function candidatesOf({ tree, changes, findings }: Model): Candidate[] {
  const candidate = (name: string, more: string, row: () => Row, isTest = false): Candidate => ({
    name: name.toLowerCase(),
    text: `${name} ${more}`.toLowerCase(),
    isTest,
    row,
  });
  return [
    ...changes.map((change, index) => candidate(change.symbol, change.path, () => changeRow(change, index))),
    ...tree.entries
      .filter(({ parent }) => parent)
      .map((one) => candidate(one.name, one.path, () => entryRow(one), isTestOnly(one))),
    ...findings.map((one, index) => candidate(one.rule, `${one.path} ${one.message}`, () => findingRow(one, index))),
  ];
}

function resultsFor(query: string, candidates: readonly Candidate[]): HTMLElement[] {
  const words = query.toLowerCase().match(/\S+/g) ?? [];
  const last = words.at(-1)?.split('/').at(-1);
  if (last === undefined) return [];
  const rankOf = ({ name }: Candidate): number =>
    [name === last, name.startsWith(`${last}.`), name.startsWith(last), name.includes(last), true].indexOf(true);
  const found = candidates.filter(({ text }) => words.every((word) => text.includes(word)));
  const best = found
    .sort((a, b) => rankOf(a) - rankOf(b) || Number(a.isTest) - Number(b.isTest))
    .slice(0, MOST_RESULTS);
  const rest = found.length === 0 ? 'Nothing matches.' : `${found.length - best.length} more. Type on to narrow them.`;
  const remark = found.length === 0 || found.length > best.length ? [element('li', { class: 'remark' }, rest)] : [];
  return [...best.map(({ row }) => rowElement(row())), ...remark];
}
