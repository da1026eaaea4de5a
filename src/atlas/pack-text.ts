import type { ChangeKind } from '../change/symbols.js';
import { spell, type Named } from '../insight/names.js';
import { code } from '../report/markdown/escape.js';
import { extensionOf } from '../support/paths.js';
import { printable } from '../support/text.js';
import { compactJson, fenced, printableSource, type MapFormat } from './page.js';

export interface Excerpt extends Named {
  /** A removed symbol is taken from the base. */
  role: ChangeKind | 'focus' | 'dependent';
  start: number;
  end: number;
  source: string;
}

export interface Omission extends Named {
  reason: keyof typeof REASONS;
}

interface Pack {
  about: string;
  excerpts: readonly Excerpt[];
  /** The first of them. */
  omitted: readonly Omission[];
  omissions: number;
}

const REASONS = {
  secrets: 'such a file often holds secrets',
  budget: 'over the budget',
  'no-symbol': 'edited outside any symbol',
};

const ROLES: Record<Excerpt['role'], string> = {
  focus: 'In focus',
  added: 'Added',
  removed: 'Removed',
  modified: 'Modified',
  signature: 'Signature changed',
  moved: 'Moved',
  dependent: 'Dependent',
};

export function renderExcerpts({ about, excerpts, omitted, omissions }: Pack, format: MapFormat): string {
  if (format === 'json') return compactJson({ excerpts, omitted, omissions });
  const isMarkdown = format === 'markdown';
  const quote = isMarkdown ? code : printable;
  const heading = (text: string): string => (isMarkdown ? `## ${text}\n` : `== ${text}`);
  const blocks = excerpts.map((excerpt) => {
    const { role, path, start, end } = excerpt;
    const source = printableSource(excerpt.source);
    const lines = `${start === end ? `line ${start}` : `lines ${start}-${end}`}${role === 'removed' ? ' of the base' : ''}`;
    const body = isMarkdown ? fenced(source, extensionOf(path).replace(/\W/g, '')) : source;
    return `${heading(`${ROLES[role]}: ${quote(spell(excerpt))}, ${lines}`)}\n${body}`;
  });
  const list = [
    heading('Left out'),
    ...omitted.map((one) => `- ${quote(spell(one))}: ${REASONS[one.reason]}`),
    ...(omissions > omitted.length ? [`- ${omissions - omitted.length} more`] : []),
  ];
  const title = `${isMarkdown ? '# ' : ''}Source of ${about === 'the change' ? about : quote(about)} and its nearest dependents`;
  return `${[title, ...blocks, ...(omissions > 0 ? [list.join('\n')] : [])].join('\n\n')}\n`;
}
