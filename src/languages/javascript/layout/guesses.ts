import { groupBy, once } from '../../../support/collections.js';
import { isInside, nameOf, withoutExtension } from '../../../support/paths.js';

function moduleName(path: string): string {
  return withoutExtension(path).replace(/\/index$/, '');
}

/** Finds the files that a specifier may mean through an alias that only a bundler's config knows. */
export function aliasGuesser(sources: Iterable<string>): (specifier: string, within: string) => string[] {
  const byLastPart = once(() => groupBy(sources, (path) => nameOf(moduleName(path))));
  return (specifier, within) => {
    const spelled = specifier.replace(/\.([cm]?[jt]sx?|vue|svelte|astro)$/, '').replace(/\/index$/, '');
    const tail = spelled.includes('/') ? spelled.slice(spelled.indexOf('/')) : `/${spelled.replace(/^\W+/, '')}`;
    const candidates = byLastPart().get(nameOf(tail)) ?? [];
    return candidates.filter((path) => isInside(path, within) && `/${moduleName(path)}`.endsWith(tail));
  };
}
