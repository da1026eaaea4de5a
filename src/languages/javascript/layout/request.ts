import { firstOf } from '../../../support/collections.js';
import type { Resolution } from '../../language.js';
import type { Aliases } from './aliases.js';
import { findSource, type Tree } from './outputs.js';
import { mainTargets } from './package-maps.js';
import type { Package } from './packages.js';
import { siteTargets, type Sites } from './sites.js';
import type { TsConfig } from './tsconfig.js';

export interface Project extends Tree {
  sites: Sites;
  aliases: Aliases;
}

/** One specifier as one file asks for it. */
export interface Request extends Project {
  from: string;
  specifier: string;
  own: Package;
  config: TsConfig | undefined;
  /** Node picks `a.js` where TypeScript picks `a.ts`. */
  preferScript: boolean;
  guess: (specifier: string, within: string) => string[];
  /** What was found in workspace members, which many folders ask for alike. */
  inPackages: Map<string, Resolution | undefined>;
}

export const OPAQUE: Resolution = { kind: 'opaque' };
export const RELATIVE = /^\.\.?(\/|$)/;

export function fileAt(paths: readonly string[], request: Request): Resolution | undefined {
  const { files, packages, preferScript } = request;
  return firstOf(paths, (path): Resolution | undefined => {
    const owner = packages.inFolder(path);
    const mains = owner && files.probeFile(path) === undefined ? mainTargets(owner) : [];
    const found = firstOf([...mains, path], (candidate) => findSource(candidate, request, preferScript));
    if (found !== undefined) return asFile(found, [], request);
    return files.inSubmodule(path) ? OPAQUE : undefined;
  });
}

export function asFile(path: string, others: readonly string[], { files }: Request): Resolution {
  const variants = [...new Set([...others, ...files.variantsOf(path)])].filter((variant) => variant !== path);
  return variants.length > 0 ? { kind: 'file', path, variants } : { kind: 'file', path };
}

export function frameworkTargets({ sites, from, specifier }: Request): string[] {
  return sites.around(from).flatMap((site) => siteTargets(site, specifier));
}
