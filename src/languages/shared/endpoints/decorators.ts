import type { EndpointFact } from '../../../facts/endpoints.js';
import type { Owner } from '../../../facts/types.js';
import { addRequest, addRoutes, addTask, type Decorated, type Match } from './entries.js';
import type { Place, Sheet, Value } from './sheet.js';

interface Class {
  name: string;
  symbol: Owner | undefined;
  base: Value | undefined;
}

/** The routers, or the client, that a class stands for. */
export function routersOfClass(sheet: Sheet, matches: readonly Match[], { name, symbol, base }: Class): Value[] {
  const client = matches.find(({ form }) => form.is === 'client');
  const groups = matches.filter(({ form }) => form.is === 'group');
  const prefixes = groups.flatMap(({ given }) => given.paths());
  if (client) return [{ kind: 'client', prefix: [...client.given.paths(), ...prefixes.slice(0, 1)].join('/') }];
  const shared = groups.find(({ form }) => form.shared)?.form.shared;
  const routers = (prefixes.length > 0 ? prefixes : [undefined]).map((prefix): Value => ({
    kind: 'router',
    prefix,
    under: shared ? { shared } : undefined,
  }));
  if (!sheet.vocabulary.controllers || symbol === undefined) return routers;
  // A class without a prefix has that of its base.
  for (const router of routers) {
    router.heldBy = [symbol];
    if (prefixes.length === 0 && base?.origin) router.under = base;
    if (prefixes.length > 0 || name.includes('Controller')) sheet.indexOf(router);
  }
  return routers;
}

export function readDecorators(matches: readonly Match[], decorated: Decorated): void {
  const tasks = matches.filter(({ form }) => form.is === 'command' || form.is === 'job');
  for (const match of tasks) addTask(match, decorated);
  const routes = matches.filter(({ form }) => form.is === 'route');
  // `[HttpGet]` beside `[Route("x")]` is one route.
  const bare = routes.filter(({ method, given }) => method && given.paths().length === 0);
  const lent = bare.length > 0 ? routes.filter(({ method, form }) => !method && !form.by) : [];
  for (const match of routes.filter((route) => !lent.includes(route))) {
    const paths = (bare.includes(match) ? lent : [match]).flatMap(({ given }) => given.paths());
    for (const path of paths.length > 0 ? paths : ['']) addDecoratedRoute(match, path, decorated);
  }
}

function addDecoratedRoute(match: Match, path: string, { name, handlers }: Decorated): void {
  const { sheet, place, form, receiver } = match;
  if (form.by && receiver) {
    if (path.startsWith('/')) receiver.kind ??= 'router';
    return addRoutes(match, receiver, [], { handlers }, [path]);
  }
  const traits = { handlers, ...controllerTraits(sheet, place, name) };
  if (traits.tokens && /^~?\//.test(path)) {
    return addRoutes(match, { kind: 'router' }, [], { ...traits, fallback: undefined }, [path.replace('~', '')]);
  }
  for (const router of place.holder?.routers ?? []) {
    if (router.kind === 'client') addRequest({ ...match, form: { ...form, by: 'client' }, receiver: router }, path);
    else addRoutes(match, router, [], traits, [path]);
  }
}

function controllerTraits({ vocabulary }: Sheet, { holder }: Place, action: string): Partial<EndpointFact> {
  if (!vocabulary.controllers || !holder) return {};
  const tokens = { controller: holder.name.replace(/Controller$/, ''), action: action.replace(/Async$/, '') };
  return { tokens, fallback: vocabulary.controllers.fallback };
}
