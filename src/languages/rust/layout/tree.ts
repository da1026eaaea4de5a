import { TOP_LEVEL, type Owner } from '../../../facts/types.js';
import { append, getOrAdd, groupBy, itemAt, memoize, once } from '../../../support/collections.js';
import { folderOf, foldersAbove, joinPath, nameOf, withoutExtension } from '../../../support/paths.js';
import { detailsOf, importsOf, type Inherited, type ModuleFacts } from '../details.js';
import type { Crate } from './crates.js';
import { noteUnseen, type Macros } from './macros.js';
import type { Package } from './manifests.js';
import { bind, filesNamedBy, filesOfChild, rootOf, type Module, type Sources, type Use } from './modules.js';

/** The modules of every crate of a snapshot. */
export interface Tree {
  roots: ReadonlyMap<Crate, Module>;
  withId(id: string): readonly Module[];
  /** The modules that a file, or an inline module of it, is. Every source file has one. */
  modulesAt(path: string, within?: string): readonly Module[];
  modulesAround(path: string, owner: Owner): readonly Module[];
  modulesOf(crate: Crate): readonly Module[];
  /** Files that only a macro can have declared. */
  adopted: ReadonlySet<string>;
}

/** How a file joins its crate. */
interface Joint extends Inherited, Pick<Module, 'id' | 'crate' | 'parent' | 'stray'> {
  /** Its children lie beside it, whatever it is called. */
  ownsFolder?: boolean;
}

