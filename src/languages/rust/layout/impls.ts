import type { Facts, SymbolFact } from '../../../facts/types.js';
import { append } from '../../../support/collections.js';
import { UNKNOWN_MEANING, type Meaning, type Names, type SymbolRef } from '../../names.js';
import { IS } from '../conventions.js';
import { detailsOf, type ImplFacts, type Path } from '../details.js';
import type { Sources } from './modules.js';
import type { Resolver } from './resolver.js';
import { keyOf, symbolsIn } from './targets.js';
import type { Tree } from './tree.js';

export type Impls = Required<Pick<Names, 'holderOf' | 'twinsOf' | 'implementedBy' | 'extensions'>>;

/** What the `impl` blocks say, by the key of a symbol. */
interface Links {
  holders: Map<string, SymbolRef>;
  /** By `memberKey`. */
  members: Map<string, SymbolRef[]>;
  traits: Map<string, SymbolRef[]>;
  dereferenced: Map<string, SymbolRef[]>;
  /** Types that may have methods which Gate cannot see. */
  open: Set<string>;
  openByName: Set<string>;
  /** Traits that some type has although no `impl` names it. */
  widespread: Set<string>;
}

interface Context {
  sources: Sources;
  tree: Tree;
  resolver: Resolver;
}

const MOST_ALIASES = 10;

/** Joins each `impl` to its type and its trait. */
export function linkImpls(sources: Sources, tree: Tree, resolver: Resolver): Impls {
  const links = findLinks({ sources, tree, resolver });
  const { holders, members, traits, dereferenced, open, openByName } = links;
  const widespreadMethods = methodsOfWidespreadTraits(sources, links);
  return {
    holderOf: (symbol) => holders.get(keyOf(symbol)),
    twinsOf(symbol) {
      const holder = holders.get(keyOf(symbol));
      return (holder && members.get(memberKey(sources, holder, symbol))) ?? [];
    },
    implementedBy: (type) => traits.get(keyOf(type)) ?? [],
    extensions(_place, name, receiver?: SymbolRef): Meaning[] {
      const mayBeProvided = IS.providedMethod(name) || widespreadMethods.has(name);
      if (!receiver) return mayBeProvided ? [UNKNOWN_MEANING] : [];
      const key = keyOf(receiver);
      const targets = dereferenced.get(key);
      if (targets) return targets.map((type) => ({ kind: 'member', type, name }));
      const isOpen = open.has(key) || openByName.has(symbolAt(sources, receiver)?.name ?? '');
      return mayBeProvided || isOpen ? [UNKNOWN_MEANING] : [];
    },
  };
}

function findLinks(context: Context): Links {
  const links: Links = {
    holders: new Map(),
    members: new Map(),
    traits: new Map(),
    dereferenced: new Map(),
    open: new Set(),
    openByName: new Set(),
    widespread: new Set(),
  };
  for (const [path, facts] of context.sources) {
    const { impls, derived } = detailsOf(facts);
    for (const impl of impls) link(links, path, impl, context);
    for (const index of derived) links.open.add(keyOf({ path, index }));
    for (const name of namesWithUnseenImpls(path, facts, context.tree)) links.openByName.add(name);
  }
  return links;
}

function link(links: Links, path: string, impl: ImplFacts, context: Context): void {
  const types = typesNamed(context, path, impl.module, impl.type);
  const own = typesNamed(context, path, impl.module, impl.trait ?? []);
  const targets = typesNamed(context, path, impl.module, impl.target ?? []);
  const [holder, another] = types;
  if (!holder) {
    for (const trait of own) links.widespread.add(keyOf(trait));
    if (!impl.trait) links.openByName.add(impl.type.at(-1) ?? '');
    return;
  }
  const name = impl.trait?.at(-1);
  const hasUnseen = name && own.length === 0 && !IS.plainTrait(name) && !IS.selfContainedTrait(name);
  for (const type of types) {
    for (const trait of own) append(links.traits, keyOf(type), trait);
    for (const target of targets) append(links.dereferenced, keyOf(type), target);
    if (hasUnseen || another) links.open.add(keyOf(type));
  }
  for (const index of impl.members) {
    const member = { path, index };
    links.holders.set(keyOf(member), holder);
    append(links.members, memberKey(context.sources, holder, member), member);
  }
}

function typesNamed(context: Context, file: string, owner: number, path: Path, hops = 0): SymbolRef[] {
  const { sources, tree, resolver } = context;
  const [module] = tree.modulesAround(file, owner);
  if (!module || path.length === 0 || hops > MOST_ALIASES) return [];
  return symbolsIn(resolver.resolve({ module, seesAll: true }, path, 'type')).flatMap((type) => {
    if (symbolAt(sources, type)?.kind !== 'type') return type;
    const alias = detailsOf(sources.get(type.path)).aliases.find(([index]) => index === type.index);
    return typesNamed(context, type.path, type.index, alias?.[1] ?? [], hops + 1);
  });
}

function namesWithUnseenImpls(path: string, facts: Facts, tree: Tree): string[] {
  const { modules, unseenImpls } = detailsOf(facts);
  const givenToMacros = modules.flatMap(({ within }) => [...(tree.modulesAt(path, within)[0]?.unseen ?? [])]);
  const garbled = facts.problem?.fatal ? (facts.guessedUses ?? []) : [];
  return [...givenToMacros, ...unseenImpls, ...garbled];
}

function methodsOfWidespreadTraits(sources: Sources, { widespread, openByName }: Links): Set<string> {
  const methods = new Set<string>();
  for (const [path, { symbols }] of sources) {
    for (const { name, parent } of symbols) {
      const trait = symbols[parent];
      if (trait?.kind !== 'interface') continue;
      if (widespread.has(keyOf({ path, index: parent })) || openByName.has(trait.name)) methods.add(name);
    }
  }
  return methods;
}

function symbolAt(sources: Sources, { path, index }: SymbolRef): SymbolFact | undefined {
  return sources.get(path)?.symbols[index];
}

function memberKey(sources: Sources, holder: SymbolRef, member: SymbolRef): string {
  return `${keyOf(holder)} ${symbolAt(sources, member)?.name}`;
}
