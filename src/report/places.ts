import type { Finding, Report } from './types.js';

/** A line of the head, or of the base when what stood there is gone. */
export interface Place {
  path: string;
  line: number;
  side: 'base' | 'head';
}

export interface FindingPlaces {
  at: Place;
  evidence: (Place & { label: string })[];
}

/** Tells in which snapshot each line of a finding was counted. */
export function placeFinder({ changes }: Report): (finding: Finding) => FindingPlaces {
  const removed = new Set(
    changes.filter(({ kind }) => kind === 'removed').map(({ path, line, symbol }) => `${path}:${line}#${symbol}`),
  );
  return ({ rule, path, line, symbol, evidence }) => {
    const isBroken = rule === 'broken-reference';
    const side = !isBroken && removed.has(`${path}:${line}#${symbol}`) ? 'base' : 'head';
    return {
      at: { path, line, side },
      evidence: evidence.map((step) => ({ ...step, side: isBroken ? 'base' : side })),
    };
  };
}

/** A path as part of a URL. Parentheses are encoded too, since one would end a Markdown link. */
export function encodePath(path: string): string {
  return path
    .split('/')
    .map((part) => encodeURIComponent(part).replaceAll('(', '%28').replaceAll(')', '%29'))
    .join('/');
}
