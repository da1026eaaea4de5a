import { getOrAdd, memoize } from '../../../support/collections.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import { outerOf } from '../dotted.js';
import type { Catalogue } from './catalogue.js';
import type { Project } from './projects.js';

export interface Frameworks {
  /** Whether a file's project, or one that it refers to, has such an SDK or package, or names such a namespace. */
  uses(path: string, globs: readonly string[]): boolean;
}

export function createFrameworks({ projects, sources, detailsAt }: Catalogue): Frameworks {
  // A package may bring a framework along without the project naming it, so what the code imports counts too.
  const named = new Map<Project, Set<string>>();
  for (const path of sources.keys()) {
    const { usings, types } = detailsAt(path);
    const namespaces = [...usings.map(({ target }) => target), ...types.flatMap(({ bases }) => bases.map(outerOf))];
    for (const project of projects.compiling(path)) {
      const known = getOrAdd(named, project, () => new Set<string>());
      for (const namespace of namespaces) if (namespace !== '') known.add(namespace);
    }
  }
  const signsOf = (project: Project): string[] => [
    ...project.sdks,
    ...project.packages,
    ...project.usings.map(({ target }) => target),
    ...(named.get(project) ?? []),
  ];
  const usersOf = memoize((globs: readonly string[]) => {
    const isSign = anyGlobMatcher(globs);
    const direct = projects.all.filter((project) => signsOf(project).some(isSign));
    return new Set(projects.all.filter((project) => direct.some((other) => projects.seenFrom(project).has(other))));
  });
  return { uses: (path, globs) => projects.compiling(path).some((project) => usersOf(globs).has(project)) };
}
