import { resolveExports, resolveImports, type PathConditions, type PathConditionsMap } from 'resolve-pkg-maps';
import { isRecord } from '../../../support/collections.js';
import { joinPath } from '../../../support/paths.js';
import { listOf } from './json.js';
import type { Package } from './packages.js';

export const MAIN_FIELDS = ['source', 'module', 'main', 'types', 'typings', 'svelte', 'browser', 'react-native'];
const USUAL_CONDITIONS = [['node', 'import'], ['node', 'require'], ['browser', 'import'], ['types']];

export function splitSpecifier(specifier: string): { name: string; subpath: string } {
  const parts = specifier.split('/');
  const length = specifier.startsWith('@') ? 2 : 1;
  return { name: parts.slice(0, length).join('/'), subpath: parts.slice(length).join('/') };
}

function conditionsIn(map: unknown): string[] {
  if (Array.isArray(map)) return map.flatMap(conditionsIn);
  if (!isRecord(map)) return [];
  return Object.entries(map).flatMap(([key, value]) => [...(/^[.#]/.test(key) ? [] : [key]), ...conditionsIn(value)]);
}

/** Gate does not know which conditions a build sets, so it tries the usual ones first and then each of the others. */
function underAnyCondition(
  map: unknown,
  custom: readonly string[],
  resolve: (conditions: string[]) => string[],
): string[] {
  const others = [...new Set(conditionsIn(map))].map((condition) => [condition, 'import']);
  const targets = [...USUAL_CONDITIONS, ...others].flatMap((conditions) => {
    try {
      return resolve([...custom, ...conditions]);
    } catch {
      // The map does not offer the subpath, or is invalid.
      return [];
    }
  });
  return [...new Set(targets)];
}

/** Where a package starts when `exports` is absent or does not apply, best first. */
export function mainTargets({ folder, manifest }: Package): string[] {
  return [...MAIN_FIELDS.flatMap((field) => listOf(manifest[field])), 'index'].map((target) =>
    joinPath(folder, target),
  );
}

/** The paths that a package's manifest gives for a subpath, best first. */
export function subpathTargets(owner: Package, subpath: string, custom: readonly string[]): string[] {
  const map = owner.manifest.exports as PathConditions | undefined;
  if (!map && subpath === '') return mainTargets(owner);
  const targets = map
    ? underAnyCondition(map, custom, (conditions) => resolveExports(map, subpath, conditions))
    : [subpath];
  return targets.map((target) => joinPath(owner.folder, target));
}

/** The targets of a `#` specifier as the manifest spells them: relative paths or names of packages. */
export function importTargets({ manifest }: Package, specifier: string, custom: readonly string[]): string[] {
  const map = manifest.imports as PathConditionsMap | undefined;
  return map ? underAnyCondition(map, custom, (conditions) => resolveImports(map, specifier, conditions)) : [];
}
