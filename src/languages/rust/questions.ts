import type { Path, Space } from './details.js';

/**
 * What a free name asks of the layout, when it is more than one plain name.
 *
 * - A `Space`: the path qualifies the next step, which is sought in that space.
 * - `through`: the same, and the next step qualifies yet another.
 * - `any`: the same, and the next step may be in any space.
 * - `invoked`: the path is that of a macro.
 * - `guess`: the path stands among tokens, and may mean anything or nothing.
 * - `anywhere`: one word that may mean any item of the package, as in the body of a macro.
 */
export type Asking = Space | 'through' | 'invoked' | 'guess' | 'anywhere' | 'any';

/** Why a word may not be a plain use. Only the layout knows enough of a macro to clear one. */
export type Doubt = string;
export const LASTING_DOUBT: Doubt = '-';
/** In an exported macro, `crate` is the crate that invokes it. */
export const OTHER_CRATE_DOUBT: Doubt = '+';

/** The word stands in an argument of a macro. */
export function doubtOf(macro: string, position: number): Doubt {
  return `${macro}/${position}`;
}

export function readDoubt(doubt: Doubt): { macro: string; position: number } {
  const [macro = '', position] = doubt.split('/');
  return { macro, position: Number(position) };
}

/** With `doubts`, the path ends in the name of the next step, which is sought only if all of them are cleared. */
export function spellQuestion(asking: Asking, path: Path, doubts?: readonly Doubt[]): string {
  return `${asking}?${path.join('::')}${doubts ? `?${doubts.join()}` : ''}`;
}

export function readQuestion(name: string): { asking?: Asking; path: Path; doubts?: Doubt[] } {
  const [asking = '', path, doubts] = name.split('?');
  if (path === undefined) return { path: [name] };
  return { asking: asking as Asking, path: path.split('::'), doubts: doubts?.split(',').filter(Boolean) };
}
