import type { Facts } from '../../facts/types.js';
import { followLinks } from '../../snapshot/links.js';
import type { Snapshot } from '../../snapshot/types.js';
import { isInside } from '../../support/paths.js';
import type { EntryPoint } from '../language.js';

/** For a language whose imports are not followed through symlinks: all that one leads to may be used by way of it. */
export async function symlinkedEntries(snapshot: Snapshot, sources: ReadonlyMap<string, Facts>): Promise<EntryPoint[]> {
  const links: string[] = [];
  snapshot.entries.forEach(({ kind }, path) => kind === 'symlink' && links.push(path));
  const targets = await Promise.all(links.map((link) => followLinks(snapshot, link)));
  return links.flatMap((link, index) => {
    const target = targets[index];
    if (target === undefined || isInside(link, target)) return [];
    const common = { reason: `the symlink ${link} leads to it`, kind: 'tool' } as const;
    return [...sources]
      .filter(([path]) => isInside(path, target))
      .flatMap(([path, { symbols }]) => [
        { ...common, path },
        ...symbols.map((_, symbol) => ({ ...common, path, symbol })),
      ]);
  });
}