export function buildTree(
  crates: readonly Crate[],
  sources: Sources,
  packageOf: (path: string) => Package | undefined,
  macros: Macros,
): Tree {
  const byId = new Map<string, Module[]>();
  const byPlace = new Map<string, Module[]>();
  const byFolder = new Map<string, Module>();
  const joined = new Map<Crate, Map<string, Module>>();
  const adopted = new Set<string>();
  const filesIn = once(() => groupBy(sources.keys(), folderOf));
  const modulesAt: Tree['modulesAt'] = (path, within = '') => byPlace.get(`${path}\0${within}`) ?? [];
  const filesOf = (crate: Crate): Map<string, Module> => getOrAdd(joined, crate, () => new Map<string, Module>());

  function create(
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
    append(byId, id, module);
    if (!byFolder.has(folder)) byFolder.set(folder, module);
    return module;
  }

  function addFile(path: string, joint: Joint): Module {
    const known = filesOf(joint.crate).get(path);
    if (known) return known;
    const folder = joint.ownsFolder || nameOf(path) === 'mod.rs' ? folderOf(path) : withoutExtension(path);
    const module = create(joint, path, itemAt(detailsOf(sources.get(path)).modules, 0), folder);
    fill(module, path);
    return module;
  }

  /** Gives a module all that a file declares. */
  function fill(top: Module, path: string): void {
    filesOf(top.crate).set(path, top);
    const source = sources.get(path);
    const inline = new Map([['', top]]);
    const all = detailsOf(source).modules.map((facts) => {
      const module = getOrAdd(inline, facts.within, () => addInline(facts, path, inline));
      append(byPlace, `${path}\0${facts.within}`, module);
      module.open ||= facts.open === true || source?.problem?.fatal === true || source?.generated === true;
      noteUnseen(module, facts, macros);
      for (const { name, spaces, symbol: index, atRoot, visibility, conditional } of facts.items) {
        for (const holder of new Set([module, atRoot ? rootOf(module) : module])) {
          bind(holder, name, { kind: 'item', symbol: { path, index }, spaces, visibility, conditional });
        }
      }
      return { module, facts };
    });
    for (const fact of importsOf(source)) addImport({ fact, path, module: inline.get(fact.within) ?? top });
    for (const { module, facts } of all) adopt(module, facts, source?.guessedUses ?? []);
  }

  function addInline(facts: ModuleFacts, path: string, inline: Map<string, Module>): Module {
    const names = facts.within.split('::');
    const name = names.pop() ?? '';
    const parent = inline.get(names.join('::')) as Module;
    const base = facts.folder !== undefined && names.length === 0 ? folderOf(path) : parent.folder;
    const module = create(childOf(parent, name), path, facts, joinPath(base, facts.folder ?? name));
    bind(parent, name, { kind: 'module', module, visibility: facts.visibility, conditional: facts.conditional });
    return module;
  }

  function addImport(use: Use): void {
    const { fact, module, path } = use;
    const { form, as = '', visibility, conditional, test, allowsDeadCode } = fact;
    if (form === 'asset') return;
    if (form !== 'mod' && form !== 'include') {
      if (fact.local) append(module.localUses, `${path}\0${fact.from}`, use);
      else if (form === 'glob') module.globs.push(use);
      else bind(module, as, { kind: 'use', use, visibility, conditional });
      return;
    }
    const file = filesNamedBy(fact, path, module).find((candidate) => sources.has(candidate));
    if (form === 'include') {
      if (file === undefined) module.open = true;
      else if (!filesOf(module.crate).has(file)) fill(module, file);
    } else if (file !== undefined) {
      const joint = { ...childOf(module, as), test, allowsDeadCode, ownsFolder: fact.file !== undefined };
      bind(module, as, { kind: 'module', module: addFile(file, joint), visibility, conditional });
    } else if (!fact.guarded) bind(module, as, { kind: 'module', visibility });
  }

  /** A macro, or code that does not parse, may declare a module for any word in it. */
  function adopt(module: Module, { childNames, moduleFolders }: ModuleFacts, garbled: readonly string[]): void {
    const words = [...module.unseen, ...(module.open ? [...childNames, ...garbled] : [])];
    const named = words.flatMap((name) => filesOfChild(module, name).map((file) => ({ name, file })));
    const listed = moduleFolders
      .flatMap((folder) => filesIn().get(joinPath(module.crate.owner?.folder ?? '', folder)) ?? [])
      .map((file) => ({ name: withoutExtension(nameOf(file)), file }));
    for (const { name, file } of [...named, ...listed]) {
      if (!sources.has(file) || filesOf(module.crate).has(file) || rootFiles.has(file)) continue;
      adopted.add(file);
      bind(module, name, { kind: 'module', module: addFile(file, childOf(module, name)), visibility: 'public' });
    }
  }

  /** A file of no crate is read as if it were declared where it lies. */
  function addStray(path: string): void {
    const owner = packageOf(path);
    const nearest = foldersAbove(path).flatMap((folder) => byFolder.get(folder) ?? [])[0];
    const parent = nearest?.crate.owner === owner && nearest?.crate.kind !== 'build' ? nearest : undefined;
    const crate: Crate = parent?.crate ?? { id: path, name: '', kind: 'bin', root: path, owner };
    addFile(path, { id: path, crate, parent, stray: true });
  }

  const rootFiles = new Set(crates.map(({ root }) => root));
  const roots = new Map(
    crates.map((crate) => {
      const test = crate.kind === 'test' || crate.kind === 'bench';
      return [crate, addFile(crate.root, { id: crate.id, crate, stray: false, ownsFolder: true, test })];
    }),
  );
  const parentsFirst = (a: string, b: string): number => depthOf(a) - depthOf(b);
  for (const path of [...sources.keys()].sort(parentsFirst)) if (modulesAt(path).length === 0) addStray(path);

  const waysIn = memoize(
    (path: string) => new Map(detailsOf(sources.get(path)).modules.map(({ symbol, within }) => [symbol, within])),
  );
  const modulesAround: Tree['modulesAround'] = (path, owner) => {
    const within = owner === TOP_LEVEL ? '' : waysIn(path).get(owner);
    if (within !== undefined) return modulesAt(path, within);
    return modulesAround(path, sources.get(path)?.symbols[owner]?.parent ?? TOP_LEVEL);
  };
  const byCrate = once(() => groupBy([...byId.values()].flat(), ({ crate }) => crate));
  const modulesOf: Tree['modulesOf'] = (crate) => byCrate().get(crate) ?? [];
  return { roots, modulesOf, withId: (id) => byId.get(id) ?? [], modulesAt, modulesAround, adopted };
}

function childOf(parent: Module, name: string): Joint {
  return { id: `${parent.id}::${name}`, crate: parent.crate, parent, stray: parent.stray };
}

function depthOf(path: string): number {
  return path.split('/').length - (nameOf(path) === 'mod.rs' ? 1 : 0);
}
