import type { Facts } from '../../../facts/types.js';
import { groupBy, uniqueBy } from '../../../support/collections.js';
import { folderOf, joinPath, relativeTo } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { EntryPoint } from '../../language.js';
import { dialectOf } from '../dialects.js';
import { configuredEntries } from './config-entries.js';
import { isConfig } from './configs.js';
import { CONVENTIONS } from './conventions.js';
import { handlerEntries } from './handlers.js';
import { filesRunBy, publishedNames } from './manifest-entries.js';
import type { Package } from './packages.js';
import { routeEntries } from './routes.js';
import type { Given } from './setup.js';
import { isLoadedBy } from './sites.js';

const isProgram = anyGlobMatcher(CONVENTIONS.programs);
const isPage = anyGlobMatcher(CONVENTIONS.pages);
const isTool = anyGlobMatcher(CONVENTIONS.tools);

export function findEntryPoints(given: Given): EntryPoint[] {
  const broken = new Set(given.problems.map(({ path }) => path));
  const named = [...configuredEntries(given), ...routeEntries(given), ...handlerEntries(given), ...given.launched];
  const namedBy = groupBy(named, ({ path }) => given.tree.packages.holding(path));
  const all = given.owners.flatMap(({ owner, paths, found, incomplete }) => {
    const entries = [
      ...found,
      ...paths.flatMap((path) => byConvention(path, owner, given)),
      ...(namedBy.get(owner) ?? []),
    ];
    // With only some entry points known, calling the rest of the package dead would be a guess.
    const isUnknown = incomplete || broken.has(joinPath(owner.folder, 'package.json'));
    return isUnknown ? entries.map((entry): EntryPoint => ({ ...entry, kind: 'tool' })) : entries;
  });
  const entries = all.filter(({ path }) => given.sources.has(path));
  return uniqueBy(entries, ({ path, kind, symbol, publishedAs }) => `${kind} ${symbol} ${publishedAs?.join()} ${path}`);
}

function byConvention(path: string, owner: Package, given: Given): EntryPoint[] {
  const local = relativeTo(owner.folder, path);
  const site = given.sites.around(path).find((candidate) => isLoadedBy(candidate, path));
  if (site && (site.kind === 'program' || !isProgram(local))) {
    return [{ path, kind: site.kind, reason: `${site.framework.name} loads it` }];
  }
  if (isProgram(local)) {
    const isLibrary = /(^|\/)index\./.test(local) && owner.manifest.private !== true;
    const isDefaultMain =
      local === 'index.js' && 'name' in owner.manifest && !owner.manifest.main && !owner.manifest.exports;
    const publishedAs = isDefaultMain ? publishedNames(owner, '.') : undefined;
    return [{ path, kind: isLibrary ? 'library' : 'program', reason: 'a package usually starts there', publishedAs }];
  }
  if (isPage(local) && given.factsOf(path)?.imports.some((fact) => given.resolve(path, fact).kind === 'file')) {
    return [{ path, kind: 'program', reason: 'it is the page that loads the application' }];
  }
  if (isConfig(local)) {
    const named = namedIn(given.factsOf(path)).flatMap((text) =>
      filesRunBy(text, [folderOf(path), owner.folder], given.tree),
    );
    return [path, ...named].map((entry) => ({
      path: entry,
      kind: 'tool',
      reason: `the tool configured by ${path} loads it`,
    }));
  }
  if (given.sources.get(path)?.executable) return [{ path, kind: 'tool', reason: 'it starts with #!' }];
  return isTool(local) ? [{ path, kind: 'tool', reason: 'tools load files of its name or folder' }] : [];
}

/** The strings of a config file that may be paths, as commands that run them. */
function namedIn(facts: Facts | undefined): string[] {
  const texts = facts?.mentions.flatMap((mention) => mention.texts) ?? [];
  return texts.map((text) =>
    dialectOf(text) === undefined && /^(\.|src)\/.*\/?\w/.test(text) ? `node ${text}` : text,
  );
}
