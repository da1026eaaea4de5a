import { TOP_LEVEL } from '../../../facts/types.js';
import { firstOf } from '../../../support/collections.js';
import { wordsIn } from '../../../support/text.js';
import { UNKNOWN_MEANING, type Meaning, type NamePlace, type Names, type Types } from '../../names.js';
import { CONVENTIONS } from '../conventions.js';
import { GLOBAL_NAMESPACE, OTHER_PARTS, PROGRAM_CLASS, splitNameBeside } from '../details.js';
import { joinDotted, outerOf } from '../dotted.js';
import type { Absence } from './absence.js';
import type { Catalogue, DeclaredType } from './catalogue.js';
import type { Outside } from './outside.js';
import type { Sight } from './sight.js';

const INHERITED_NAMES = new Set(wordsIn(CONVENTIONS.inheritedNames));

/** A scope is a namespace as one file sees it, since that depends on the file's project. */
function namespaceMeaning(path: string, namespace: string): Meaning {
  return { kind: 'scope', scope: `:${namespace}:${path}` };
}

function typeMeaning(type: DeclaredType, line?: number): Meaning {
  return { kind: 'symbol', symbol: type, reliance: { on: { kind: 'file', path: type.path }, line } };
}

export function createNames(catalogue: Catalogue, sight: Sight, outside: Outside, absence: Absence): Names {
  const { find, anyTypeUnder, declarationsAt, partsOf, detailsAt, sources } = catalogue;

  function typeOrNamespace(path: string, block: number, name: string): Meaning | undefined {
    const found = sight.findName(path, block, name);
    if (!found) return outside.isNamespace(name) ? namespaceMeaning(path, name) : undefined;
    if ('type' in found) return typeMeaning(found.type, found.line);
    return 'namespace' in found ? namespaceMeaning(path, found.namespace) : UNKNOWN_MEANING;
  }

  function staticMember({ path, owner }: NamePlace, block: number, name: string, types: Types): Meaning | undefined {
    const program = owner === TOP_LEVEL ? find(path, PROGRAM_CLASS) : undefined;
    const imported = sight
      .levelsOf(path, block)
      .flatMap(({ directives }) => directives.filter(({ kind }) => kind === 'static'));
    return firstOf([{ type: program, line: undefined }, ...imported], ({ type, line }): Meaning | undefined =>
      type && types.hasMember(type, name) === 'found'
        ? { kind: 'member', type, name, reliance: { on: { kind: 'file', path: type.path }, line } }
        : undefined,
    );
  }

  /** `User.Identity` in a class with a base from outside more likely starts at a property than at a class `User`. */
  function mayBeInherited({ path, owner }: NamePlace, name: string, types: Types): boolean {
    const symbols = sources.get(path)?.symbols ?? [];
    const index = declarationsAt({ path, index: owner }).length > 0 ? owner : (symbols[owner]?.parent ?? TOP_LEVEL);
    return INHERITED_NAMES.has(name) && index !== TOP_LEVEL && types.hasMember({ path, index }, name) === 'unknown';
  }

  /** A type that is partial and has one part has another that a build generates. */
  function otherParts(path: string, index: number): Meaning {
    const [type] = declarationsAt({ path, index });
    const parts = type ? partsOf(type).filter(({ arity }) => arity === type.arity) : [];
    return type && parts.length > 1 ? { kind: 'symbol', symbol: type } : UNKNOWN_MEANING;
  }

  return {
    seesEnclosingMembers: true,
    lookup(place, spelled, types) {
      const { path, isType } = place;
      const { type: beside, name } = splitNameBeside(spelled);
      if (name === GLOBAL_NAMESPACE) return namespaceMeaning(path, '');
      if (name === OTHER_PARTS) return otherParts(path, beside ?? TOP_LEVEL);
      const blocks = sight.blocksOf(path, beside ?? place.owner);
      const mayBeType = sight.aritiesOf(path, name) !== undefined;
      const meaning = firstOf(
        blocks,
        (block) =>
          (mayBeType ? typeOrNamespace(path, block, name) : undefined) ??
          (isType ? undefined : staticMember(place, block, name, types)),
      );
      if (!meaning) return absence.ofFreeName(path, blocks[0] ?? 0, name, isType);
      return !isType && mayBeInherited(place, name, types) ? { ...meaning, reliance: undefined } : meaning;
    },
    member(scope, name) {
      const recalled = absence.recall(scope, name);
      if (recalled) return recalled;
      const [, namespace = '', ...rest] = scope.split(':');
      const path = rest.join(':');
      const fullName = joinDotted(namespace, name);
      const type = find(path, fullName, sight.aritiesOf(path, name));
      if (type) return typeMeaning(type);
      if (anyTypeUnder(path, fullName) || outside.isNamespace(fullName)) return namespaceMeaning(path, fullName);
      const isOwn = anyTypeUnder(path, namespace.replace(/\..*/, '')) && !outside.mayFill(path, namespace);
      if (isOwn) return absence.ofMember(path, namespace, name);
      // A namespace that the repository shares with a package may just as well be filled by generated code.
      const isShared = catalogue.hasTypesIn(path, namespace);
      return isShared ? UNKNOWN_MEANING : { kind: 'unknown', reliance: { on: outside.packageOf(path, fullName) } };
    },
    imported(path, index) {
      const using = detailsAt(path).usings[index];
      if (!using) return UNKNOWN_MEANING;
      const outer = outerOf(sight.directiveOf(path, using).fullName);
      const holder = find(path, outer);
      return holder ? { kind: 'symbol', symbol: holder } : namespaceMeaning(path, outer);
    },
  };
}
