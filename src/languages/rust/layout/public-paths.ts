import { append } from '../../../support/collections.js';
import { SPACES } from '../details.js';
import { tableOf } from './manifests.js';
import type { Module } from './modules.js';
import type { Resolver } from './resolver.js';
import { keyOf, type Target } from './targets.js';

/** Modules that re-export each other have ever more paths. */
const MOST_PATHS = 8;

/** By the key of each symbol: the paths that other crates name it by. None unless it is a library that may be published. */
export function publicPathsOf(root: Module, resolver: Resolver): Map<string, string[]> {
  const { kind, name: crate, owner } = root.crate;
  const paths = new Map<string, string[]>();
  if (kind !== 'lib' || !owner || tableOf(owner.manifest.package).publish === false) return paths;
  const pathsOfModules = new Map<Module, string[]>();
  const queue: { module: Module; path: string }[] = [];
  const enter = (module: Module, path: string): void => {
    const known = pathsOfModules.get(module) ?? [];
    if (module.test || known.length >= MOST_PATHS || known.includes(path)) return;
    append(pathsOfModules, module, path);
    queue.push({ module, path });
  };
  enter(root, crate);
  for (const { module, path } of queue) {
    for (const [name, target] of publicTargetsOf(module, resolver)) {
      if (target.kind === 'module') enter(target.module, `${path}::${name}`);
      else if (target.kind === 'symbol') append(paths, keyOf(target.symbol), `${path}::${name}`);
    }
    const globs = module.globs.filter(({ fact }) => fact.visibility === 'public' && !fact.test);
    for (const target of globs.flatMap((glob) => resolver.followUse(glob, 'type'))) {
      if (target.kind === 'module') enter(target.module, path);
    }
  }
  return paths;
}

function publicTargetsOf({ bindings }: Module, resolver: Resolver): [name: string, target: Target][] {
  return [...bindings].flatMap(([name, all]) =>
    all
      .filter(({ visibility }) => visibility === 'public' && !name.startsWith('_'))
      .flatMap((binding): Target[] => {
        if (binding.kind === 'item') return [{ kind: 'symbol', symbol: binding.symbol }];
        if (binding.kind === 'module') return binding.module ? [{ kind: 'module', module: binding.module }] : [];
        return binding.use.fact.test ? [] : SPACES.flatMap((space) => resolver.followUse(binding.use, space));
      })
      .map((target): [string, Target] => [name, target]),
  );
}
