import { CONVENTIONS } from '../conventions.js';

const KNOWN_MODULES = new Map(Object.entries(CONVENTIONS.modulesOf));

/** The normalised name at the start of a requirement such as `Flask_Login[x]>=1`. Empty for any other line. */
export function distributionIn(requirement: string): string {
  const [, name = ''] = /^\s*(?:- )?"?([A-Za-z0-9][\w.-]*)/.exec(requirement) ?? [];
  return name.toLowerCase().replace(/[-_.]+/g, '-');
}

export function moduleKey(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}

/** The keys of the top-level modules that a distribution installs, if it is named in the usual way. */
export function likelyKeysOf(distribution: string): string[] {
  const bare = distribution.replace(/^(python|py)-|-(python|py)$/g, '');
  return [distribution, bare, ...(KNOWN_MODULES.get(distribution) ?? [])].map(moduleKey);
}

/** The likely keys and looser ones: `jwt` of `pyjwt`, `google` of `google-cloud-storage`. */
export function possibleKeysOf(distribution: string): string[] {
  const bare = distribution.replace(/^(python|py|django)-?|-?(python|py)$/g, '');
  const firstWords = [distribution, bare].map((name) => name.replace(/-.*/, ''));
  return [...likelyKeysOf(distribution), ...[bare, ...firstWords].map(moduleKey)];
}
