import { TOP_LEVEL } from '../../../facts/types.js';
import type { EntryPoint } from '../../language.js';
import type { SymbolRef } from '../../names.js';
import { detailsOf, SPACES } from '../details.js';
import type { Crate } from './crates.js';
import type { Impls } from './impls.js';
import type { Module, Sources } from './modules.js';
import { publicPathsOf } from './public-paths.js';
import type { Resolver } from './resolver.js';
import { keyOf, type Target } from './targets.js';
import type { Tree } from './tree.js';

export function findEntryPoints(sources: Sources, tree: Tree, resolver: Resolver, impls: Impls): EntryPoint[] {
  const ofCrates = [...tree.roots].flatMap(([crate, root]): EntryPoint[] => {
    if (root.test) return [];
    const reason = crate.kind === 'lib' ? `the library ${crate.id} publishes it` : `it starts the crate ${crate.id}`;
    const symbols = crate.kind === 'lib' ? publishedBy(root, sources, resolver) : mainOf(root, resolver);
    const all = [{ path: root.path, index: TOP_LEVEL }, ...symbols];
    const names = publicPathsOf(root, resolver);
    return all.map((symbol) => ({
      path: symbol.path,
      symbol: symbol.index,
      reason,
      kind: kindOf(crate),
      publishedAs: names.get(keyOf(symbol)),
    }));
  });
  return [...ofCrates, ...[...sources.keys()].flatMap((path) => keptIn(path, sources, tree, impls))];
}

/** Without a manifest, Gate cannot know that it has found every crate. */
function kindOf({ kind, owner }: Crate): EntryPoint['kind'] {
  if (!owner || owner.isUnread) return 'tool';
  return kind === 'lib' ? 'library' : kind === 'bin' ? 'program' : 'tool';
}

function mainOf(module: Module, resolver: Resolver): SymbolRef[] {
  return resolver
    .resolve({ module }, ['main'], 'value')
    .flatMap((target) => (target.kind === 'symbol' ? target.symbol : []));
}

/** What is public from the root of a library. */
function publishedBy(root: Module, sources: Sources, resolver: Resolver): SymbolRef[] {
  const modules = new Set([root]);
  const symbols = new Map<string, SymbolRef>();
  const add = (symbol: SymbolRef): unknown => symbols.set(keyOf(symbol), symbol);
  const publish = (target: Target): void => {
    if (target.kind === 'module') modules.add(target.module);
    else if ('symbol' in target) add(target.symbol);
  };
  for (const module of modules) {
    if (module.test) continue;
    add({ path: module.path, index: TOP_LEVEL });
    for (const binding of [...module.bindings.values()].flat()) {
      if (binding.visibility !== 'public') continue;
      if (binding.kind === 'item') add(binding.symbol);
      else if (binding.kind === 'module') modules.add(binding.module ?? module);
      else if (!binding.use.fact.test)
        SPACES.flatMap((space) => resolver.followUse(binding.use, space)).forEach(publish);
    }
    passedOnByGlobs(module, resolver).forEach(publish);
    givenToMacros(module, sources, resolver).forEach(publish);
  }
  return [...symbols.values()];
}

function passedOnByGlobs({ globs }: Module, resolver: Resolver): Target[] {
  return globs
    .filter(({ fact }) => fact.visibility === 'public' && !fact.test)
    .flatMap((glob) => resolver.followUse(glob, 'type'));
}

/** A macro may publish whatever it is given. */
function givenToMacros(module: Module, sources: Sources, resolver: Resolver): Target[] {
  const { problem, guessedUses = [] } = sources.get(module.path) ?? {};
  const isPrivate = (target: Target): boolean =>
    target.kind === 'symbol' && sources.get(target.symbol.path)?.symbols[target.symbol.index]?.private === true;
  return [...Object.values(module.facts.given).flat(), ...(problem?.fatal ? guessedUses : [])]
    .flatMap((word) => resolver.step([{ kind: 'module', module }], word, 'type'))
    .filter((target) => !isPrivate(target));
}

/** What is live in a file although no crate's root leads to it. */
function keptIn(path: string, sources: Sources, tree: Tree, impls: Impls): EntryPoint[] {
  const facts = sources.get(path);
  const modules = tree.modulesAt(path);
  const [module] = modules;
  if (!facts || !module) return [];
  const entries: EntryPoint[] = [];
  const keep = (symbol: number, reason: string): unknown => entries.push({ path, symbol, reason, kind: 'tool' });
  if (tree.adopted.has(path) && !module.stray) keep(TOP_LEVEL, 'a macro may declare its module');
  if (modules.some(({ allowsDeadCode, stray }) => allowsDeadCode && !stray)) {
    facts.symbols.forEach((_, index) => keep(index, 'its module allows dead code'));
  }
  const main = module.facts.items.find(({ name }) => name === 'main');
  if (module.stray && main) keep(main.symbol, 'it is a program that some other tool builds');
  const isInLibrary = module.crate.kind === 'lib' && !module.stray;
  for (const index of isInLibrary
    ? detailsOf(facts).impls.flatMap(({ trait, members }) => (trait ? [] : members))
    : []) {
    if (!facts.symbols[index]?.private && !impls.holderOf({ path, index })) keep(index, 'its type may be published');
  }
  return entries;
}
