import { firstOf } from '../../../support/collections.js';
import { foldersAbove } from '../../../support/paths.js';
import { UNKNOWN_MEANING, type Meaning, type Names } from '../../names.js';
import { HANDED_OVER, OWN_MODULE, OWN_PACKAGE } from '../details.js';
import type { Classes } from './classes.js';
import { BUILTINS } from '../conventions.js';
import type { Locate } from './locate.js';
import type { Modules } from './modules.js';
import { stemOf, type Tree } from './tree.js';
import { findTwins } from './twins.js';

/** What a path such as `shop.views.home` means in a file: the longest module, then names in it. */
export function meaningOfPath(from: string, dotted: string, locate: Locate, modules: Modules): Meaning {
  const parts = dotted.split('.');
  const meaning = firstOf(parts.keys(), (dropped) => {
    const length = parts.length - dropped;
    const location = locate(from, parts.slice(0, length).join('.'));
    return location.kind === 'found' ? modules.follow(modules.scopeOf(location.stems), parts.slice(length)) : undefined;
  });
  return meaning && meaning.kind !== 'absent' ? meaning : UNKNOWN_MEANING;
}

export function createNames(tree: Tree, locate: Locate, modules: Modules, classes: Classes): Names {
  /** The extractor resolves what a file binds itself, so only stars, submodules and built-ins are left. */
  function lookUp(path: string, name: string): Meaning {
    const starred = modules.starred(path, name);
    if (starred.kind !== 'absent') return starred;
    if (BUILTINS.has(name)) return UNKNOWN_MEANING;
    const own = tree.fileOf(stemOf(path)) === path ? modules.member(stemOf(path), name) : UNKNOWN_MEANING;
    return own.kind === 'absent' ? { ...own, searched: [...own.searched, ...starred.searched] } : own;
  }

  return {
    lookup({ path }, name) {
      if (name === OWN_MODULE) return modules.scopeOf([stemOf(path)]);
      if (name.startsWith(HANDED_OVER)) return classes.handedOutside(path, Number(name.slice(HANDED_OVER.length)));
      if (name !== OWN_PACKAGE)
        return name.includes('.') ? meaningOfPath(path, name, locate, modules) : lookUp(path, name);
      const holder = foldersAbove(stemOf(path)).find(tree.isPackage);
      return holder === undefined ? UNKNOWN_MEANING : modules.scopeOf([holder]);
    },
    member: modules.member,
    imported: modules.imported,
    twinsOf: findTwins(tree, modules),
    everythingIn: modules.symbolsIn,
    extensions: ({ path, owner }) => (classes.isInOpenMixin({ path, index: owner }) ? [UNKNOWN_MEANING] : []),
  };
}
