import { isExported } from '../details.js';
import { CONVENTIONS, STANDARD_INTERFACES } from './conventions.js';
import { Role, type GoFile, type Package } from './packages.js';
import type { Scopes } from './scopes.js';
import type { Declared, TypeSystem } from './types.js';

/** A symbol that is needed without being named, and what needs it. */
export type Keeping = [kept: Declared | undefined, keeper: Declared | undefined];

const CALLED_BY_NAME = new Set(CONVENTIONS.calledByName);

/** The methods that may fulfil an interface outside the repository live with their type. */
export function keptForOutsiders(types: TypeSystem, meetsOutsiders: (owner: Package) => boolean): Keeping[] {
  return types.all
    .filter(({ fact }) => fact.kind === 'class')
    .flatMap((type) => {
      const methods = types.methodsOf(type);
      const names = meetsOutsiders(type.file.package) ? [...methods.keys()] : standardMethodsAmong(methods);
      const demanded = names.flatMap((name) => methods.get(name) ?? []).filter(({ fact }) => isExported(fact.name));
      return demanded.map((method): Keeping => [method, type]);
    });
}

function standardMethodsAmong(methods: ReadonlyMap<string, unknown>): string[] {
  const met = STANDARD_INTERFACES.filter(({ required }) => required.every((name) => methods.has(name)));
  return [
    ...[...methods.keys()].filter((name) => CALLED_BY_NAME.has(name)),
    ...met.flatMap(({ required, optional }) => [...required, ...optional]),
  ];
}

/** The values of an enumeration live together and with their type: deleting one would renumber the rest. */
export function keptAsEnumerated(
  { path, details, package: owner }: GoFile,
  types: TypeSystem,
  scopes: Scopes,
): Keeping[] {
  return details.enumerations.flatMap((indexes) =>
    indexes
      .map((index) => types.at({ path, index }))
      .flatMap((member, position, members): Keeping[] => {
        const type = member?.fact.type && types.at(scopes.symbolNamedBy(path, member.fact.type));
        return [
          [member, members.at(position - 1)],
          [member, type?.fact.kind === 'class' && type.file.package === owner ? type : undefined],
        ];
      }),
  );
}

/** The tests of a package run its `init` functions, even if nothing imports it. */
export function keptByTests(owner: Package, types: TypeSystem, scopes: Scopes): Keeping[] {
  const tests = owner.files.find(({ role, facts }) => role === Role.test && facts.symbols.length > 0);
  const test = tests && types.at({ path: tests.path, index: 0 });
  return scopes.declarationsOf(owner, 'init').map((init) => [types.at(init), test]);
}
