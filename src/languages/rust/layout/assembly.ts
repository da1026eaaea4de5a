import { append, getOrAdd, groupBy, itemAt, once } from '../../../support/collections.js';
import { folderOf, joinPath, nameOf, withoutExtension } from '../../../support/paths.js';
import { detailsOf, importsOf, type Inherited, type ModuleFacts } from '../details.js';
import type { Crate } from './crates.js';
import { noteUnseen, type Macros } from './macros.js';
import { bind, filesNamedBy, filesOfChild, rootOf, type Module, type Sources, type Use } from './modules.js';

/** The modules made so far by following `mod` items and `include!` from file to file. */
export interface Assembly {
  sources: Sources;
  macros: Macros;
  rootFiles: ReadonlySet<string>;
  filesIn: () => ReadonlyMap<string, readonly string[]>;
  byId: Map<string, Module[]>;
  /** By `placeKey`. */
  byPlace: Map<string, Module[]>;
  byFolder: Map<string, Module>;
  joined: Map<Crate, Map<string, Module>>;
  adopted: Set<string>;
}

/** How a file joins its crate. */
interface Joint extends Inherited, Pick<Module, 'id' | 'crate' | 'parent' | 'stray'> {
  /** Its children lie beside it, whatever it is called. */
  ownsFolder?: boolean;
}

export function startAssembly(crates: readonly Crate[], sources: Sources, macros: Macros): Assembly {
  return {
    sources,
    macros,
    rootFiles: new Set(crates.map(({ root }) => root)),
    filesIn: once(() => groupBy(sources.keys(), folderOf)),
    byId: new Map(),
    byPlace: new Map(),
    byFolder: new Map(),
    joined: new Map(),
    adopted: new Set(),
  };
}

export function placeKey(path: string, within: string): string {
  return `${path}\0${within}`;
}

function createModule(
  assembly: Assembly,
  { id, crate, parent, stray, ...own }: Joint,
  path: string,
  facts: ModuleFacts,
  folder: string,
): Module {
  const module: Module = {
    ...{ id, crate, parent, stray, path, facts, folder, open: false },
    test: own.test || facts.test || parent?.test,
    allowsDeadCode: own.allowsDeadCode || facts.allowsDeadCode || parent?.allowsDeadCode,
    unseen: new Set(),
    bindings: new Map(),
    globs: [],
    localUses: new Map(),
  };
  append(assembly.byId, id, module);
  if (!assembly.byFolder.has(folder)) assembly.byFolder.set(folder, module);
  return module;
}

export function addFile(assembly: Assembly, path: string, joint: Joint): Module {
  const known = filesOf(assembly, joint.crate).get(path);
  if (known) return known;
  const folder = joint.ownsFolder || nameOf(path) === 'mod.rs' ? folderOf(path) : withoutExtension(path);
  const module = createModule(assembly, joint, path, itemAt(detailsOf(assembly.sources.get(path)).modules, 0), folder);
  fill(assembly, module, path);
  return module;
}

/** Gives a module all that a file declares. */
function fill(assembly: Assembly, top: Module, path: string): void {
  filesOf(assembly, top.crate).set(path, top);
  const source = assembly.sources.get(path);
  const inline = new Map([['', top]]);
  const all = detailsOf(source).modules.map((facts) => {
    const module = getOrAdd(inline, facts.within, () => addInline(assembly, facts, path, inline));
    append(assembly.byPlace, placeKey(path, facts.within), module);
    module.open ||= facts.open === true || source?.problem?.fatal === true || source?.generated === true;
    noteUnseen(module, facts, assembly.macros);
    for (const { name, spaces, symbol: index, atRoot, visibility, conditional } of facts.items) {
      for (const holder of new Set([module, atRoot ? rootOf(module) : module])) {
        bind(holder, name, { kind: 'item', symbol: { path, index }, spaces, visibility, conditional });
      }
    }
    return { module, facts };
  });
  for (const fact of importsOf(source)) addImport(assembly, { fact, path, module: inline.get(fact.within) ?? top });
  for (const { module, facts } of all) adopt(assembly, module, facts, source?.guessedUses ?? []);
}

function addInline(assembly: Assembly, facts: ModuleFacts, path: string, inline: Map<string, Module>): Module {
  const names = facts.within.split('::');
  const name = names.pop() ?? '';
  const parent = inline.get(names.join('::')) as Module;
  const base = facts.folder !== undefined && names.length === 0 ? folderOf(path) : parent.folder;
  const module = createModule(assembly, childOf(parent, name), path, facts, joinPath(base, facts.folder ?? name));
  bind(parent, name, { kind: 'module', module, visibility: facts.visibility, conditional: facts.conditional });
  return module;
}

function addImport(assembly: Assembly, use: Use): void {
  const { fact, module, path } = use;
  const { form, as = '', visibility, conditional, test, allowsDeadCode } = fact;
  if (form === 'asset') return;
  if (form !== 'mod' && form !== 'include') {
    if (fact.local) append(module.localUses, `${path}\0${fact.from}`, use);
    else if (form === 'glob') module.globs.push(use);
    else bind(module, as, { kind: 'use', use, visibility, conditional });
    return;
  }
  const file = filesNamedBy(fact, path, module).find((candidate) => assembly.sources.has(candidate));
  if (form === 'include') {
    if (file === undefined) module.open = true;
    else if (!filesOf(assembly, module.crate).has(file)) fill(assembly, module, file);
  } else if (file !== undefined) {
    const joint = { ...childOf(module, as), test, allowsDeadCode, ownsFolder: fact.file !== undefined };
    bind(module, as, { kind: 'module', module: addFile(assembly, file, joint), visibility, conditional });
  } else if (!fact.guarded) bind(module, as, { kind: 'module', visibility });
}

/** A macro, or code that does not parse, may declare a module for any word in it. */
function adopt(
  assembly: Assembly,
  module: Module,
  { childNames, moduleFolders }: ModuleFacts,
  garbled: readonly string[],
): void {
  const words = [...module.unseen, ...(module.open ? [...childNames, ...garbled] : [])];
  const named = words.flatMap((name) => filesOfChild(module, name).map((file) => ({ name, file })));
  const listed = moduleFolders
    .flatMap((folder) => assembly.filesIn().get(joinPath(module.crate.owner?.folder ?? '', folder)) ?? [])
    .map((file) => ({ name: withoutExtension(nameOf(file)), file }));
  for (const { name, file } of [...named, ...listed]) {
    if (!assembly.sources.has(file) || filesOf(assembly, module.crate).has(file) || assembly.rootFiles.has(file))
      continue;
    assembly.adopted.add(file);
    bind(module, name, {
      kind: 'module',
      module: addFile(assembly, file, childOf(module, name)),
      visibility: 'public',
    });
  }
}

function filesOf({ joined }: Assembly, crate: Crate): Map<string, Module> {
  return getOrAdd(joined, crate, () => new Map<string, Module>());
}

function childOf(parent: Module, name: string): Joint {
  return { id: `${parent.id}::${name}`, crate: parent.crate, parent, stray: parent.stray };
}
