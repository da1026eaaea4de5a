import { isBuiltin } from 'node:module';
import type { ImportFact } from '../../../facts/types.js';
import { getOrAdd, memoize } from '../../../support/collections.js';
import { folderOf, foldersAbove, isInside, joinPath, relativeTo, withoutExtension } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { Layout, Resolution } from '../../language.js';
import { dialectOf } from '../dialects.js';
import type { Aliased } from './aliases.js';
import { CONVENTIONS, type Framework } from './conventions.js';
import { isToolFile, undeclaredIn } from './declarations.js';
import { matchGlob } from './globs.js';
import { aliasGuesser } from './guesses.js';
import { listOf } from './json.js';
import { findSource, isInOutputFolder } from './outputs.js';
import { importTargets, splitSpecifier, subpathTargets } from './package-maps.js';
import type { Package } from './packages.js';
import { asFile, fileAt, frameworkTargets, OPAQUE, RELATIVE, type Project, type Request } from './request.js';
import { aliasTargets } from './tsconfig.js';

const PACKAGE_NAME = /^(@[\w~-][\w.~-]*\/)?\w[\w.~:-]*$/;

export function createResolver(tree: Project, sources: readonly string[]): Layout['resolve'] {
  const known = new Map<string, Resolution>();
  const inPackages: Request['inPackages'] = new Map();
  const guess = aliasGuesser(sources);
  const { files, packages, tsconfigs, sites, aliases } = tree;
  const answersFor = memoize<string, WeakMap<ImportFact, Resolution>>(() => new WeakMap());
  const answer = (from: string, fact: ImportFact): Resolution => {
    const config = tree.tsconfigs.governing(from);
    const own = tree.packages.holding(from);
    const preferScript = dialectOf(from) === 'js';
    const ask = (specifier: string): Request => ({
      files,
      packages,
      tsconfigs,
      sites,
      aliases,
      from,
      specifier,
      own,
      config,
      preferScript,
      guess,
      inPackages,
    });
    if (fact.glob) return { kind: 'unresolved', guesses: matchGlob(ask(fact.specifier), sources) };
    const key = `${folderOf(from)}\0${config?.path}\0${preferScript}\0${fact.specifier}`;
    const resolution = getOrAdd(known, key, () => {
      const request = ask(withoutBundlerSyntax(fact.specifier));
      const found = withUndeclared(resolveWithAliases(request), request);
      if (found.kind === 'file' && /[?&](raw|url|inline|(shared)?worker)\b|!/.test(fact.specifier))
        return { ...found, asAsset: true };
      return found.kind === 'unresolved' && isVirtual(request) ? OPAQUE : found;
    });
    // `import 'redis'` in `redis.ts` under a baseUrl means the package.
    const isSelf = resolution.kind === 'file' && resolution.path === from && !RELATIVE.test(fact.specifier);
    if (isSelf) return asPackage(ask(fact.specifier));
    if ('undeclared' in resolution && resolution.undeclared && !fact.weak && isToolFile(from, own)) {
      return { ...resolution, undeclared: { ...resolution.undeclared, inTool: true } };
    }
    // A path given to a worker or a child process is taken from the working directory.
    const isFromRoot = fact.weak && resolution.kind !== 'file' && dialectOf(fact.specifier);
    return (isFromRoot && fileAt([joinPath(own.folder, fact.specifier)], ask(fact.specifier))) || resolution;
  };
  // Base and head share the facts of an unchanged file, and so ask the very same questions.
  return (from, fact) => {
    const answers = answersFor(from);
    const resolution = answers.get(fact) ?? answer(from, fact);
    answers.set(fact, resolution);
    return resolution;
  };
}

const generatedBy = memoize(({ virtual = [] }: Framework) => anyGlobMatcher(virtual));

function isVirtual({ sites, from, specifier }: Request): boolean {
  return sites.around(from).some(({ framework }) => generatedBy(framework)(specifier.replace(/^(\.\.?\/)+/, '')));
}

/** Only a name that surely means a package must be declared, and not one that an alias or a build may supply. */
function withUndeclared(found: Resolution, request: Request): Resolution {
  const spelling = 'spellings' in found ? found.spellings?.[0] : undefined;
  if (spelling === undefined || (found.kind !== 'file' && (found.kind !== 'package' || found.standard))) return found;
  const undeclared = undeclaredIn(request, splitSpecifier(spelling).name);
  if (!undeclared || isVirtual(request) || isAliased(request)) return found;
  const { packages, from, own } = request;
  if (found.kind === 'package')
    return mayBeLocal(spelling, found.guesses ?? [], request) ? found : { ...found, undeclared };
  // The root of a workspace can import its members without asking for them.
  const member = packages.named(from, undeclared.name);
  return member && !isInside(member.folder, own.folder) ? { ...found, undeclared } : found;
}

