import type { Dependency, Graph } from '../graph/types.js';
import type { Pairing } from './pairing.js';

/**
 * The dependencies that the base had although Gate could not follow them, and that the head's settings reveal: an
 * alias that a tsconfig now declares, or a manifest that was mended. Each is given as a guess of the base.
 */
export function revealedDependencies(base: Graph, head: Graph, pairing: Pairing): Dependency[] {
  return head.dependencies.flatMap((link) => {
    const { specifier, files } = link;
    const from = link.outside || specifier.startsWith('.') ? undefined : pairing.fileBefore(link.from);
    const resolution = from?.resolutions[from.facts.imports.findIndex((fact) => fact.specifier === specifier)];
    const wasLost = resolution?.kind === 'unresolved' || (resolution?.kind === 'package' && !resolution.declared);
    return from && wasLost && files.every((path) => base.paths.has(path)) ? [{ ...link, from, guessed: true }] : [];
  });
}
