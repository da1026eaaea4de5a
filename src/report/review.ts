import type { Endpoint } from '../endpoints/types.js';
import { groupBy, uniqueBy } from '../support/collections.js';
import { count } from '../support/text.js';
import { NO_NEIGHBOURS, type ChangeEntry, type Report } from './types.js';

// What the terminal and the comment say under "Review these first".

/** Things of one sort, each with its place if it has one. */
export interface Listing {
  title: string;
  items: { text: string; place?: { path: string; line: number }; aside?: string }[];
}

const TITLES = { route: 'Routes', command: 'Commands', job: 'Jobs' };
const KINDS = ['route', 'command', 'job'] as const;

/** The changed symbols that something depends on, or that are a risk in themselves; riskiest first. */
export function changesToReview({ changes }: Report): ChangeEntry[] {
  const matters = ({ kind, dependents, endpoints, risk }: ChangeEntry): boolean =>
    kind !== 'moved' && (dependents.files > 0 || endpoints.length > 0 || risk.score > 1);
  return changes.filter(matters).sort((a, b) => b.risk.score - a.risk.score || b.dependents.files - a.dependents.files);
}

export function kindInWords({ kind }: ChangeEntry): string {
  return kind === 'signature' ? 'new signature' : kind;
}

/** The reasons for its risk, after its dependents even where they are too few to be one. */
export function reasonsOf({ dependents, risk }: ChangeEntry): string[] {
  return [...new Set([...(dependents.files > 0 ? [count(dependents.files, 'dependent file')] : []), ...risk.reasons])];
}

/** `2 routes and 1 job`. */
export function countEndpoints(endpoints: readonly Pick<Endpoint, 'kind'>[]): string {
  const byKind = groupBy(endpoints, ({ kind }) => kind);
  const amounts = KINDS.flatMap((kind) => (byKind.has(kind) ? count(byKind.get(kind)?.length ?? 0, kind) : []));
  return [amounts.slice(0, -1).join(', '), amounts.at(-1)].filter(Boolean).join(' and ');
}

export function waysInto({ endpoints, clients }: ChangeEntry): Listing[] {
  const named = (inferred: boolean): Listing[] =>
    KINDS.map((kind) => ({
      title: inferred ? `${TITLES[kind]} of those clients (inferred)` : TITLES[kind],
      items: endpoints
        .filter((endpoint) => endpoint.kind === kind && endpoint.inferred === inferred)
        .map((place) => ({ text: place.name, place })),
    }));
  const callers = uniqueBy(clients, ({ path, symbol }) => `${path}#${symbol}`).map((place) => ({
    text: place.symbol ?? place.path,
    place,
  }));
  return [...named(false), { title: 'Clients (inferred)', items: callers }, ...named(true)].filter(isFilled);
}

export function neighbourListings({ reaches = NO_NEIGHBOURS }: Report): Listing[] {
  return Object.entries({ 'Other packages': reaches.packages, 'Other owners': reaches.owners })
    .map(([title, list]) => ({
      title: `${title} reached`,
      items: list.map(({ name, files }) => ({ text: name, aside: count(files, 'file') })),
    }))
    .filter(isFilled);
}

/** `a, b and 3 more`. `show` makes an item's text safe for the format. */
export function someOf({ items }: Listing, most: number, show: (item: Listing['items'][number]) => string): string {
  const shown = items.slice(0, most).map((item) => show(item) + (item.aside ? ` (${item.aside})` : ''));
  return shown.join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
}

function isFilled({ items }: Listing): boolean {
  return items.length > 0;
}
