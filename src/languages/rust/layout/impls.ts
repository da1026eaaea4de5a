import type { SymbolFact } from '../../../facts/types.js';
import { append } from '../../../support/collections.js';
import { UNKNOWN_MEANING, type Meaning, type Names, type SymbolRef } from '../../names.js';
import { IS } from '../conventions.js';
import { detailsOf, type ImplFacts, type Path } from '../details.js';
import type { Sources } from './modules.js';
import type { Resolver } from './resolver.js';
import { keyOf, symbolsIn } from './targets.js';
import type { Tree } from './tree.js';

export type Impls = Required<Pick<Names, 'holderOf' | 'twinsOf' | 'implementedBy' | 'extensions'>>;

const MOST_ALIASES = 10;

/** Joins each `impl` to its type and its trait. */
export function linkImpls(sources: Sources, tree: Tree, resolver: Resolver): Impls {
  const holders = new Map<string, SymbolRef>();
  const members = new Map<string, SymbolRef[]>();
  const traits = new Map<string, SymbolRef[]>();
  const dereferenced = new Map<string, SymbolRef[]>();
  /** Types that may have methods which Gate cannot see. */
  const open = new Set<string>();
  const openByName = new Set<string>();
  /** Traits that some type has although no `impl` names it. */
  const widespread = new Set<string>();
  const symbolAt = ({ path, index }: SymbolRef): SymbolFact | undefined => sources.get(path)?.symbols[index];
  const memberKey = (holder: SymbolRef, member: SymbolRef): string => `${keyOf(holder)} ${symbolAt(member)?.name}`;

  function typesNamed(file: string, owner: number, path: Path, hops = 0): SymbolRef[] {
    const [module] = tree.modulesAround(file, owner);
    if (!module || path.length === 0 || hops > MOST_ALIASES) return [];
    return symbolsIn(resolver.resolve({ module, seesAll: true }, path, 'type')).flatMap((type) => {
      if (symbolAt(type)?.kind !== 'type') return type;
      const alias = detailsOf(sources.get(type.path)).aliases.find(([index]) => index === type.index);
      return typesNamed(type.path, type.index, alias?.[1] ?? [], hops + 1);
    });
  }

  function link(path: string, impl: ImplFacts): void {
    const types = typesNamed(path, impl.module, impl.type);
    const own = typesNamed(path, impl.module, impl.trait ?? []);
    const targets = typesNamed(path, impl.module, impl.target ?? []);
    const name = impl.trait?.at(-1);
    const hasUnseen = name && own.length === 0 && !IS.plainTrait(name) && !IS.selfContainedTrait(name);
    const [holder, another] = types;
    if (!holder) for (const trait of own) widespread.add(keyOf(trait));
    for (const type of types) {
      for (const trait of own) append(traits, keyOf(type), trait);
      for (const target of targets) append(dereferenced, keyOf(type), target);
      if (hasUnseen || another) open.add(keyOf(type));
    }
    if (!holder && !impl.trait) openByName.add(impl.type.at(-1) ?? '');
    for (const index of holder ? impl.members : []) {
      const member = { path, index };
      holders.set(keyOf(member), holder as SymbolRef);
      append(members, memberKey(holder as SymbolRef, member), member);
    }
  }

  for (const [path, facts] of sources) {
    const { impls, derived, unseenImpls, modules } = detailsOf(facts);
    for (const { within } of modules)
      for (const name of tree.modulesAt(path, within)[0]?.unseen ?? []) openByName.add(name);
    for (const impl of impls) link(path, impl);
    for (const index of derived) open.add(keyOf({ path, index }));
    for (const name of [...unseenImpls, ...((facts.problem?.fatal && facts.guessedUses) || [])]) openByName.add(name);
  }
  const traitsWith = new Map<string, SymbolRef[]>();
  for (const [path, { symbols }] of sources) {
    for (const { name, parent } of symbols) {
      const trait = { path, index: parent };
      const isWidespread = widespread.has(keyOf(trait)) || openByName.has(symbols[parent]?.name ?? '');
      if (symbols[parent]?.kind === 'interface' && isWidespread) append(traitsWith, name, trait);
    }
  }

  return {
    holderOf: (symbol) => holders.get(keyOf(symbol)),
    twinsOf(symbol) {
      const holder = holders.get(keyOf(symbol));
      return (holder && members.get(memberKey(holder, symbol))) ?? [];
    },
    implementedBy: (type) => traits.get(keyOf(type)) ?? [],
    extensions(_place, name, receiver?: SymbolRef): Meaning[] {
      const mayBeProvided = IS.providedMethod(name) || traitsWith.has(name);
      if (!receiver) return mayBeProvided ? [UNKNOWN_MEANING] : [];
      const key = keyOf(receiver);
      const targets = dereferenced.get(key);
      if (targets) return targets.map((type) => ({ kind: 'member', type, name }));
      return mayBeProvided || open.has(key) || openByName.has(symbolAt(receiver)?.name ?? '') ? [UNKNOWN_MEANING] : [];
    },
  };
}
