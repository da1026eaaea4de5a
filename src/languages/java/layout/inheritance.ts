import { TOP_LEVEL, type Expression } from '../../../facts/types.js';
import { firstOf, getOrAdd } from '../../../support/collections.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { SymbolRef } from '../../names.js';
import { CONVENTIONS } from '../conventions.js';
import { ANY_TYPE } from '../details.js';
import { packageOfKey, qualified } from '../spelling.js';
import type { Imports, World } from './imports.js';
import { jdkMembersOf, jdkTypesIn } from './jdk.js';

const isGeneratedMember = anyGlobMatcher(CONVENTIONS.addedTypes);

/** What the graph's own hierarchy cannot tell, since it knows members by name alone. */
export interface Inheritance {
  /** The method or nested type of a name, own or inherited. */
  declarationIn(type: SymbolRef, name: string): SymbolRef | undefined;
  /** The inherited methods of a method's name that it does not override, and that a call of it may mean. */
  hiddenOverloadsOf(method: SymbolRef): SymbolRef[];
  /** All that a base from outside the repository passes on, if Gate knows that. */
  membersOfOutside(path: string, base: Expression): ReadonlySet<string> | undefined;
  /** Whether a type has a nested type of a name, or may get one from a generator or a base that Gate cannot see. */
  mayHave(type: SymbolRef, name: string): boolean;
  /** The same for a type that an expression names. */
  mayPassOn(path: string, base: Expression, name: string): boolean;
}

export function createInheritance(world: World, imports: Imports): Inheritance {
  const keyOf = ({ path, index }: SymbolRef): string => `${index} ${path}`;
  const lineages = new Map<string, SymbolRef[]>();

  function typeInScope(path: string, owner: number, name: string): SymbolRef | undefined {
    for (let index = owner; index !== TOP_LEVEL; index = world.symbolAt({ path, index })?.parent ?? TOP_LEVEL) {
      const nested = declarationIn({ path, index }, name);
      if (nested && world.symbolAt(nested)?.kind !== 'constructor') return nested;
    }
    const file = world.fileAt(path);
    const meaning = imports.simpleType(file, name);
    if (meaning) return meaning.kind === 'symbol' ? meaning.symbol : undefined;
    const others = [...imports.named(file, name), ...imports.wildcards(file)];
    return firstOf(others, ({ holder }) => world.typeNamed(file, `${holder}.${name}`));
  }

  function baseNamedBy(path: string, [root, owner, first = '', ...rest]: Expression): SymbolRef | undefined {
    if (root !== 'type') return undefined;
    if (packageOfKey(first) !== undefined) return world.typeNamed(world.fileAt(path), first + rest.join('.'));
    return rest.reduce((holder, name) => holder && world.childOf(holder, name), typeInScope(path, owner, first));
  }

  function lineageOf(start: SymbolRef): SymbolRef[] {
    return getOrAdd(lineages, keyOf(start), () => {
      // A type that extends itself must not be asked for ever.
      lineages.set(keyOf(start), [start]);
      const found = new Map([[keyOf(start), start]]);
      for (const type of found.values()) {
        const bases = world.symbolAt(type)?.bases?.flatMap((base) => baseNamedBy(type.path, base) ?? []);
        for (const base of bases ?? []) getOrAdd(found, keyOf(base), () => base);
      }
      return [...found.values()];
    });
  }

  function declarationIn(type: SymbolRef, name: string): SymbolRef | undefined {
    return firstOf(lineageOf(type), (holder) => world.childOf(holder, name));
  }

  function qualifiedNameOf(path: string, [root, , first = '', ...rest]: Expression): string | undefined {
    if (root !== 'type') return undefined;
    if (packageOfKey(first) !== undefined) return first + rest.join('.');
    const file = world.fileAt(path);
    const holders = [...imports.wildcards(file).map(({ holder }) => holder), 'java.lang'];
    const holder = imports.named(file, first)[0]?.holder ?? holders.find((one) => jdkTypesIn(one)?.has(first));
    return holder && qualified(holder, [first, ...rest].join('.'));
  }

  const membersOfOutside: Inheritance['membersOfOutside'] = (path, base) =>
    jdkMembersOf(qualifiedNameOf(path, base) ?? '');
  const mayBeOutside = (path: string, base: Expression, name: string): boolean =>
    membersOfOutside(path, base)?.has(name) ?? true;
  const mayHave: Inheritance['mayHave'] = (start, name) =>
    lineageOf(start).some((type) => {
      const { bases = [], open, name: own } = world.symbolAt(type) ?? {};
      const isDeclared = name !== own && world.childOf(type, name) !== undefined;
      const isGenerated = open === true && isGeneratedMember(name);
      return (
        isDeclared ||
        isGenerated ||
        bases.some((base) => !baseNamedBy(type.path, base) && mayBeOutside(type.path, base, name))
      );
    });

  const overloadsOf = ({ path, index }: SymbolRef): string[][] => world.fileAt(path).details.overloads[index] ?? [];
  return {
    declarationIn,
    membersOfOutside,
    mayHave,
    mayPassOn(path, base, name) {
      const type = baseNamedBy(path, base);
      return type ? mayHave(type, name) : mayBeOutside(path, base, name);
    },
    hiddenOverloadsOf(method) {
      const { kind, name = '', parent = TOP_LEVEL } = world.symbolAt(method) ?? {};
      if (kind !== 'method') return [];
      const isOverridden = (inherited: readonly string[]): boolean =>
        overloadsOf(method).some((own) => fits(own, inherited));
      return lineageOf({ path: method.path, index: parent })
        .slice(1)
        .flatMap((base) => world.childOf(base, name) ?? [])
        .filter((inherited) => !overloadsOf(inherited).every(isOverridden));
    },
  };
}

function fits(own: readonly string[], inherited: readonly string[]): boolean {
  return own.length === inherited.length && inherited.every((type, index) => type === ANY_TYPE || type === own[index]);
}