function isAliased({ aliases, from, specifier, config }: Request): boolean {
  const pattern = config && aliasTargets(config, specifier)?.pattern;
  // Folders that are searched for every name answer for the empty one too.
  const answers = (name: string): number => aliases(from, name).filter(({ trust }) => trust !== 'stand-in').length;
  return (pattern !== undefined && pattern !== '*') || answers(specifier) > answers('');
}

/** A setting that Gate does not read may make `@app/cart` an alias, or put a source folder on the search path. */
function mayBeLocal(specifier: string, guesses: readonly string[], { own }: Request): boolean {
  const stems = ['', ...CONVENTIONS.sourceFolders].map((folder) => joinPath(own.folder, folder, specifier));
  return guesses.some(
    (path) => specifier.startsWith('@') || stems.includes(withoutExtension(path).replace(/\/index$/, '')),
  );
}

/** Drops webpack's loader prefixes and the query that Vite reads. */
function withoutBundlerSyntax(specifier: string): string {
  return specifier.slice(specifier.lastIndexOf('!') + 1).replace(/(?<=.)\?.*$/, '');
}

/**
 * A config's alias decides only what no tsconfig or manifest does, since Gate cannot tell which builds use that config.
 * Otherwise its target just stays live.
 */
function resolveWithAliases(request: Request): Resolution {
  const found = resolve(request);
  const aliased = RELATIVE.test(request.specifier) ? [] : request.aliases(request.from, request.specifier);
  if (aliased.length === 0 || found.kind === 'opaque') return found;
  const targets = aliased.flatMap(({ path, trust }) => {
    const file = fileAt([path], request);
    return file?.kind === 'file' ? [{ path: file.path, trust }] : [];
  });
  const paths = targets.map(({ path }) => path);
  if (found.kind === 'file') return withVariants(found, paths);
  const guesses = ('guesses' in found && found.guesses) || [];
  const isTrusted = ({ trust, path }: Aliased): boolean =>
    trust === 'own' || (trust === 'outer' && guesses.every((guess) => guess === path));
  const best = found.kind === 'package' && found.declared ? undefined : targets.find(isTrusted);
  if (best) return spelled(asFile(best.path, paths, request), request.specifier);
  return { ...found, guesses: [...guesses, ...paths] };
}

function withVariants(found: Resolution & { kind: 'file' }, paths: readonly string[]): Resolution {
  const others = paths.filter((path) => path !== found.path);
  return others.length > 0 ? { ...found, variants: [...(found.variants ?? []), ...others] } : found;
}

function resolve(request: Request): Resolution {
  const { specifier, own, config, packages } = request;
  if (RELATIVE.test(specifier)) return resolveRelative(request);
  if (/^(\/\/|(https?|data|file|blob):)/.test(specifier)) return OPAQUE;
  if (specifier.startsWith('/')) return fileAt(servedFrom(request), request) ?? { kind: 'unresolved' };
  const alias = config && aliasTargets(config, specifier);
  const aliased = fileAt(alias?.pattern === '*' && isBuiltin(specifier) ? [] : (alias?.targets ?? []), request);
  if (aliased) return spelled(aliased, specifier);
  if (isBuiltin(specifier) || /^(node|bun):/.test(specifier)) return asPackage(request);
  const baseUrl = config?.baseUrl;
  const local = fileAt(
    [...(baseUrl === undefined ? [] : [joinPath(baseUrl, specifier)]), ...frameworkTargets(request)],
    request,
  );
  if (local) return local;
  if (specifier.startsWith('#')) return resolveSubpathImport(request);
  const { name, subpath } = splitSpecifier(specifier);
  const member = packages.named(request.from, name);
  if (member)
    return spelled(resolveInPackage(member, subpath, request) ?? untraced(member, subpath, request), specifier);
  const outside = asPackage(request);
  const looksLocal =
    !PACKAGE_NAME.test(name) ||
    (alias !== undefined && alias.pattern !== '*') ||
    (baseUrl !== undefined && request.files.isFolder(joinPath(baseUrl, name)));
  if (outside.declared) return outside;
  const guesses = request.guess(specifier, own.folder);
  const isBelowARoot = subpath !== '' && guesses.some((path) => withoutExtension(path).endsWith(`/${specifier}`));
  return looksLocal || isBelowARoot ? { kind: 'unresolved', guesses } : { ...outside, guesses };
}

