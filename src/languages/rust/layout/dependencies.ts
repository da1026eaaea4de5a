import { firstOf } from '../../../support/collections.js';
import type { Resolution } from '../../language.js';
import type { Found } from '../../names.js';
import { prefixesOf } from '../../shared/symbol-index.js';
import { IS } from '../conventions.js';
import { SPACES, type Path, type RustImport } from '../details.js';
import { filesNamedBy, type Module } from './modules.js';
import type { Resolver } from './resolver.js';
import { isFound, type Target } from './targets.js';
import type { Tree } from './tree.js';

const NO_DEPENDENCY: Resolution = { kind: 'opaque' };

function packageNamed(path: Path, declared: boolean): Found {
  const [name = ''] = path;
  return {
    kind: 'package',
    name,
    spellings: prefixesOf(path.join('::'), '::'),
    standard: IS.standardCrate(name),
    declared,
  };
}

/** What code in a module depends on by naming a target. */
export function dependencyOn(target: Target, from: Module, isTest: boolean): Found | undefined {
  const { supplier, devOnly } = target;
  // Only test code can name a dev-dependency, whatever condition says so.
  if (devOnly && !isTest && !from.test) return undefined;
  if (!supplier) return target.kind === 'outside' ? packageNamed(target.path, true) : undefined;
  if (supplier.crate === from.crate) return { kind: 'file', path: supplier.path };
  const inside = supplier.id.slice(supplier.crate.id.length);
  return { kind: 'file', path: supplier.path, spellings: prefixesOf(supplier.crate.name + inside, '::') };
}

export function resolveImport(
  from: string,
  fact: RustImport,
  { tree, resolver, exists }: { tree: Tree; resolver: Resolver; exists: (path: string) => boolean },
): Resolution {
  const [module] = tree.modulesAt(from, fact.within);
  if (!module) return NO_DEPENDENCY;
  if (fact.joins) return resolveJoinedFile(from, fact, module, exists);
  const use = { fact, module, path: from };
  const targets = (fact.form === 'glob' ? (['type'] as const) : SPACES).flatMap((space) =>
    resolver.followUse(use, space),
  );
  const best = targets.find(isFound) ?? targets.find(({ kind, supplier }) => kind === 'unknown' && supplier);
  if (best) {
    // Each use of a name from a glob has a dependency of its own. Passing the names on is a use of all.
    if (fact.form === 'glob' && best.kind === 'module' && fact.visibility === 'private') return NO_DEPENDENCY;
    const found = dependencyOn(best, module, fact.test === true);
    return !found || (found.kind === 'file' && found.path === from) ? NO_DEPENDENCY : found;
  }
  return resolveAbsent(targets, fact, module);
}

function resolveJoinedFile(
  from: string,
  fact: RustImport,
  module: Module,
  exists: (path: string) => boolean,
): Resolution {
  const candidates = filesNamedBy(fact, from, module);
  const path = candidates.find(exists);
  if (path !== undefined) return { kind: 'file', path, asAsset: fact.form === 'asset' || undefined };
  return fact.guarded || module.stray || candidates.length === 0 ? NO_DEPENDENCY : { kind: 'unresolved' };
}

function resolveAbsent(targets: readonly Target[], fact: RustImport, module: Module): Resolution {
  const lacking = firstOf(targets, (target) => (target.kind === 'absent' ? target : undefined));
  if (!lacking || module.stray) return NO_DEPENDENCY;
  if (lacking.isStart) return /^[a-z]/.test(lacking.path[0] ?? '') ? packageNamed(lacking.path, false) : NO_DEPENDENCY;
  if (lacking.path.length > 1 || fact.form === 'glob') return { kind: 'unresolved' };
  return dependencyOn(lacking, module, fact.test === true) ?? NO_DEPENDENCY;
}
