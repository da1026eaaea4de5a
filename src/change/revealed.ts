import { isUndeclared } from '../graph/dependencies.js';
import type { Dependency, Graph, SourceFile } from '../graph/types.js';
import type { Resolution } from '../languages/language.js';
import type { Pairing } from './pairing.js';

/**
 * The dependencies that the base had although Gate could not follow them, and that the head's settings reveal: an
 * alias that a tsconfig now declares, or a manifest that was mended. Each is given as a guess of the base.
 */
export function revealedDependencies(base: Graph, head: Graph, pairing: Pairing): Dependency[] {
  const mayReveal = (file: SourceFile): boolean => {
    const earlier = pairing.fileBefore(file);
    const isSame = earlier?.facts === file.facts && earlier.resolutions === file.resolutions && !file.layout.names;
    return !isSame && earlier?.resolutions.some(isLost) === true;
  };
  return head.files
    .filter(mayReveal)
    .flatMap(head.dependenciesOf)
    .flatMap((link) => {
      const { specifier, files } = link;
      const from = link.outside || specifier.startsWith('.') ? undefined : pairing.fileBefore(link.from);
      const resolution = from?.resolutions[from.facts.imports.findIndex((fact) => fact.specifier === specifier)];
      return from && isLost(resolution) && files.every((path) => base.paths.has(path))
        ? [{ ...link, from, guessed: true }]
        : [];
    });
}

function isLost(resolution: Resolution | undefined): boolean {
  return resolution?.kind === 'unresolved' || isUndeclared(resolution);
}
