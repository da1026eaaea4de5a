import type { PageChange, PageFinding } from '../../report/html/types.js';
import { count } from '../../support/text.js';
import { element, span } from '../dom.js';
import { badge, marksOf } from '../marks.js';
import { linkTo, linkToEntry } from '../route.js';
import { changedIn, nameFrom, sizeOf, type Entry } from '../tree.js';
import { pathLine, type Row } from './lists.js';

export function findingRow({ status, rule, symbol, path, line }: PageFinding, index: number): Row {
  const title = [badge(status), element('b', {}, rule), symbol ? ` ${symbol}` : ''];
  return { href: linkTo('findings', index), title, detail: pathLine(`${path}:${line}`) };
}

const RISK_TONES = { high: 'fail', medium: 'warn', low: 'plain' };

export function riskBadge({ risk }: PageChange, suffix = ''): HTMLElement {
  return badge(RISK_TONES[risk], risk + suffix);
}

export function changeRow(change: PageChange, index: number): Row {
  const { symbol, kind, path, line, dependentCount } = change;
  return {
    href: linkTo('change', index),
    title: [riskBadge(change), element('b', {}, symbol), span('aside', kind)],
    detail: pathLine(`${path}:${line}`),
    aside: dependentCount > 0 && count(dependentCount, 'file'),
  };
}

export function entryRow(entry: Entry, folder?: Entry): Row {
  const { file, findings } = entry;
  const changed = changedIn(entry);
  const name = nameFrom(folder ?? entry.parent, entry);
  const place = folder ? undefined : entry.parent?.path;
  return {
    href: linkToEntry(entry),
    title: [
      file ? name : element('b', {}, name),
      ' ',
      changed > 0 && badge('change', file?.change ?? `${changed} changed`),
      marksOf(findings),
    ],
    detail: place && pathLine(place),
    aside: file ? file.isTest && 'test' : sizeOf(entry),
  };
}
