import { Use } from '../../../facts/types.js';
import { memoize } from '../../../support/collections.js';
import { CONVENTIONS } from './conventions.js';
import type { Package } from './packages.js';
import type { Resolver, Target } from './resolve.js';
import type { Scopes } from './scopes.js';

/** Gate does not know which methods such a package calls. */
function isForeign({ resolution }: Target): boolean {
  if (resolution.kind !== 'package') return resolution.kind !== 'file';
  return resolution.standard !== true || CONVENTIONS.reflective.includes(resolution.name);
}

/**
 * The packages whose values may be handed to foreign code: by themselves, by an importer, or by an importer through
 * another package that takes foreign types.
 */
export function packagesNearForeignCode(packages: Iterable<Package>, resolver: Resolver, scopes: Scopes): Set<Package> {
  const takesForeignTypes = memoize(({ built }: Package) =>
    built.some((file) =>
      file.facts.references.some(({ use, target: [root, , name] }) => {
        const target = use & Use.exposes && root === 'name' && name ? scopes.importNamed(file, name) : undefined;
        return target !== undefined && isForeign(target);
      }),
    ),
  );
  const near = new Set<Package>();
  for (const importer of packages) {
    const targets = importer.built.flatMap(resolver.targetsOf);
    const imported = targets.flatMap((target) => target.package ?? []);
    if (!targets.some(isForeign) && !imported.some(takesForeignTypes)) continue;
    for (const one of [importer, ...imported]) near.add(one);
  }
  return near;
}
