import type { PagePlace } from '../../report/html/types.js';
import { button, element, span, type Child } from '../dom.js';
import { linkToEntry } from '../route.js';
import type { Tree } from '../tree.js';

const BATCH = 100;

export interface Row {
  href: string | undefined;
  title: Child[];
  detail?: Child;
  /** At the right end. */
  aside?: Child;
  /** The row is the chosen one, and this unfolds below it. */
  opened?: Child[];
}

export function rowElement({ href, title, detail, aside, opened }: Row): HTMLElement {
  const link = element(
    href ? 'a' : 'div',
    { class: 'row', href, 'aria-current': opened && 'true' },
    span('title', ...title),
    span('aside', aside),
    detail ? element('small', {}, detail) : undefined,
  );
  return element('li', {}, link, opened?.some(Boolean) && element('div', { class: 'opened' }, ...opened));
}

/** Makes rows a batch at a time, starting with the batch that holds the item at `chosen`. */
export function list<T>(items: readonly T[], rowOf: (item: T, index: number) => Row, chosen = 0): HTMLElement {
  const batchAt = (start: number): HTMLElement[] =>
    items.slice(start, start + BATCH).map((item, index) => rowElement(rowOf(item, start + index)));
  const more = (start: number, step: number): HTMLElement[] => {
    if (start < 0 || start >= items.length) return [];
    const text = step > 0 ? `${items.length - start} more` : `${start + BATCH} earlier`;
    const item = element('li', { class: 'more' });
    const unfold = (): void => {
      const rows = batchAt(start);
      item.replaceWith(...(step > 0 ? [...rows, ...more(start + step, step)] : [...more(start + step, step), ...rows]));
      rows
        .at(step > 0 ? 0 : -1)
        ?.querySelector('a')
        ?.focus();
    };
    item.append(button(text, text, unfold));
    return [item];
  };
  const first = chosen - (chosen % BATCH);
  return element('ul', {}, ...more(first - BATCH, -BATCH), ...batchAt(first), ...more(first + BATCH, BATCH));
}

interface FoldOptions {
  isOpen?: boolean;
  /** How many there are, if the items are only some of them. */
  total?: number;
}

/** A list under a heading that folds it. There is none for no items. */
export function fold<T>(title: string, items: readonly T[], rowOf: (item: T) => Row, options: FoldOptions = {}): Child {
  const { isOpen = false, total = items.length } = options;
  const amount = total > items.length ? `${items.length} of ${total}` : String(total);
  const summary = element('summary', {}, title, span('aside', amount));
  const rows = list(items, (item) => rowOf(item));
  return items.length > 0 && element('details', { open: isOpen ? '' : undefined }, summary, rows);
}

/** Takes one line, and loses its start if it is too long. */
export function pathLine(path: string): HTMLElement {
  return element('span', { class: 'path', title: path }, element('bdi', {}, path));
}

export function placeRow({ path, line }: PagePlace, detail: string, tree: Tree): Row {
  return { href: linkToEntry(tree.at(path)), title: [pathLine(`${path}:${line}`)], detail };
}

export function placeLink({ path, line }: PagePlace, tree: Tree): HTMLElement {
  return element('a', { class: 'place', href: linkToEntry(tree.at(path)) }, `${path}:${line}`);
}

export function note(text: string): HTMLElement {
  return element('p', { class: 'remark' }, text);
}
