import type { SourceFile } from '../../graph/types.js';
import { once } from '../../support/collections.js';
import type { Side } from '../rule.js';

export interface Shipping {
  /** Imports lead to it from where a program or library starts. */
  isShipped(file: SourceFile): boolean;
  /** They lead to it from tests, and from no such start although its project has one. */
  isOnlyForTests(file: SourceFile): boolean;
}

/** Nothing is searched until something is asked. */
export function shippedFiles({ graph, entries, isTest }: Side): Shipping {
  const loadedBy = (starts: readonly SourceFile[]): Set<SourceFile> => {
    const loaded = new Set(starts);
    for (const file of loaded) {
      const paths = graph.dependenciesOf(file).flatMap(({ files, erased }) => (erased ? [] : files));
      for (const target of paths.flatMap((path) => graph.fileAt(path) ?? [])) loaded.add(target);
    }
    return loaded;
  };
  const starts = once(() =>
    [
      ...entries.map(({ file }) => file),
      ...graph.entryPoints.flatMap(({ path, kind }) => (kind === 'tool' ? [] : (graph.fileAt(path) ?? []))),
    ].filter((file) => !isTest(file)),
  );
  const started = once(() => new Set(starts().map(({ project }) => project)));
  const shipped = once(() => loadedBy(starts()));
  const tested = once(() => loadedBy(graph.files.filter(isTest)));
  return {
    isShipped: (file) => shipped().has(file),
    isOnlyForTests: (file) => started().has(file.project) && !shipped().has(file) && tested().has(file),
  };
}
