import { getOrAdd, memoize } from '../../../support/collections.js';
import { IS } from '../conventions.js';
import { SPACES, type Path, type Space } from '../details.js';
import type { Externs } from './externs.js';
import {
  isSettled,
  isVisible,
  mayBeDerived,
  rootOf,
  type Binding,
  type Module,
  type Sources,
  type Use,
} from './modules.js';
import { distinct, isByMacro, isFound, isInRepository, targetOf, UNKNOWN, type Target } from './targets.js';

/** Where a path stands. */
export interface Viewpoint {
  module: Module;
  /** The imports of the body around it. */
  uses?: readonly Use[];
  /** The path is that of a `use`. */
  isImport?: boolean;
  /** Private names count too. */
  seesAll?: boolean;
}

/** Follows paths as the compiler does. Every answer has at least one target. */
export interface Resolver {
  /** `space` is that of the last name. */
  resolve(from: Viewpoint, path: Path, space: Space): readonly Target[];
  step(targets: readonly Target[], name: string, space: Space, viewer?: Module): Target[];
  followUse(use: Use, space: Space): readonly Target[];
}

type Answers = Partial<Record<Space, readonly Target[]>>;

/** Longer chains of imports than this count as unknown, so that none can overflow the stack. */
const DEEPEST = 100;

