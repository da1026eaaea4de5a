import { GATE } from '../support/programs.js';
import type { Scratch } from './scratch.js';

/** One kind of run, and what it is measured against. */
export interface Work {
  name: string;
  /** The files to edit before a turn. */
  edited(turn: number): string[];
  gate: string[];
  peer?: { name: string; command: string[] };
}

const WIDE_CHANGE = 2000;
/** The golden section, so that a few turns cover small and large files. */
const STRIDE = 0.382;

export function oneSource(sources: readonly string[], turn: number): string[] {
  return sources.slice(Math.floor(((0.5 + turn * STRIDE) % 1) * sources.length)).slice(0, 1);
}

export function worksOf({ sources, isPython }: Scratch, fallow: string | undefined): Work[] {
  const gate = [process.execPath, GATE, 'check', '--base', 'HEAD'];
  const audit =
    fallow === undefined || isPython
      ? undefined
      : [fallow, 'audit', '--base', 'HEAD', '--only', 'dead-code', '--no-css'];
  const one = (turn: number): string[] => oneSource(sources, turn);
  const step = Math.floor(sources.length / WIDE_CHANGE);
  const wide = sources.filter((_, index) => index % step === 0).slice(0, WIDE_CHANGE);
  const cold = [...gate, '--no-cache'];
  return [
    { name: 'cold', edited: one, gate: cold, peer: audit && { name: 'fallow', command: [...audit, '--no-cache'] } },
    { name: 'warm', edited: one, gate, peer: audit && { name: 'fallow', command: audit } },
    {
      name: 'no-source',
      edited: () => ['README.md'],
      gate,
      peer: { name: 'node -e 0', command: [process.execPath, '-e', '0'] },
    },
    ...(step > 0 ? [{ name: 'wide', edited: () => wide, gate }] : []),
  ];
}
