import data from '../../../../rules/conventions/javascript-packages.yml';
import { memoize } from '../../../support/collections.js';
import { foldersAbove, joinPath, relativeTo } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { Undeclared } from '../../names.js';
import { isConfig } from './configs.js';
import { CONVENTIONS } from './conventions.js';
import type { Package } from './packages.js';
import type { Request } from './request.js';

const PACKAGES = data as Record<'provided' | 'bundlers' | 'development', string[]> & {
  providedBy: Record<string, string[]>;
};

const isProvided = anyGlobMatcher(PACKAGES.provided);
const isBundler = anyGlobMatcher(PACKAGES.bundlers);
const servesDevelopment = anyGlobMatcher([...CONVENTIONS.tools, ...PACKAGES.development]);
const PROVIDERS = Object.entries(PACKAGES.providedBy).map(([name, globs]) => [name, anyGlobMatcher(globs)] as const);
/** Their import maps give meaning to bare names. */
const IMPORT_MAPS = ['deno.json', 'deno.jsonc', 'import_map.json', 'importmap.json'];

/** What a file's package lacks for it to import a name. Node finds what any package around it declares. */
export function undeclaredIn({ from, packages, files }: Request, name: string): Undeclared | undefined {
  const around = packages.around(from);
  if (around.some((one) => one.name === name || one.forProduction.has(name) || one.isUnread)) return undefined;
  const has = (folder: string, file: string): boolean => files.has(joinPath(folder, file));
  const own = around.find(({ folder }) => has(folder, 'package.json'));
  if (!own || foldersAbove(from).some((folder) => IMPORT_MAPS.some((map) => has(folder, map)))) return undefined;
  const asksFor = (wanted: string): boolean => around.some(({ dependencies }) => dependencies.has(wanted));
  const isSupplied = PROVIDERS.some(([framework, provides]) => asksFor(framework) && provides(name));
  if (name.includes(':') || isProvided(name) || isSupplied) return undefined;
  const isForDevelopment = asksFor(name);
  if (isForDevelopment && isInlined(name, own, around)) return undefined;
  return {
    name,
    manifest: joinPath(own.folder, 'package.json'),
    isForDevelopment,
    hasTypes: asksFor(`@types/${name.replace(/^@(.*)\//, '$1__')}`),
  };
}

/** An application bundles all that it imports. A published package inlines only what it lists itself. */
function isInlined(name: string, own: Package, around: readonly Package[]): boolean {
  const { manifest, dependencies } = own;
  const isPublished = manifest.private !== true && ['main', 'module', 'exports', 'bin'].some((key) => key in manifest);
  return (!isPublished || dependencies.has(name)) && around.some((one) => [...one.dependencies.keys()].some(isBundler));
}

const isToolPath = memoize(
  (local: string) =>
    isConfig(local) || servesDevelopment(local) || CONVENTIONS.toolFolders.includes(local.split('/')[0] ?? ''),
);

export function isToolFile(path: string, { folder }: Package): boolean {
  return isToolPath(relativeTo(folder, path));
}
