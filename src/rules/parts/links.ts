import type { Dependency } from '../../graph/types.js';
import type { Before, Evidence } from '../rule.js';

export function linkKey(from: string | undefined, target: string | undefined): string {
  return `${from}\0${target}`;
}

/** The key that an import from one file to a target had, or would have had, before the change. */
export function keyBefore({ pairing }: Before, from: string, { target, outside }: Dependency): string {
  return linkKey(pairing.pathBefore(from), outside ? target : pairing.pathBefore(target));
}

export function evidenceOf({ from, line, target }: Dependency): Evidence {
  return { path: from.path, line, label: `imports ${target}` };
}
