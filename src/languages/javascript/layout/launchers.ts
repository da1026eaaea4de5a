import type { Snapshot } from '../../../snapshot/types.js';
import { folderOf, joinPath, nameOf, withoutExtension } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { EntryPoint } from '../../language.js';
import { CONVENTIONS } from './conventions.js';
import { filesRunBy } from './manifest-entries.js';
import type { Tree } from './outputs.js';

const isLauncher = anyGlobMatcher(CONVENTIONS.launchers);
const STARTERS = new Set(CONVENTIONS.starters);
const START = /\b(main|browser|server|entry|entryFile)"?\s*[:=]\s*("[^"\n]*"|'[^'\n]*')/g;
const NETLIFY_FOLDER = /^[ \t]*(base|directory|functions|edge_functions)[ \t]*=[ \t]*["']([^"'\n]+)/gm;

/** The files that workflows, Dockerfiles and their like name. */
export async function launchedFiles(
  snapshot: Snapshot,
  paths: readonly string[],
  sources: readonly string[],
  tree: Tree,
): Promise<EntryPoint[]> {
  const launchers = paths.filter((path) => STARTERS.has(nameOf(path)) || isLauncher(path));
  const found = launchers.map(async (launcher) => {
    const folders = [...new Set([folderOf(launcher), tree.packages.holding(launcher).folder, ''])];
    const named = (text: string, kind: EntryPoint['kind']): EntryPoint[] =>
      filesRunBy(text, folders, tree).map((path) => ({ path, kind, reason: `${launcher} names it` }));
    const text = (await snapshot.text(launcher)) ?? '';
    const starts = (STARTERS.has(nameOf(launcher)) && text.match(START)) || [];
    const served = nameOf(launcher) === 'netlify.toml' ? netlifyFunctions(launcher, text, sources) : [];
    return [...named(starts.join('\n'), 'program'), ...named(text, 'tool'), ...served];
  });
  return (await Promise.all(found)).flat();
}

/** A function is a file in the folder, or the index or namesake of a folder in it. */
function netlifyFunctions(launcher: string, text: string, sources: readonly string[]): EntryPoint[] {
  const settings = [...text.matchAll(NETLIFY_FOLDER)];
  const base = joinPath(folderOf(launcher), settings.find(([, key]) => key === 'base')?.[2] ?? '');
  const named = settings.flatMap(([, key, folder = '']) => (key === 'base' ? [] : folder));
  const folders = [...named, 'netlify/functions', 'netlify/edge-functions'].map((folder) => joinPath(base, folder));
  const isFunction = (path: string): boolean => {
    const folder = folderOf(path);
    const isMain = (): boolean => ['index', nameOf(folder)].includes(withoutExtension(nameOf(path)));
    return folders.includes(folder) || (folders.includes(folderOf(folder)) && isMain());
  };
  return sources.filter(isFunction).map((path) => ({ path, kind: 'tool', reason: `${launcher} deploys it` }));
}
