import type { Facts } from '../../../facts/types.js';
import { getOrAdd, groupBy } from '../../../support/collections.js';
import { folderOf, nameOf } from '../../../support/paths.js';
import { detailsOf, type Details } from '../details.js';
import { CONVENTIONS } from './conventions.js';

/** How a file is built. Each role sees the names of its own files and of those before it. */
export const Role = { built: 0, test: 1, apart: 2 } as const;
export type Role = (typeof Role)[keyof typeof Role];

export interface GoFile {
  path: string;
  facts: Facts;
  details: Details;
  role: Role;
  package: Package;
}

/** The files of one folder that share a package name, under all build tags at once. */
export interface Package {
  /** The same in every snapshot. */
  key: string;
  folder: string;
  name: string;
  files: GoFile[];
  /** Without tests, and without files that are kept apart. */
  built: GoFile[];
}

export interface Packages {
  files: ReadonlyMap<string, GoFile>;
  byKey: ReadonlyMap<string, Package>;
  /** By folder: the package that importing it gives. */
  importable: ReadonlyMap<string, Package>;
}

export function isForTools({ constraint = '' }: Details): boolean {
  const outermost = constraint.replace(/^([^(]*)\(.*\)/, '$1');
  return !outermost.includes('||') && outermost.split('&&').some((tag) => CONVENTIONS.toolTags.includes(tag.trim()));
}

function roleOf(path: string, details: Details): Role {
  if (isForTools(details) || /^[_.]/.test(nameOf(path))) return Role.apart;
  return path.endsWith('_test.go') ? Role.test : Role.built;
}

export function groupPackages(sources: ReadonlyMap<string, Facts>): Packages {
  const files = new Map<string, GoFile>();
  const byKey = new Map<string, Package>();
  const importable = new Map<string, Package>();
  const all = [...sources].map(([path, facts]) => {
    const details = detailsOf(facts);
    return { path, facts, details, role: roleOf(path, details) };
  });
  for (const [folder, own] of groupBy(all, ({ path }) => folderOf(path))) {
    const usual = usualName(own.flatMap(({ role, details }) => (role === Role.built && details.package) || []));
    for (const source of own) {
      const name = source.details.package ?? usual;
      const key = `${folder}\0${name}`;
      const owner = getOrAdd(byKey, key, () => ({ key, folder, name, files: [], built: [] }));
      const file = { ...source, package: owner };
      files.set(file.path, file);
      owner.files.push(file);
      if (file.role !== Role.built) continue;
      owner.built.push(file);
      if (name === usual) importable.set(folder, owner);
    }
  }
  return { files, byKey, importable };
}

/** Build tags may put a program beside a library. */
function usualName(names: readonly string[]): string {
  const libraries = [...groupBy(names, (name) => name)].filter(([name]) => name !== 'main');
  return libraries.sort(([, a], [, b]) => b.length - a.length)[0]?.[0] ?? names[0] ?? '';
}
