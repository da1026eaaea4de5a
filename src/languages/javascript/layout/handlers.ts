import type { Snapshot } from '../../../snapshot/types.js';
import { groupBy, once } from '../../../support/collections.js';
import { folderOf, isInside, joinPath, nameOf, relativeTo, withoutExtension } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { EntryPoint } from '../../language.js';
import { CONVENTIONS } from './conventions.js';
import { findSource } from './outputs.js';
import type { Given } from './setup.js';

/** A file that deploys functions, each named by its file and its export: `src/orders.create`. */
export interface Deployment {
  path: string;
  handlers: string[];
  /** No handler is computed or listed where Gate cannot read it. */
  isComplete: boolean;
}

const isDeployment = anyGlobMatcher(CONVENTIONS.deployments);
const HANDLER = /(?<![\w-])handler["']?[ \t]*[:=][ \t]*["']?([^\s"',]+)/gi;
const FUNCTIONS = /^(functions|[ \t]*"functions"):.*(\r?\n(?![\w]).*)*/m;
const INCLUDED = /\$\{file\(([^()]+)\)/g;
const FILE_AND_EXPORT = /^([\w@./[\]-]+)\.([\w$]+)$/;

export async function loadDeployments(snapshot: Snapshot, paths: readonly string[]): Promise<Deployment[]> {
  const deployments = paths
    .filter((path) => isDeployment(nameOf(path)))
    .map(async (path) => {
      const text = (await snapshot.text(path)) ?? '';
      const included = [...(FUNCTIONS.exec(text)?.[0] ?? '').matchAll(INCLUDED)].map(([, file = '']) =>
        joinPath(folderOf(path), file),
      );
      const readable = included.filter((file) => /\.(ya?ml|json)$/.test(file) && snapshot.entries.has(file));
      const texts = [text, ...(await Promise.all(readable.map((file) => snapshot.text(file))))];
      const handlers = [...texts.join('\n').matchAll(HANDLER)].map(([, handler = '']) => handler);
      const isComplete = readable.length === included.length && !handlers.some((handler) => /[$!]/.test(handler));
      return { path, handlers, isComplete };
    });
  return Promise.all(deployments);
}

export function handlerEntries(given: Given): EntryPoint[] {
  const { sources, factsOf, tree } = given;
  const byStem = once(() => groupBy(sources.keys(), (path) => withoutExtension(nameOf(path))));
  const exportsNamed = (handler: string, folder: string, within: string): Pick<EntryPoint, 'path' | 'symbol'>[] => {
    const [, file, name] = FILE_AND_EXPORT.exec(handler.replace(/^.*\}/, '')) ?? [];
    if (file === undefined) return [];
    const exact = findSource(joinPath(folder, file), tree, true);
    // Another setting, such as `CodeUri`, may give the folder.
    const tail = `/${joinPath(file)}`;
    const alike = byStem().get(nameOf(file)) ?? [];
    const others = alike.filter((path) => isInside(path, within) && `/${withoutExtension(path)}`.endsWith(tail));
    return [...new Set([exact ?? [], others].flat())].flatMap((path) => {
      const facts = factsOf(path);
      const value = facts?.exports.find((exported) => exported.name === name)?.value;
      if (value?.[0] === 'symbol' && value.length === 2) return [{ path, symbol: value[1] }];
      return value || path === exact || facts?.openExports || facts?.defaultIsModule ? [{ path }] : [];
    });
  };
  const deployed = given.deployments.flatMap(({ path, handlers, isComplete }) =>
    handlers
      .flatMap((handler) => exportsNamed(handler, folderOf(path), folderOf(path)))
      .map((found): EntryPoint => ({
        ...found,
        kind: isComplete ? 'program' : 'tool',
        reason: `a handler in ${path}`,
      })),
  );
  const inCode = stacksOf(given).flatMap((path) => {
    const { folder } = tree.packages.holding(path);
    const texts = factsOf(path)?.mentions.flatMap((mention) => mention.texts) ?? [];
    return texts
      .flatMap((text) => exportsNamed(text, folder, '').concat(wholeFile(text, folder, given)))
      .map((found): EntryPoint => ({ ...found, kind: 'tool', reason: `a handler in ${path}` }));
  });
  return [...deployed, ...inCode];
}

/** Files that deploy functions from code, as with the CDK or SST. */
function stacksOf({ sites, owners, factsOf }: Given): string[] {
  return sites.all.flatMap(({ framework: { stacks, when }, owner }) => {
    const paths = (stacks && owners.find((one) => one.owner === owner)?.paths) || [];
    const matchesStack = anyGlobMatcher(stacks ?? []);
    const isStack = (path: string): boolean =>
      matchesStack(relativeTo(owner.folder, path)) ||
      factsOf(path)?.imports.some(({ specifier }) => when.some((name) => isInside(specifier, name))) === true;
    return paths.filter(isStack);
  });
}

function wholeFile(text: string, folder: string, { sources }: Given): { path: string }[] {
  const path = joinPath(folder, text);
  return sources.has(path) ? [{ path }] : [];
}
