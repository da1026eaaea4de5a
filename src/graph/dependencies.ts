import type { Resolution } from '../languages/language.js';
import type { Found } from '../languages/names.js';
import { groupBy, once, uniqueBy } from '../support/collections.js';
import { isUnread } from './nodes.js';
import type { Dependency, FileLinks, Graph, SourceFile } from './types.js';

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

/** A graph with more dependencies, before or after each file's own. Their files need not be the graph's. */
export function withDependencies(graph: Graph, added: readonly Dependency[], place: 'first' | 'last'): Graph {
  if (added.length === 0) return graph;
  const byFile = groupBy(added, ({ from }) => from);
  const isOwn = (file: SourceFile): boolean => graph.fileAt(file.path) === file;
  const joined = (own: readonly Dependency[], more: readonly Dependency[] = []): Dependency[] =>
    place === 'first' ? [...more, ...own] : [...own, ...more];
  return {
    ...graph,
    dependencies: once(() => joined(graph.dependencies(), added)),
    dependenciesOf: (file) => joined(isOwn(file) ? graph.dependenciesOf(file) : [], byFile.get(file)),
    mayDependOn: (file) => [
      ...(isOwn(file) ? graph.mayDependOn(file) : []),
      ...(byFile.get(file) ?? []).flatMap(({ files }) => files),
    ],
  };
}

/** An import that passes for a package which no manifest asks for. */
export function isUndeclared(resolution: Resolution | undefined): boolean {
  return resolution?.kind === 'package' && !resolution.declared;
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
