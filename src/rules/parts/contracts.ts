import { PACKAGE_PREFIX, type Contract } from '../../config/types.js';
import type { Dependency } from '../../graph/types.js';
import { firstOf } from '../../support/collections.js';
import { patternMatcher } from '../../support/patterns.js';

type Target = Pick<Dependency, 'target' | 'files' | 'spellings' | 'outside' | 'standard'>;

/** Gives what a pattern matched: a file, a folder or a package. */
type Matcher = (target: Target) => string | undefined;

/** A contract as it bears on one importing file. */
export interface Binding {
  /** Why the target is ruled out, as a phrase. */
  objection(target: Target): string | undefined;
  fix: string;
}

const REMOVE_OR_MOVE = 'Remove the import, or move the code that needs it to a place that may have it.';

function asTarget(path: string): Target {
  return { target: path, files: [], spellings: [], outside: false, standard: false };
}

function matcherOf(pattern: string): Matcher {
  if (!pattern.startsWith(PACKAGE_PREFIX)) {
    const match = patternMatcher(pattern);
    // A folder that is imported whole is also named by a pattern that covers all its files. `a/*` means what is in `a`.
    const coversAll = (files: readonly string[]): boolean =>
      !pattern.endsWith('*') && files.length > 0 && files.every((file) => match(file) !== undefined);
    return ({ target, files, outside }) =>
      outside ? undefined : (match(target) ?? (coversAll(files) ? match(files[0] ?? '') : undefined));
  }
  const match = patternMatcher(pattern.slice(PACKAGE_PREFIX.length));
  return ({ spellings }) => firstOf(spellings, (name) => (match(name) === undefined ? undefined : pattern));
}

/** Where patterns overlap, the deepest match wins. */
function deepestMatcher(patterns: readonly string[]): Matcher {
  const matchers = patterns.map(matcherOf);
  return (target) => matchers.flatMap((match) => match(target) ?? []).sort((a, b) => b.length - a.length)[0];
}

/** Gives undefined for a file that the contract is not about. Its `except` is the caller's to apply. */
export function compileContract(contract: Contract): (importer: string) => Binding | undefined {
  const bind = bindingOf(contract);
  return (importer) => bind(asTarget(importer));
}

function bindingOf(contract: Contract): (importer: Target) => Binding | undefined {
  const { layers, independent, protect, expose = [], from = [], forbid, only = [] } = contract;
  if (layers) return layered(layers);
  if (independent) return apart(deepestMatcher(independent));
  if (protect) return guarded(deepestMatcher(protect), expose);
  const isSubject = deepestMatcher(from);
  const binding = forbid ? forbidding(forbid) : allowing(isSubject, only);
  return (importer) => (isSubject(importer) === undefined ? undefined : binding);
}

function layered(layers: readonly string[][]): (importer: Target) => Binding | undefined {
  const matchers = layers.map(deepestMatcher);
  const layerOf = (target: Target): { level: number; name: string } | undefined =>
    matchers
      .flatMap((match, level) => [match(target) ?? []].flat().map((name) => ({ level, name })))
      .sort((a, b) => b.name.length - a.name.length)[0];
  return (importer) => {
    const own = layerOf(importer);
    if (!own) return undefined;
    return {
      objection(target) {
        const other = layerOf(target);
        return other && other.level < own.level ? `${other.name} is a layer above ${own.name}` : undefined;
      },
      fix: 'Move what is needed into this layer or a lower one, or have the higher layer pass it in.',
    };
  };
}

function apart(partOf: Matcher): (importer: Target) => Binding | undefined {
  return (importer) => {
    const own = partOf(importer);
    if (own === undefined) return undefined;
    return {
      objection(target) {
        const other = partOf(target);
        return other === undefined || other === own ? undefined : `${own} and ${other} must stay independent`;
      },
      fix: 'Move what both parts need to a place outside them.',
    };
  };
}

function guarded(areaOf: Matcher, expose: readonly string[]): (importer: Target) => Binding {
  const exposed = deepestMatcher(expose);
  return (importer) => ({
    objection(target) {
      const area = areaOf(target);
      const isAllowed = area === undefined || areaOf(importer) !== undefined || exposed(target) !== undefined;
      return isAllowed ? undefined : `${area} does not expose it`;
    },
    fix:
      expose.length > 0
        ? `Import it through ${expose.join(' or ')}.`
        : 'Remove the import, or list the file under `expose`.',
  });
}

function forbidding(forbid: readonly string[]): Binding {
  const forbidden = deepestMatcher(forbid);
  return {
    objection(target) {
      const match = forbidden(target);
      return match === undefined ? undefined : `${match} is forbidden here`;
    },
    fix: REMOVE_OR_MOVE,
  };
}

function allowing(isSubject: Matcher, only: readonly string[]): Binding {
  const allowed = deepestMatcher(only);
  const limitsPackages = only.some((pattern) => pattern.startsWith(PACKAGE_PREFIX));
  return {
    objection(target) {
      const isFree = target.standard || (target.outside && !limitsPackages);
      if (isFree || (isSubject(target) ?? allowed(target)) !== undefined) return undefined;
      return only.length > 0 ? `only ${only.join(', ')} may be imported here` : 'nothing else may be imported here';
    },
    fix: REMOVE_OR_MOVE,
  };
}
