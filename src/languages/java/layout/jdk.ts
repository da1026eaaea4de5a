import jdkMembers from './jdk-members.json';
import jdkTypes from './jdk-types.json';

function setsOf(lists: Record<string, string>): Map<string, Set<string>> {
  return new Map(Object.entries(lists).map(([name, list]) => [name, new Set(list.split(' '))]));
}

const TYPES = setsOf(jdkTypes);
const MEMBERS = setsOf(jdkMembers);

/** The types of a common package of the JDK. Undefined for any other package. */
export function jdkTypesIn(packageName: string): ReadonlySet<string> | undefined {
  return TYPES.get(packageName);
}

/** The methods, fields and nested types that a common base of the JDK passes on. Undefined for any other type. */
export function jdkMembersOf(qualifiedName: string): ReadonlySet<string> | undefined {
  return MEMBERS.get(qualifiedName);
}
