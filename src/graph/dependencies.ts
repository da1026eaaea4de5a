import type { Found } from '../languages/names.js';
import { uniqueBy } from '../support/collections.js';
import { isUnread } from './nodes.js';
import type { Dependency, FileLinks, SourceFile } from './types.js';

type Manner = Partial<Pick<Dependency, 'typeOnly' | 'erased' | 'lazy' | 'test'>> &
  Pick<Dependency, 'line' | 'specifier'>;

/** The dependency on what was found, and those on the modules that run on the way to it. */
export function dependenciesOn(found: Found, from: SourceFile, manner: Manner): Dependency[] {
  const outside = found.kind === 'package';
  const direct: Dependency = {
    from,
    target: outside ? `pkg:${found.name}` : (found.folder ?? found.path),
    files: outside ? [] : [found.path, ...((found.folder !== undefined && found.variants) || [])],
    spellings: found.spellings ?? [],
    outside,
    standard: outside && found.standard === true,
    line: manner.line,
    specifier: manner.specifier,
    typeOnly: manner.typeOnly ?? false,
    erased: manner.erased ?? false,
    lazy: manner.lazy ?? false,
    test: manner.test ?? false,
    onTheWay: false,
    guessed: isUnread(from),
  };
  const parents = (!outside && found.parents) || [];
  return [
    direct,
    ...parents.map((path) => ({ ...direct, target: path, files: [path], spellings: [], onTheWay: true })),
  ];
}

export function byLine(a: Dependency, b: Dependency): number {
  return a.line - b.line;
}

/** Repeated uses of one target are cut down to the first. */
export function distinctReliances(relied: readonly Dependency[], file: SourceFile): FileLinks['relied'] {
  const keyOf = ({ target, spellings, test }: Dependency): string => `${target} ${spellings.at(-1)} ${test}`;
  return uniqueBy(relied.toSorted(byLine), keyOf)
    .filter(({ files }) => !files.includes(file.path))
    .map(({ from, ...rest }) => rest);
}
