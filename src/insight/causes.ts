import { distance } from 'fastest-levenshtein';
import type { Graph, UnresolvedImport } from '../graph/types.js';
import { groupBy } from '../support/collections.js';
import { extensionOf, folderOf, joinPath, nameOf, withoutExtension } from '../support/paths.js';
import { nearest } from '../support/text.js';

export interface Unresolved {
  path: string;
  line: number;
  specifier: string;
  cause: string;
}

/** Gives those of some paths that git ignores. */
export type FindIgnored = (paths: readonly string[]) => Promise<ReadonlySet<string>>;

const LIKELY_TYPO = 2;

/** The imports that lead nowhere, each with the likeliest reason. */
export async function explainUnresolved(graph: Graph, findIgnored: FindIgnored): Promise<Unresolved[]> {
  const ignored = await findIgnored(graph.unresolved.flatMap(placesOf).filter(Boolean));
  const byFolder = groupBy(graph.paths, (path) => folderOf(path).toLowerCase());

  function causeOf(unresolved: UnresolvedImport): string {
    const { file, fact } = unresolved;
    const places = placesOf(unresolved);
    const [place] = places;
    const resolution = file.resolutions[file.facts.imports.indexOf(fact)];
    const guess = resolution?.kind === 'unresolved' ? resolution.guesses?.[0] : undefined;
    if (place === undefined) {
      return guess
        ? `an alias that Gate does not know, perhaps for ${guess}`
        : 'an alias or package entry that leads to no file; a build may make it';
    }
    if (places.some((candidate) => ignored.has(candidate)))
      return 'git ignores it, so a build or an install probably makes it';
    const siblings = new Map(
      byFolder.get(folderOf(place).toLowerCase())?.map((path) => [withoutExtension(path), path]),
    );
    siblings.delete(withoutExtension(file.path));
    const stem = withoutExtension(place);
    const closest = nearest(stem, [...siblings.keys()]);
    const gap = closest === undefined ? Infinity : distance(closest.toLowerCase(), stem.toLowerCase());
    if (closest !== undefined && gap === 0 && closest !== stem)
      return `the letter case differs from ${siblings.get(closest)}`;
    if (closest !== undefined && gap <= Math.min(LIKELY_TYPO, nameOf(stem).length / 3))
      return `no such file; the nearest is ${siblings.get(closest)}`;
    return fact.guarded
      ? 'no such file, and the code is ready for that'
      : 'no such file: it was removed, or a build makes it';
  }

  return graph.unresolved.map((unresolved) => {
    const { file, fact } = unresolved;
    return { path: file.path, line: fact.line, specifier: fact.specifier, cause: causeOf(unresolved) };
  });
}

/** For a specifier that is a relative path: where it points as written, as a folder, and as a file like its importer. */
function placesOf({ file, fact }: UnresolvedImport): string[] {
  if (!/^\.\.?(\/|$)/.test(fact.specifier)) return [];
  const place = joinPath(folderOf(file.path), fact.specifier);
  return place === '' ? [place] : [place, `${place}/`, place + extensionOf(file.path)];
}
