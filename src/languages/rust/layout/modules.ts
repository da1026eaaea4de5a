import type { Facts } from '../../../facts/types.js';
import { append } from '../../../support/collections.js';
import { folderOf, joinPath } from '../../../support/paths.js';
import type { SymbolRef } from '../../names.js';
import type { Declared, Inherited, ModuleFacts, RustImport, Space, Visibility } from '../details.js';
import type { Crate } from './crates.js';

export type Sources = ReadonlyMap<string, Facts>;

/** A module of one crate. A file that two crates share is a module of each. */
export interface Module extends Inherited {
  /** The same in every snapshot. Branches of a condition share it. */
  id: string;
  crate: Crate;
  parent?: Module;
  path: string;
  facts: ModuleFacts;
  /** Where the files of its children lie. */
  folder: string;
  bindings: Map<string, Binding[]>;
  globs: Use[];
  /** Imports in the bodies of its symbols. */
  localUses: Map<string, Use[]>;
  /** It may have any name. */
  open: boolean;
  /** Names that its macros may declare. */
  unseen: Set<string>;
  /** No crate is known to compile it, so nothing in it can break. */
  stray: boolean;
}

export interface Use {
  fact: RustImport;
  module: Module;
  /** The file that it stands in, which the module may only include. */
  path: string;
}

export type Binding = Declared &
  (
    | { kind: 'item'; symbol: SymbolRef; spaces: readonly Space[] }
    /** Without a module if its file is missing. */
    | { kind: 'module'; module?: Module }
    | { kind: 'use'; use: Use }
  );

export function bind(module: Module, name: string, binding: Binding): void {
  append(module.bindings, name, binding);
}

/** Whether a name that the module declares hides any other, under every `cfg`. */
export function isSettled({ bindings }: Module, name: string): boolean {
  return bindings.get(name)?.some(({ conditional }) => conditional) !== true;
}

export function rootOf(module: Module): Module {
  return module.parent ? rootOf(module.parent) : module;
}

export function isVisible(visibility: Visibility, holder: Module, viewer: Module | undefined): boolean {
  if (visibility === 'public' || !viewer) return true;
  if (visibility === 'crate') return holder.crate === viewer.crate;
  const widest = visibility === 'super' ? (holder.parent ?? holder) : holder;
  for (let around: Module | undefined = viewer; around; around = around.parent) if (around === widest) return true;
  return false;
}

/** The files that `mod name;` or `include!` may mean, in a file that a module holds. */
export function filesNamedBy({ form, file, path: [name], within }: RustImport, from: string, module: Module): string[] {
  if (file === undefined) return filesOfChild(module, name ?? '');
  const base = form === 'mod' && within !== '' ? module.folder : folderOf(from);
  return file.startsWith('/') ? [] : [joinPath(base, file)];
}

export function filesOfChild({ folder }: Module, name: string): string[] {
  return [joinPath(folder, `${name}.rs`), joinPath(folder, name, 'mod.rs')];
}

/** A derive on `Order` may declare `OrderBuilder`. */
export function mayBeDerived({ facts }: Module, name: string): boolean {
  const bare = (text: string): string => text.replaceAll('_', '').toLowerCase();
  return facts.expanded.some((origin) => origin !== name && bare(name).includes(bare(origin)));
}
