import { TOP_LEVEL } from '../../../facts/types.js';
import type { Veiled } from '../../../snapshot/documents.js';
import { firstOf, memoize } from '../../../support/collections.js';
import { isInside, joinPath, relativeTo } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { EntryPoint, Layout } from '../../language.js';
import { dialectOf } from '../dialects.js';
import type { Given } from './setup.js';
import { foldersFor, type Sites } from './sites.js';

const matcherOf = memoize(anyGlobMatcher);
const LAYOUT = /^layout:\s*['"]?([^'"\s]+)/m;

/** The files that a table of routes names in strings: `route('about', './pages/about.tsx')`. */
export function routeEntries({ sites, owners, factsOf, tree }: Given): EntryPoint[] {
  return sites.all.flatMap((site) => {
    const { routeTables } = site.framework;
    if (!routeTables) return [];
    const paths = owners.find(({ owner }) => owner === site.owner)?.paths ?? [];
    const tables = paths.filter(
      (path) =>
        (isInside(path, site.folder) && matcherOf(routeTables.files)(relativeTo(site.folder, path))) ||
        factsOf(path)?.imports.some(({ specifier }) => routeTables.importing.includes(specifier)),
    );
    const folders = foldersFor(site, routeTables.folder);
    const filesNamed = (text: string): string[] => {
      const exact = firstOf(folders, (folder) => tree.files.probeFile(joinPath(folder, text), true));
      // A helper may have put a folder in front of it.
      return exact === undefined ? paths.filter((path) => path.endsWith(`/${joinPath(text)}`)) : [exact];
    };
    return tables.flatMap((table) =>
      (factsOf(table)?.mentions ?? [])
        .flatMap(({ texts }) => texts.filter((text) => dialectOf(text) !== undefined).flatMap(filesNamed))
        .map((path) => ({ path, kind: site.kind, reason: `a route in ${table}` })),
    );
  });
}

/** The components that Markdown pages name as their `layout`. */
export async function pageLayouts(snapshot: Veiled, sites: Sites, resolve: Layout['resolve']): Promise<EntryPoint[]> {
  const pages = sites.all.flatMap(({ framework: { markdownPages }, folder }) =>
    markdownPages
      ? [...snapshot.documentsIn(folder), ...snapshot.entries.keys()]
          .filter((path) => isInside(path, folder) && matcherOf(markdownPages)(relativeTo(folder, path)))
          .sort()
      : [],
  );
  const found = pages.map(async (page): Promise<EntryPoint[]> => {
    const specifier = LAYOUT.exec((await snapshot.text(page)) ?? '')?.[1];
    const layout = specifier && resolve(page, { specifier, line: 1, from: TOP_LEVEL, names: [], weak: true });
    return layout && layout.kind === 'file'
      ? [{ path: layout.path, kind: 'tool', reason: `the layout of ${page}` }]
      : [];
  });
  return (await Promise.all(found)).flat();
}
