import { linkedText } from '../../../snapshot/links.js';
import type { Snapshot } from '../../../snapshot/types.js';
import { folderOf, joinPath, nameOf } from '../../../support/paths.js';
import type { Layout } from '../../language.js';

/** A `go.mod` or a `go.work`. Folders are from the repository root. */
export interface Manifest {
  folder: string;
  /** Undefined for a workspace. */
  modulePath?: string;
  requires: Set<string>;
  /** By module path: the folder that stands in for it, or undefined for another published module. */
  replaces: Map<string, string | undefined>;
  uses: string[];
}

export interface Manifests {
  /** By folder. */
  modules: ReadonlyMap<string, Manifest>;
  workspaces: ReadonlyMap<string, Manifest>;
  problems: Layout['problems'];
}

type Problem = Omit<Layout['problems'][number], 'path'>;

const WORD = /\/\/.*|"[^"]*"|`[^`]*`|=>|[()]|(?:(?!\/\/|=>)[^\s()])+/g;

export async function readManifests(snapshot: Snapshot, isSample: (path: string) => boolean): Promise<Manifests> {
  const paths = [...snapshot.entries.keys()].filter((path) => /^go\.(mod|work)$/.test(nameOf(path)));
  const texts = await Promise.all(paths.map((path) => linkedText(snapshot, path)));
  const modules = new Map<string, Manifest>();
  const workspaces = new Map<string, Manifest>();
  const problems = paths.flatMap((path, index) => {
    const manifest: Manifest = { folder: folderOf(path), requires: new Set(), replaces: new Map(), uses: [] };
    const isModule = nameOf(path) === 'go.mod';
    const text = texts[index];
    (isModule ? modules : workspaces).set(manifest.folder, manifest);
    const problem = text === undefined ? { line: 1, reason: 'it is not text' } : parseInto(manifest, text);
    // An empty go.mod is the usual way to cut a folder out of a module.
    const lacksName = isModule && manifest.modulePath === undefined && /^\s*[^\s/]/m.test(text ?? '');
    const shown = problem ?? (lacksName ? { line: 1, reason: 'it names no module' } : undefined);
    return shown && !isSample(path) ? [{ path, ...shown }] : [];
  });
  return { modules, workspaces, problems };
}

/** Takes all lines that make sense, and gives the first that does not. */
function parseInto(manifest: Manifest, text: string): Problem | undefined {
  let problem: Problem | undefined;
  let block: { verb: string; line: number } | undefined;
  for (const [index, row] of text.split('\n').entries()) {
    const words = (row.match(WORD) ?? []).filter((word) => !word.startsWith('//'));
    const [first, second, third] = words;
    if (first === undefined || (second === '(' && third === ')')) continue;
    if (block && first === ')') block = undefined;
    else if (!block && second === '(') block = { verb: first, line: index + 1 };
    else if (!applyDirective(manifest, [...(block ? [block.verb] : []), ...words.map(unquoted)])) {
      problem ??= { line: index + 1, reason: 'this line is no directive' };
    }
  }
  return problem ?? (block && { line: block.line, reason: 'this block is never closed' });
}

function unquoted(word: string): string {
  return word.replace(/^["`]|["`]$/g, '');
}

/** False for a line that is malformed. Later versions of Go may add verbs. */
function applyDirective(manifest: Manifest, [verb = '', subject, ...rest]: readonly string[]): boolean {
  if (subject === undefined || !/^[a-z]+$/.test(verb)) return false;
  if (verb === 'module') manifest.modulePath = subject;
  if (verb === 'use') manifest.uses.push(joinPath(manifest.folder, subject.replaceAll('\\', '/')));
  if (verb === 'require') {
    manifest.requires.add(subject);
    return rest.length === 1;
  }
  if (verb === 'replace') {
    const target = rest.includes('=>') ? rest[rest.indexOf('=>') + 1]?.replaceAll('\\', '/') : undefined;
    if (target === undefined) return false;
    manifest.replaces.set(subject, /^\.\.?(\/|$)/.test(target) ? joinPath(manifest.folder, target) : undefined);
  }
  return true;
}