function spelled(resolution: Resolution, specifier: string): Resolution {
  const isPackage = resolution.kind === 'file' && PACKAGE_NAME.test(splitSpecifier(specifier).name);
  return isPackage ? { ...resolution, spellings: [specifier] } : resolution;
}

function asPackage({ specifier, from, packages }: Request): Resolution & { kind: 'package' } {
  const bare = specifier.replace(/^node:/, '');
  const { name } = splitSpecifier(bare);
  if (bare !== specifier || isBuiltin(specifier) || specifier.startsWith('bun:')) {
    return { kind: 'package', name, spellings: [bare, `node:${bare}`], standard: true, declared: true };
  }
  const range = packages.rangeOf(from, name) ?? packages.rangeOf(from, `@types/${name}`);
  const declared = range !== undefined && !/^(workspace|link|portal):/.test(range);
  return { kind: 'package', name, spellings: [specifier], declared };
}

function resolveRelative(request: Request): Resolution {
  const { from, specifier, config, packages } = request;
  const path = joinPath(folderOf(from), specifier);
  if (path.startsWith('../') || /(^|\/)node_modules\//.test(path)) return OPAQUE;
  if (/(^|\/)\.{0,2}$/.test(specifier)) {
    const main = packages.inFolder(path);
    const found = fileAt([joinPath(path, 'index')], request);
    return (main && resolveInPackage(main, '', request)) ?? found ?? { kind: 'unresolved' };
  }
  const rootDirs = config?.rootDirs ?? [];
  const merged = rootDirs
    .filter((root) => isInside(path, root))
    .flatMap((root) => rootDirs.map((other) => joinPath(other, relativeTo(root, path))));
  return fileAt([path, ...merged, path.replace(/#[^/]*$/, '')], request) ?? { kind: 'unresolved' };
}

/** A development server takes an absolute path from a folder around the page. */
function servedFrom({ from, specifier, own }: Request): string[] {
  const roots = foldersAbove(from).filter((folder) => isInside(folder, own.folder));
  return [own.folder, joinPath(own.folder, 'public'), ...roots].map((root) => joinPath(root, specifier));
}

function customConditions({ config }: Request): string[] {
  return listOf(config?.options.customConditions);
}

/** Of the files that several conditions lead to, the first that is source is the target. */
function bestOf(targets: readonly string[], request: Request): Resolution | undefined {
  const found = targets.flatMap((target) => findSource(target, request) ?? []);
  const best = found.find((path) => dialectOf(path) !== 'dts') ?? found[0];
  return best === undefined ? undefined : asFile(best, found, request);
}

function resolveInPackage(member: Package, subpath: string, request: Request): Resolution | undefined {
  const key = [member.folder, subpath, request.preferScript, ...customConditions(request)].join('\0');
  return getOrAdd(request.inPackages, key, () => searchPackage(member, subpath, request));
}

function searchPackage(member: Package, subpath: string, request: Request): Resolution | undefined {
  const found = bestOf(subpathTargets(member, subpath, customConditions(request)), request);
  const bySource = ['src', 'src/lib'].map((root) => joinPath(member.folder, root, subpath));
  return found ?? fileAt([joinPath(member.folder, subpath, subpath ? '' : 'index'), ...bySource], request);
}

function untraced(member: Package, subpath: string, request: Request): Resolution {
  const targets = subpathTargets(member, subpath, customConditions(request));
  return { kind: 'unresolved', isBuilt: targets.some((target) => isInOutputFolder(target, request)) || undefined };
}

function resolveSubpathImport(request: Request): Resolution {
  const { own, specifier } = request;
  const targets = importTargets(own, specifier, customConditions(request));
  const paths = targets.filter((target) => RELATIVE.test(target)).map((target) => joinPath(own.folder, target));
  const outside = targets.find((target) => !RELATIVE.test(target) && !target.startsWith('#'));
  return (
    bestOf(paths, request) ??
    (outside
      ? resolve({ ...request, specifier: outside })
      : { kind: 'unresolved', guesses: request.guess(specifier, own.folder) })
  );
}
