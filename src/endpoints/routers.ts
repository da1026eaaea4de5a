import { HOLE } from '../facts/endpoints.js';
import type { Graph, SourceFile } from '../graph/types.js';
import { guarded } from '../graph/values.js';
import { itemAt } from '../support/collections.js';
import { folderPrefixes } from './files.js';
import { meanings, type Router } from './meanings.js';
import { joinPaths } from './paths.js';

export interface Routers {
  /** Every path under which a file's router is served. None if it is no router. */
  prefixesOf(file: SourceFile, index: number): string[];
  /** Undefined if it is not known to be a client. */
  clientOf(file: SourceFile, index: number): { base: string | undefined } | undefined;
}

/** Routers that are each mounted twice on the next would else have exponentially many. */
const MOST_PREFIXES = 32;

/** Joins the routers of all files. Tests mount nothing. */
export function linkRouters(
  graph: Graph,
  files: readonly SourceFile[],
  isTest: (file: SourceFile) => boolean,
): Routers {
  const byFile = new Map(
    files.map((file) => [
      file,
      (file.facts.endpoints?.routers ?? []).map((fact): Router => ({ ...fact, file, mounts: [] })),
    ]),
  );
  const meaningOf = meanings(graph, [...byFile.values()].flat(), isTest);
  const meant = (file: SourceFile, index: number): Router[] => meaningOf(itemAt(byFile.get(file) ?? [], index));
  for (const file of files.filter((candidate) => !isTest(candidate))) {
    for (const { parent, child, ...traits } of file.facts.endpoints?.mounts ?? []) {
      for (const router of meant(file, child)) {
        router.mounts.push(...meant(file, parent).flatMap((on) => (on === router ? [] : [{ ...traits, on }])));
      }
    }
  }

  const folderPrefixOf = folderPrefixes(graph);
  const isRouter: (router: Router) => boolean = guarded(false, ({ kind, mounts, named }: Router) =>
    kind ? kind === 'router' : !named && mounts.some(({ on }) => isRouter(on)),
  );
  const prefixesOf: (router: Router) => string[] = guarded<Router, string[]>([], (router) => {
    const mounted = router.mounts
      .filter(({ on, prefix }) => prefix !== undefined || on.shared !== undefined || isRouter(on))
      .flatMap(({ on, prefix, replaces }) =>
        prefixesOf(on).map((outer) => joinPaths(outer, prefix, replaces ? '' : router.prefix)),
      );
    if (mounted.length > 0) return [...new Set(mounted)].slice(0, MOST_PREFIXES);
    return [joinPaths(router.isPart ? HOLE : folderPrefixOf(router.file), router.prefix)];
  });

  return {
    prefixesOf: (file, index) => [...new Set(meant(file, index).filter(isRouter).flatMap(prefixesOf))],
    clientOf(file, index) {
      const client = meant(file, index).find(({ kind }) => kind === 'client');
      return client && { base: client.prefix };
    },
  };
}
