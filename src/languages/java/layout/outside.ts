import { groupBy, memoize } from '../../../support/collections.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { Found } from '../../names.js';
import { prefixesOf } from '../../shared/symbol-index.js';
import { CONVENTIONS } from '../conventions.js';
import { isUnder, packageLength } from '../spelling.js';
import type { Catalog } from './catalog.js';
import type { JavaFile } from './files.js';
import type { Coordinates } from './manifest.js';
import type { Module, Modules } from './modules.js';

/** Whose a package is. Coordinates do not say which packages a library has, so this goes by likeness of names. */
export interface Ownership {
  /** A library or the JDK may have types in it. */
  mayBeOutside(from: JavaFile, packageName: string): boolean;
  /** It is among the packages that the file's module and those it depends on write, or generate. */
  isOwn(from: JavaFile, packageName: string): boolean;
}

const isStandardPrefix = anyGlobMatcher(CONVENTIONS.standardPackages);
const isStandard = memoize((name: string) => prefixesOf(name, '.').some(isStandardPrefix));

export function packageOf(qualifiedName: string): string {
  const segments = qualifiedName.split('.');
  return segments.slice(0, Math.max(1, packageLength(segments))).join('.');
}

export function outsidePackage(qualifiedName: string): Extract<Found, { kind: 'package' }> {
  const spellings = prefixesOf(qualifiedName.replace(/\.\*$/, ''), '.');
  return { kind: 'package', name: packageOf(qualifiedName), spellings, standard: isStandard(qualifiedName) };
}

export function createOwnership(files: readonly JavaFile[], catalog: Catalog, { classPathOf }: Modules): Ownership {
  const shipped = groupBy(
    files.filter(({ isTest, isResource, details }) => !isTest && !isResource && details.package !== ''),
    ({ module }) => module,
  );
  const rootOf = memoize((module: Module) => rootPackageOf(shipped.get(module) ?? []));
  const around = memoize((module: Module) => {
    const members = [...classPathOf(module).keys()];
    const roots = new Set(members.flatMap((member) => rootOf(member) ?? []));
    const libraries = members.flatMap((member) => member.libraries);
    return {
      isUnderRoot: memoize((name: string) => prefixesOf(name, '.').some((prefix) => roots.has(prefix))),
      isNamedAfter: memoize((name: string) => libraries.some((library) => isNamedAfter(library, name))),
      resembles: memoize((name: string) => libraries.some((library) => resembles(library, name))),
      organisations: new Set(libraries.map(({ group }) => organisationOf(group))),
    };
  });
  return {
    isOwn: (from, name) => catalog.hasPackage(from, name) || around(from.module).isUnderRoot(name),
    mayBeOutside(from, name) {
      const { isUnderRoot, isNamedAfter, resembles, organisations } = around(from.module);
      if (isNamedAfter(name)) return true;
      if (catalog.hasPackage(from, name)) return false;
      if (isStandard(name) || resembles(name)) return true;
      if (isUnderRoot(name)) return false;
      const organisation = organisationOf(name);
      return organisation === organisationOf(from.details.package || (rootOf(from.module) ?? ''))
        ? organisations.has(organisation)
        : organisations.size > 0;
    },
  };
}

function isDomain(segment: string): boolean {
  return segment.length === 2 || CONVENTIONS.domains.includes(segment);
}

/** `com.acme` of `com.acme.shop`, and `shop` of `shop.web`. */
export function organisationOf(name: string): string {
  const [first = '', second = ''] = name.split('.');
  return isDomain(first) ? `${first}.${second}` : first;
}

/** What the names of all packages of some files start with, unless unrelated packages may start so too. */
function rootPackageOf(files: readonly JavaFile[]): string | undefined {
  const names = [...new Set(files.map(({ details }) => details.package))];
  const root = prefixesOf(names[0] ?? '', '.').findLast((prefix) => names.every((name) => isUnder(name, prefix)));
  const segments = root?.split('.') ?? [];
  return root && (segments.length > 2 || !isDomain(segments[0] ?? '')) ? root : undefined;
}

/** As `com.acme:shop-pricing` is after `com.acme.shop.pricing`. */
function isNamedAfter({ group, artifact }: Coordinates, packageName: string): boolean {
  const lastWord = artifact.split(/[-.]/).at(-1) ?? '';
  return organisationOf(group) === organisationOf(packageName) && packageName.split('.').includes(lastWord);
}

function resembles({ group, artifact }: Coordinates, packageName: string): boolean {
  const segments = packageName.split('.');
  const isSpelledOut = (name: string): boolean => name.split('-').every((word) => segments.includes(word));
  return isUnder(packageName, group) || isSpelledOut(artifact) || isSpelledOut(group.split('.').at(-1) ?? '');
}
