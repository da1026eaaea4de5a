import { groupBy, uniqueBy } from '../../support/collections.js';
import type { Listing } from '../review.js';
import type { PageListing } from './types.js';

export function pageListing({ title, items }: Listing, most: number): PageListing {
  const kept = items.slice(0, most).map(({ text, aside, place }) => ({
    text,
    aside,
    place: place && { path: place.path, line: place.line },
  }));
  return { title, items: kept, total: items.length };
}

/** One listing for each title, with each item once. */
export function mergedListings(listings: readonly Listing[]): Listing[] {
  return [...groupBy(listings, ({ title }) => title)].map(([title, alike]) => ({
    title,
    items: uniqueBy(
      alike.flatMap(({ items }) => items),
      ({ text, place }) => `${text}\0${place?.path}`,
    ),
  }));
}
