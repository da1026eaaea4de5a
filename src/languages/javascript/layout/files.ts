import type { Snapshot } from '../../../snapshot/types.js';
import { append, firstOf, memoize } from '../../../support/collections.js';
import { extensionOf, folderOf, foldersAbove, joinPath, withoutExtension } from '../../../support/paths.js';
import { CONVENTIONS } from './conventions.js';

/** Finds files the way a module resolver probes for them. */
export interface Files {
  has(path: string): boolean;
  isFolder(path: string): boolean;
  inSubmodule(path: string): boolean;
  /** The file itself, or with an extension added or swapped. */
  probeFile(path: string, preferScript?: boolean): string | undefined;
  /** A file, or the index of a folder. */
  probe(path: string, preferScript?: boolean): string | undefined;
  /** Files for other platforms, and the declarations of a script. */
  variantsOf(path: string): string[];
}

interface Survey {
  folders: ReadonlySet<string>;
  /** Files such as `a.ios.ts`, by their path without platform and extension. */
  byPlatform: ReadonlyMap<string, readonly string[]>;
  /** Where each relative symbolic link points. */
  links: ReadonlyMap<string, string>;
}

const TYPED = ['.ts', '.tsx'];
const SCRIPTS = ['.js', '.jsx'];
const OTHERS = ['.mts', '.cts', '.mjs', '.cjs', '.d.ts', '.json', '.vue', '.svelte'];
const TYPED_FIRST = [...TYPED, ...SCRIPTS, ...OTHERS];
const SCRIPTS_FIRST = [...SCRIPTS, ...TYPED, ...OTHERS];
const COMPILED_FROM: Partial<Record<string, string[]>> = {
  '.js': ['.ts', '.tsx', '.js', '.jsx', '.d.ts'],
  '.jsx': ['.tsx', '.ts', '.jsx', '.js', '.d.ts'],
  '.mjs': ['.mts', '.mjs', '.d.mts'],
  '.cjs': ['.cts', '.cjs', '.d.cts'],
};
const PLATFORM = new RegExp(`\\.(${CONVENTIONS.platforms.join('|')})\\.[jt]sx?$`);
const LONGEST_LINK_CHAIN = 16;

export async function indexFiles(snapshot: Snapshot): Promise<Files> {
  const { entries } = snapshot;
  const { folders, byPlatform, links } = await survey(snapshot);

  function existing(given: string): string | undefined {
    let path = given;
    for (let hops = 0; hops < LONGEST_LINK_CHAIN; hops++) {
      if (entries.get(path)?.kind === 'file') return path;
      if (links.size === 0 || (!links.has(path) && folders.has(folderOf(path)))) return undefined;
      const link = [path, ...foldersAbove(path)].find((candidate) => links.has(candidate));
      if (link === undefined) return undefined;
      path = joinPath(links.get(link) ?? '', path.slice(link.length + 1));
    }
    return undefined;
  }

  function probeFile(path: string, preferScript = false): string | undefined {
    if (links.size === 0 && !folders.has(folderOf(path))) return undefined;
    const extension = extensionOf(path);
    const sources = COMPILED_FROM[extension];
    const stem = sources ? withoutExtension(path) : path;
    const added = sources ?? (preferScript ? SCRIPTS_FIRST : TYPED_FIRST);
    const exactFirst = sources ? preferScript : extension !== '';
    return (
      (exactFirst ? existing(path) : undefined) ??
      firstOf(added, (suffix) => existing(stem + suffix)) ??
      existing(path) ??
      byPlatform.get(stem)?.[0]
    );
  }

  return {
    has: (path) => existing(path) !== undefined,
    isFolder: (path) => folders.has(path),
    inSubmodule: (path) => [path, ...foldersAbove(path)].some((part) => entries.get(part)?.kind === 'submodule'),
    probeFile,
    probe: (path, preferScript) => probeFile(path, preferScript) ?? probeFile(joinPath(path, 'index'), preferScript),
    variantsOf: memoize((path) => {
      // Beside a script may lie its declarations, or the source that it was compiled from.
      const typed = ['.d.$1ts', '.$1ts$2'].map((extension) => path.replace(/\.([cm]?)js(x?)$/, extension));
      const stem = PLATFORM.test(path) ? path.replace(PLATFORM, '') : withoutExtension(path);
      const variants = [...(byPlatform.get(stem) ?? []), ...typed.filter((twin) => entries.has(twin))];
      return variants.filter((variant) => variant !== path);
    }),
  };
}

async function survey(snapshot: Snapshot): Promise<Survey> {
  const folders = new Set(['']);
  const byPlatform = new Map<string, string[]>();
  const links = new Map<string, string>();
  const reading: Promise<unknown>[] = [];
  snapshot.entries.forEach(({ kind }, path) => {
    for (let folder = folderOf(path); !folders.has(folder); folder = folderOf(folder)) folders.add(folder);
    if (PLATFORM.test(path)) append(byPlatform, path.replace(PLATFORM, ''), path);
    if (kind !== 'symlink') return;
    reading.push(
      snapshot.text(path).then((to = '/') => to.startsWith('/') || links.set(path, joinPath(folderOf(path), to))),
    );
  });
  await Promise.all(reading);
  return { folders, byPlatform, links };
}
