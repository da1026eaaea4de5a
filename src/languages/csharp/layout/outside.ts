import { memoize } from '../../../support/collections.js';
import { wordsIn } from '../../../support/text.js';
import type { Found } from '../../names.js';
import { prefixesOf } from '../../shared/symbol-index.js';
import { CONVENTIONS } from '../conventions.js';
import { isWithin, outerOf } from '../dotted.js';
import type { Catalogue } from './catalogue.js';
import type { Project } from './projects.js';

/** What is known of the code that the platform and packages supply. */
export interface Outside {
  /** Whether a dotted name is, or leads to, a namespace that something outside the repository may fill. */
  isNamespace(dotted: string): boolean;
  /** Whether the platform or one of a file's packages may have types in a namespace. */
  mayFill(path: string, namespace: string): boolean;
  packagesOf(path: string): string[];
  packageOf(path: string, dotted: string): Found;
}

/** The namespaces of the platform whose types Gate knows by name. */
export const KNOWN_TYPES: ReadonlyMap<string, ReadonlySet<string>> = new Map(
  Object.entries(CONVENTIONS.knownTypes).map(([namespace, names]) => [namespace, new Set(wordsIn(names))]),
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
