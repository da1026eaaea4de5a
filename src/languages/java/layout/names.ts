import { TOP_LEVEL, Use } from '../../../facts/types.js';
import { firstOf } from '../../../support/collections.js';
import { UNKNOWN_MEANING, type Meaning, type NamePlace, type Names, type SymbolRef, type Types } from '../../names.js';
import { CONVENTIONS } from '../conventions.js';
import { fieldKey, isCapitalised, packageOfKey, qualified, withoutFieldMark } from '../spelling.js';
import type { JavaFile } from './files.js';
import { relianceOn, type Imports, type Wildcard, type World } from './imports.js';
import type { Inheritance } from './inheritance.js';
import { organisationOf, outsidePackage } from './outside.js';

type ScopeKind = 'package' | 'type';

/** What a package holds depends on the class path, so a scope names the file that asks. */
function scopeOf(kind: ScopeKind, name: string, { path }: JavaFile): string {
  return `${kind} ${name} ${path}`;
}

export function createNames(world: World, imports: Imports, inheritance: Inheritance): Names {
  const { declarationIn, hiddenOverloadsOf, mayHave, mayPassOn } = inheritance;
  const asScope = (kind: ScopeKind, name: string, file: JavaFile): Meaning => ({
    kind: 'scope',
    scope: scopeOf(kind, name, file),
  });

  function lookup(place: NamePlace, key: string, types: Types): Meaning {
    const file = world.fileAt(place.path);
    const packageName = packageOfKey(key);
    if (packageName !== undefined) {
      const isPackage = place.isType || world.hasPackage(file, packageName);
      return isPackage ? asScope('package', packageName, file) : UNKNOWN_MEANING;
    }
    const name = withoutFieldMark(key);
    const memberOf = (type: SymbolRef | undefined): Meaning | undefined =>
      type && types.hasMember(type, key) === 'found' ? { kind: 'member', type, name: key } : undefined;
    const statics = imports.named(file, name).filter(({ isStatic }) => isStatic);
    if (statics.length > 0) {
      return firstOf(statics, ({ holder }) => memberOf(world.typeNamed(file, holder))) ?? UNKNOWN_MEANING;
    }
    const mayBeType = place.isType || isCapitalised(name);
    // Static ones come first, since only they are sure to bring inherited members in.
    const wildcards = imports
      .wildcards(file)
      .filter(({ isStatic }) => isStatic || mayBeType)
      .sort((a, b) => Number(b.isStatic) - Number(a.isStatic));
    const found =
      imports.simpleType(file, name) ??
      firstOf(wildcards, ({ type, line }) => {
        const member = memberOf(type);
        return type && member && { ...member, reliance: relianceOn(type, line) };
      });
    if (found) return found;
    if (isCapitalised(name) && world.startsPackage(name)) return asScope('package', name, file);
    const isElsewhere =
      key !== name ||
      CONVENTIONS.objectMethods.includes(name) ||
      (mayBeType && (file.details.importsModule === true || world.mayBeUnread(file, name))) ||
      (place.isType && mayBeInherited(place, name, types));
    return isElsewhere ? UNKNOWN_MEANING : notFound(file, name, mayBeType, wildcards, types);
  }

  /** A nested type that a class inherits hides any other type of its name. */
  function mayBeInherited({ path, owner }: NamePlace, name: string, types: Types): boolean {
    for (let index = owner; index !== TOP_LEVEL; index = world.symbolAt({ path, index })?.parent ?? TOP_LEVEL) {
      if (types.hasMember({ path, index }, name) === 'found' || mayHave({ path, index }, name)) return true;
    }
    // In an anonymous or local class, the walk has also asked each of its bases for the name.
    return (world.fileAt(path).facts?.references ?? []).some(({ target, use }) => {
      const [root, seenFrom, ...steps] = target;
      const isAsked = (use & Use.optional) !== 0 && root === 'type' && steps.length > 1 && steps.at(-1) === name;
      return isAsked && mayPassOn(path, [root, seenFrom, ...steps.slice(0, -1)], name);
    });
  }

  function notFound(
    file: JavaFile,
    name: string,
    mayBeType: boolean,
    wildcards: readonly Wildcard[],
    types: Types,
  ): Meaning {
    const scopeFor = ({ type, holder }: Wildcard): string => scopeOf(type ? 'type' : 'package', holder, file);
    const absentFrom = (scopes: string[]): Meaning => ({
      kind: 'absent',
      searched: scopes.map((scope) => ({ scope, name })),
    });
    const own = file.details.package;
    // The base's scope would give a type that is not public, although the wildcard never brought it in.
    if (wildcards.some(({ holder }) => world.typeIn(file, holder, name))) return UNKNOWN_MEANING;
    const unsure = wildcards.filter(({ type, holder, isUnlisted }) =>
      type ? types.hasMember(type, name) === 'unknown' : isUnlisted || isSplit(file, holder),
    );
    if (unsure.length === 0 && !(mayBeType && isSplit(file, own))) {
      return absentFrom([...(mayBeType ? [scopeOf('package', own, file)] : []), ...wildcards.map(scopeFor)]);
    }
    // The wildcard of a package that is gone is broken, whatever else may supply the name.
    const gone = unsure.filter(
      ({ holder, isUnlisted, isStatic }) =>
        isUnlisted && !isStatic && organisationOf(holder) === organisationOf(own) && !world.mayBeOutside(file, holder),
    );
    return gone.length > 0 ? absentFrom(gone.map(scopeFor)) : UNKNOWN_MEANING;
  }

  function isSplit(file: JavaFile, packageName: string): boolean {
    return world.hasPackage(file, packageName) && world.mayBeOutside(file, packageName);
  }

  function inPackage(file: JavaFile, packageName: string, name: string): Meaning {
    const symbol = world.typeIn(file, packageName, name);
    if (symbol) return { kind: 'symbol', symbol, reliance: relianceOn(symbol) };
    const whole = qualified(packageName, name);
    if (world.startsPackage(whole)) return asScope('package', whole, file);
    const mayBeOutside = world.mayBeOutside(file, packageName);
    const isUnread = world.mayBeUnread(file, name);
    const isOutside = !world.isOwn(file, packageName) || (mayBeOutside && !isUnread);
    const reliance = isOutside ? { on: outsidePackage(whole) } : undefined;
    if (mayBeOutside || isUnread) return { kind: 'unknown', reliance };
    return { kind: 'absent', searched: [{ scope: scopeOf('package', packageName, file), name }], reliance };
  }

  function inType(file: JavaFile, typeName: string, name: string, types: Types): Meaning {
    const outer = world.outerType(file, typeName)?.type;
    const type = world.typeNamed(file, typeName);
    if (!outer || !type) return UNKNOWN_MEANING;
    if (declarationIn(type, name)) return { kind: 'member', type, name };
    const answers = [name, fieldKey(name)].map((key) => types.hasMember(type, key));
    // A field is no symbol, so the top-level type stands for it.
    if (answers.includes('found')) return { kind: 'symbol', symbol: outer };
    if (answers.includes('unknown')) return UNKNOWN_MEANING;
    return { kind: 'absent', searched: [{ scope: scopeOf('type', typeName, file), name }] };
  }

  return {
    seesEnclosingMembers: true,
    consults: ({ use, target: [root] }) => (use & Use.optional) !== 0 && root === 'type',
    lookup,
    membersOfOutside: inheritance.membersOfOutside,
    member(scope, name, types) {
      const [kind, holder = '', ...path] = scope.split(' ');
      const file = world.fileAt(path.join(' '));
      return kind === 'type' ? inType(file, holder, name, types) : inPackage(file, holder, withoutFieldMark(name));
    },
    imported(path, importIndex) {
      const file = world.fileAt(path);
      const holder = file.facts?.imports[importIndex]?.specifier.replace(/\.[^.]*$/, '') ?? '';
      return asScope(world.outerType(file, holder) ? 'type' : 'package', holder, file);
    },
    twinsOf: (symbol) => [...variantsOf(world, symbol), ...hiddenOverloadsOf(symbol)],
  };
}

function variantsOf(world: World, member: SymbolRef): SymbolRef[] {
  const { parent = TOP_LEVEL, name = '' } = world.symbolAt(member) ?? {};
  if (parent === TOP_LEVEL) return world.variantsOf(member);
  const holders = variantsOf(world, { path: member.path, index: parent });
  return holders.flatMap((holder) => world.childOf(holder, name) ?? []);
}
