import { getOrAdd } from '../../../support/collections.js';
import { isWithin, outwardFrom } from '../dotted.js';
import type { Catalogue } from './catalogue.js';
import type { Project } from './projects.js';

const GLOBAL_UNIT = 'global::';

/**
 * Gives each file its namespace, or the one around all of its namespaces. Projects cannot form a cycle, so a namespace
 * that several of them fill is one unit in each.
 */
export function findUnits({ types, projects }: Catalogue, isTest: (path: string) => boolean): (path: string) => string {
  const namespaces = new Map<string, string>();
  for (const { path, namespace } of types) {
    const around = outwardFrom(namespaces.get(path) ?? namespace).find((outer) => isWithin(namespace, outer));
    namespaces.set(path, around ?? '');
  }
  const fillers = new Map<string, Set<Project>>();
  for (const [path, namespace] of namespaces) {
    if (!isTest(path)) getOrAdd(fillers, namespace, () => new Set()).add(projects.homeOf(path));
  }
  return (path) => {
    const namespace = namespaces.get(path) ?? '';
    if (namespace === '') return GLOBAL_UNIT;
    return (fillers.get(namespace)?.size ?? 0) > 1
      ? `${namespace} in ${projects.homeOf(path).folder || '.'}`
      : namespace;
  };
}

export function areKin(unit: string, other: string): boolean {
  const [a = '', b = ''] = [unit, other].map((name) => (name === GLOBAL_UNIT ? '' : name.replace(/ .*/, '')));
  return isWithin(a, b) || isWithin(b, a);
}
