import { memoize } from '../../../support/collections.js';
import type { Found } from '../../names.js';
import { prefixesOf } from '../../shared/symbol-index.js';
import { CONVENTIONS } from '../conventions.js';
import { isWithin, outerOf } from '../dotted.js';
import type { Catalogue } from './catalogue.js';
import platformTypes from './platform-types.json';
import type { Project } from './projects.js';

/** What is known of the code that the platform and packages supply. */
export interface Outside {
  /** Whether a dotted name is, or leads to, a namespace that something outside the repository may fill. */
  isNamespace(dotted: string): boolean;
  /** Whether the platform or one of a file's packages may have types in a namespace. */
  mayFill(path: string, namespace: string): boolean;
  packagesOf(path: string): string[];
  /** The versions of a file's packages. */
  versionsOf(path: string): string[];
  targetsOf(path: string): string[];
  packageOf(path: string, dotted: string): Found;
}

/**
 * Common namespaces of the platform, each with every public type that .NET Framework 4.6.1, .NET 10 or a preview of
 * .NET 11 has in it. A using of any other outside namespace may supply any name, so list a namespace whole or not at all.
 */
export const KNOWN_TYPES: ReadonlyMap<string, ReadonlySet<string>> = new Map(
  Object.entries(platformTypes).map(([namespace, names]) => [namespace, new Set(names.split(' '))]),
);

export function createOutside({ projects, sources, detailsAt, anyTypeUnder }: Catalogue): Outside {
  const imported = [...sources.keys()].flatMap((path) =>
    detailsAt(path).usings.flatMap(({ kind, target }) =>
      kind === 'namespace' && !anyTypeUnder(path, target) ? target : [],
    ),
  );
  const packages = projects.all.flatMap((project) => project.packages);
  const namespaces = new Set(
    [...new Set([...imported, ...packages, ...KNOWN_TYPES.keys()])].flatMap((name) => prefixesOf(name, '.')),
  );
  const packagesOf: Outside['packagesOf'] = (path) => projects.compiling(path).flatMap(projects.packagesOf);
  const versionsIn = memoize((project: Project) => [
    ...new Set([...projects.seenFrom(project)].flatMap(({ versions }) => versions)),
  ]);
  const fillsIn = memoize((project: Project) =>
    memoize((namespace: string) =>
      projects.packagesOf(project).some((name) => isWithin(namespace, name) || isWithin(name, namespace)),
    ),
  );
  const mayFill: Outside['mayFill'] = (path, namespace) =>
    namespace !== '' &&
    (CONVENTIONS.platformNamespaces.some((root) => isWithin(namespace, root)) ||
      projects.compiling(path).some((project) => fillsIn(project)(namespace)));

  return {
    isNamespace: (dotted) => namespaces.has(dotted),
    mayFill,
    packagesOf,
    versionsOf: (path) => projects.compiling(path).flatMap(versionsIn),
    targetsOf: (path) => projects.compiling(path).map(({ targets }) => targets),
    packageOf(path, dotted) {
      const spellings = prefixesOf(dotted, '.');
      const declared = packagesOf(path);
      return {
        kind: 'package',
        name:
          spellings.findLast((name) => declared.includes(name)) ??
          (namespaces.has(dotted) ? dotted : outerOf(dotted) || dotted),
        spellings,
        standard: CONVENTIONS.standardNamespaces.some((root) => isWithin(dotted, root)),
        declared: mayFill(path, dotted),
      };
    },
  };
}
