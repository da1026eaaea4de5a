import type { Path, Space } from './details.js';

/**
 * What a free name asks of the layout, when it is more than one plain name.
 *
 * - A `Space`: the path qualifies the next step, which is sought in that space.
 * - `through`: the same, and the next step qualifies yet another.
 * - `invoked`: the path is that of a macro.
 * - `guess`: the path stands among tokens, and may mean anything or nothing.
 * - `anywhere`: one word that may mean any item of the package, as in the body of a macro.
 */
export type Asking = Space | 'through' | 'invoked' | 'guess' | 'anywhere';

export function spellQuestion(asking: Asking, path: Path): string {
  return `${asking}?${path.join('::')}`;
}

export function readQuestion(name: string): { asking?: Asking; path: Path } {
  const mark = name.indexOf('?');
  return { asking: mark < 0 ? undefined : (name.slice(0, mark) as Asking), path: name.slice(mark + 1).split('::') };
}
