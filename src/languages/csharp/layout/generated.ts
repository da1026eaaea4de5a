import type { Snapshot } from '../../../snapshot/types.js';
import { extensionOf, foldersAbove, nameOf } from '../../../support/paths.js';
import { distinctWords } from '../../../support/text.js';
import { CONVENTIONS } from '../conventions.js';
import { isWithin, lastOf } from '../dotted.js';

/** What a build may declare, from files that are not C#. */
export interface Generated {
  names: readonly string[];
  mayFill(dotted: string): boolean;
}

const GENERATING = new Set([...CONVENTIONS.markup, ...CONVENTIONS.typeSources, ...CONVENTIONS.schemas]);
const STATED_NAMESPACE = /\bcsharp_namespace\s*=\s*"([\w.]+)"/g;

export async function findGenerated(snapshot: Snapshot): Promise<Generated> {
  const paths = [...snapshot.entries.keys()].filter((path) => GENERATING.has(extensionOf(path)));
  const schemas = paths.filter((path) => CONVENTIONS.schemas.includes(extensionOf(path)));
  const text = (await Promise.all(schemas.map((path) => snapshot.text(path)))).join('\n');
  const stated = [...text.matchAll(STATED_NAMESPACE)].map(([, namespace = '']) => namespace);
  const folders = new Set(paths.flatMap(foldersAbove).map((folder) => lastOf(nameOf(folder))));
  return {
    names: [...paths.map((path) => nameOf(path).replace(/\..*/, '')), ...distinctWords(text)],
    mayFill: (dotted) => folders.has(lastOf(dotted)) || stated.some((namespace) => isWithin(dotted, namespace)),
  };
}
