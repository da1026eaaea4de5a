import type { Dependency } from '../../graph/types.js';
import { folderOf } from '../../support/paths.js';
import type { Before, Evidence } from '../rule.js';

export function linkKey(from: string | undefined, target: string | undefined): string {
  return `${from}\0${target}`;
}

/** The key that an import from one file to a target had, or would have had, before the change. */
export function keyBefore(before: Before, from: string, link: Dependency): string {
  return linkKey(before.pairing.pathBefore(from), targetBefore(before, link));
}

function targetBefore({ pairing }: Before, { target, outside, files }: Dependency): string | undefined {
  if (outside) return target;
  if (files[0] === target) return pairing.pathBefore(target);
  const folders = files.flatMap((path) => pairing.pathBefore(path) ?? []).map(folderOf);
  return folders.includes(target) ? target : (folders[0] ?? target);
}

export function evidenceOf({ from, line, target }: Dependency): Evidence {
  return { path: from.path, line, label: `imports ${target || '.'}` };
}