export function createResolver(sources: Sources, externs: Externs): Resolver {
  const settled = new Map<Use, Answers>();
  /** Imports that are being followed, and those that led nowhere meanwhile, perhaps for want of the former. */
  const provisional = new Map<Use, Answers>();
  let depth = 0;
  let globDepth = 0;

  function followUse(use: Use, space: Space): readonly Target[] {
    const known = settled.get(use)?.[space] ?? provisional.get(use)?.[space];
    if (known) return known;
    if (depth >= DEEPEST) return [UNKNOWN];
    const pending = getOrAdd(provisional, use, (): Answers => ({}));
    pending[space] = [];
    depth++;
    const targets = (pending[space] = targetsOfUse(use, space));
    if (--depth === 0) provisional.clear();
    if (depth === 0 || targets.some(isFound)) getOrAdd(settled, use, (): Answers => ({}))[space] = targets;
    return targets;
  }

  function targetsOfUse({ fact, module, path: file }: Use, space: Space): Target[] {
    const [name = ''] = fact.path;
    if (fact.form === 'crate') {
      if (space !== 'type') return [];
      return [
        name === 'self'
          ? targetOf(rootOf(module))
          : (externs.named(module.crate, name) ?? { kind: 'outside', path: [name] }),
      ];
    }
    const uses = fact.local ? module.localUses.get(`${file}\0${fact.from}`) : undefined;
    return resolve({ module, uses, isImport: true }, fact.path, space);
  }

  /** An import that leads nowhere is reported where it is written, so to its users it is still there. */
  function importedBy(use: Use, space: Space): Target[] {
    const targets = followUse(use, space);
    const present = targets.filter(({ kind }) => kind !== 'absent');
    if (present.length > 0 || targets.length === 0) return present.map((target) => ({ ...target, glob: undefined }));
    return SPACES.some((other) => followUse(use, other).some(isFound)) ? [] : [UNKNOWN];
  }

  function boundBy(binding: Binding, space: Space): Target[] {
    if (binding.kind === 'use') return importedBy(binding.use, space);
    if (binding.kind === 'module') return space !== 'type' ? [] : [binding.module ? targetOf(binding.module) : UNKNOWN];
    return binding.spaces.includes(space) ? [{ kind: 'symbol', symbol: binding.symbol }] : [];
  }

  function declaredIn(module: Module, name: string, space: Space, viewer: Module | undefined): Target[] {
    return (module.bindings.get(name) ?? []).flatMap((binding) =>
      isVisible(binding.visibility, module, viewer) ? boundBy(binding, space) : [],
    );
  }

  /** Empty if the module is known not to have the name. */
  function find(module: Module, name: string, space: Space, viewer: Module | undefined, seen: Set<Module>): Target[] {
    if (seen.has(module)) return [];
    seen.add(module);
    const own = declaredIn(module, name, space, viewer);
    if (own.some(isFound) && isSettled(module, name)) return own;
    const globs = module.globs.filter(({ fact }) => isVisible(fact.visibility, module, viewer));
    const globbed = ++globDepth > DEEPEST ? [UNKNOWN] : throughGlobs(globs, name, space, seen);
    globDepth--;
    if (own.some(isFound)) return [...own, ...globbed.filter(isFound)];
    if (globbed.some(isFound)) return globbed.filter(isFound);
    const doubts = [...own, ...globbed];
    if (module.open || module.unseen.has(name) || doubts.some(isByMacro)) return [{ kind: 'unknown', byMacro: true }];
    return doubts.length > 0 || mayBeDerived(module, name) ? [UNKNOWN] : [];
  }

  function throughGlobs(globs: readonly Use[], name: string, space: Space, seen: Set<Module>): Target[] {
    return globs.flatMap((glob) =>
      followUse(glob, 'type').flatMap((source): Target[] => {
        const route = { glob, supplier: source.supplier, devOnly: source.devOnly };
        if (source.kind === 'module') {
          return find(source.module, name, space, glob.module, seen).map((target) => ({ ...target, ...route }));
        }
        const variants =
          source.kind === 'symbol' && sources.get(source.symbol.path)?.symbols[source.symbol.index]?.fields;
        if (source.kind !== 'symbol' || !variants) return [UNKNOWN];
        return variants.some(([variant]) => variant === name) ? [{ kind: 'member', symbol: source.symbol, name }] : [];
      }),
    );
  }

  function stepFrom(from: Target, name: string, space: Space, viewer: Module | undefined): Target[] {
    const { supplier, devOnly } = from;
    if (from.kind === 'outside' || from.kind === 'absent') return [{ ...from, path: [...from.path, name] }];
    if (from.kind === 'symbol') return [{ ...from, kind: 'member', name }];
    if (from.kind !== 'module') return [{ kind: 'unknown', supplier, devOnly, byMacro: isByMacro(from) }];
    const { module } = from;
    if (name === 'super') return [module.parent ? targetOf(module.parent) : UNKNOWN];
    const found = find(module, name, space, viewer, new Set());
    if (found.length === 0) return [{ kind: 'absent', module, path: [name], supplier: supplier ?? module, devOnly }];
    const hasLeft = supplier !== undefined && supplier.crate !== module.crate;
    return found.map((target) => {
      const deepest = target.kind === 'module' && target.module.crate === module.crate ? target.module : module;
      return { ...target, supplier: hasLeft ? supplier : deepest, devOnly, glob: undefined };
    });
  }

  const step: Resolver['step'] = (targets, name, space, viewer) =>
    distinct(targets.flatMap((target) => stepFrom(target, name, space, viewer)));

  function crateNamed(module: Module, name: string): Target[] {
    const renamed = (rootOf(module).bindings.get(name) ?? []).flatMap((binding) =>
      binding.kind === 'use' && binding.use.fact.form === 'crate' ? followUse(binding.use, 'type') : [],
    );
    return renamed.length > 0 ? renamed : [externs.named(module.crate, name) ?? []].flat();
  }

  function start({ module, uses = [], isImport }: Viewpoint, name: string, space: Space): Target[] {
    if (name === 'crate') return [targetOf(rootOf(module))];
    if (name === 'self') return [targetOf(module)];
    if (name === 'super') return stepFrom(targetOf(module), name, space, module);
    const crates = space === 'type' ? crateNamed(module, name) : [];
    const local = uses.flatMap((use) => (use.fact.as === name ? importedBy(use, space) : []));
    // In an import, a crate and a name from a glob would be ambiguous, so globs need not be asked.
    const skipsGlobs = isImport && crates.length > 0;
    const inModule = skipsGlobs
      ? declaredIn(module, name, space, module)
      : find(module, name, space, module, new Set());
    const globs = skipsGlobs ? [] : uses.filter(({ fact }) => fact.form === 'glob');
    // A block's import may hide the module's name in only a part of the body.
    const all = [...local, ...throughGlobs(globs, name, space, new Set()), ...inModule];
    const isMeant = (target: Target): boolean =>
      isInRepository(target) || (target.kind === 'outside' && (crates.length === 0 || target.path[0] !== name));
    if (all.some(isMeant)) return isSettled(module, name) ? all.filter(isFound) : [...all, ...crates];
    if (crates.length > 0) return crates;
    if (IS.inPrelude(name) || (space === 'macro' && isImport)) return [UNKNOWN];
    if (all.length > 0) return [{ kind: 'unknown', byMacro: all.some(isByMacro) }];
    return [{ kind: 'absent', module, path: [name], isStart: true }];
  }

  function resolve(from: Viewpoint, path: Path, space: Space): Target[] {
    const { module } = from;
    const isGlobal = path[0] === '';
    const [first = '', ...rest] = isGlobal ? path.slice(1) : path;
    const firstSpace = rest.length > 0 ? 'type' : space;
    const startsAtRoot =
      module.crate.owner?.edition === '2015' && (isGlobal || from.isImport) && !/^(self|super)$/.test(first);
    let targets = isGlobal && !startsAtRoot ? crateNamed(module, first) : [];
    if (startsAtRoot) targets = start({ module: rootOf(module), isImport: true }, first, firstSpace).filter(isFound);
    if (targets.length === 0) targets = distinct(start(from, first, firstSpace));
    if (rest.length > 0 && targets.every(({ kind }) => kind === 'absent') && externs.mayHave(module.crate, first)) {
      targets = [/^[a-z]/.test(first) ? { kind: 'outside', path: [first] } : UNKNOWN];
    }
    rest.forEach((name, index) => {
      targets = step(targets, name, index === rest.length - 1 ? space : 'type', from.seesAll ? undefined : module);
    });
    return targets;
  }

  const answersIn = memoize<Module, Map<string, readonly Target[]>>(() => new Map());
  const remembered: Resolver['resolve'] = (from, path, space) => {
    if (from.uses) return resolve(from, path, space);
    const key = `${space} ${from.isImport} ${from.seesAll} ${path.join()}`;
    return getOrAdd(answersIn(from.module), key, () => resolve(from, path, space));
  };

  return { resolve: remembered, step, followUse };
}
