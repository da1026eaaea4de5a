import type { Entry } from './tree.js';

export const TABS = ['findings', 'change', 'architecture'] as const;
export type Tab = (typeof TABS)[number];

/** What is shown. It lives in the address, so the back button works and a view can be linked to. */
export interface Route {
  tab: Tab;
  /** The index of a finding, a changed symbol or an entry. */
  item?: number;
  /** How many drawings of a crowded folder come before this one. */
  sheet: number;
}

export function linkTo(tab: Tab, ...numbers: number[]): string {
  return `#${[tab, ...numbers].join('/')}`;
}

export function linkToEntry(entry: Entry | undefined): string | undefined {
  return entry && linkTo('architecture', entry.id);
}

export function routeOf(hash: string, fallback: Tab): Route {
  const [, name, item, sheet = 0] = /^#(\w+)(?:\/(\d+))?(?:\/(\d+))?$/.exec(hash) ?? [];
  const tab = TABS.find((known) => known === name) ?? fallback;
  return { tab, item: item === undefined ? undefined : Number(item), sheet: Number(sheet) };
}
