import { linkedText } from '../../../snapshot/links.js';
import type { Snapshot } from '../../../snapshot/types.js';
import { isInside, joinPath, relativeTo } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import { listOf, readJson, recordOf, type Json, type Problems } from './json.js';

const PNPM_FILE = 'pnpm-workspace.yaml';

/** By path. It is plain JSON, so that a later run can do without the YAML parser. */
export type PnpmWorkspaces = Partial<Record<string, { globs: string[]; problem?: Problems[number] }>>;

/** Gives the test of whether the package in a folder is a member of the workspace that a package heads. */
export async function loadMemberTest(
  snapshot: Snapshot,
  root: { folder: string; manifest: Json },
  pnpm: PnpmWorkspaces,
  problems: Problems,
): Promise<(folder: string) => boolean> {
  const { workspaces } = root.manifest;
  const lerna = joinPath(root.folder, 'lerna.json');
  const path = joinPath(root.folder, PNPM_FILE);
  const { globs: inPnpm = [], problem } = snapshot.entries.has(path)
    ? (pnpm[path] ??= await readPnpm(snapshot, path))
    : {};
  if (problem) problems.push(problem);
  const globs = [
    ...listOf(workspaces),
    ...listOf(recordOf(workspaces).packages),
    ...inPnpm,
    ...(snapshot.entries.has(lerna) ? listOf((await readJson(snapshot, lerna, problems)).packages) : []),
  ];
  if (globs.length === 0) return () => false;
  const included = anyGlobMatcher(globs.filter((glob) => !glob.startsWith('!')).map((glob) => joinPath(glob)));
  const excluded = anyGlobMatcher(globs.filter((glob) => glob.startsWith('!')).map((glob) => joinPath(glob.slice(1))));
  return (folder) => {
    const local = relativeTo(root.folder, folder);
    return isInside(folder, root.folder) && (local === '' || (included(local) && !excluded(local)));
  };
}

async function readPnpm(snapshot: Snapshot, path: string): Promise<NonNullable<PnpmWorkspaces[string]>> {
  const text = await linkedText(snapshot, path);
  if (text === undefined) return { globs: [] };
  const { readYaml } = await import('../../../support/yaml.js');
  const { value, error } = readYaml(text);
  const problem = error && { path, line: error.line, reason: `it is not valid YAML (${error.message})` };
  return { globs: listOf(recordOf(value).packages), problem };
}
