import type { Endpoint } from '../../endpoints/types.js';
import { ANY_METHOD } from '../../facts/endpoints.js';
import { groupBy, uniqueBy } from '../../support/collections.js';
import { isUnread } from '../../graph/nodes.js';
import type { Before, Side } from '../rule.js';

export interface LostRoute {
  was: Endpoint;
  /** A new route that runs the same handler. */
  now?: Endpoint;
}

const PARAMETER = /\(\?P<.*?\)(?=\/|\$|$)|\{[^/]*\}|<[^/]*>|\[[^/]*\]|(?<=\/)[:*]\w*(\([^/]*\)|\{[^/]*\})?/g;
/** A last segment that a client may leave out: `:id?`, `{id?}`, `{page=1}` or `[[...slug]]`. */
const OPTIONAL_END = /\/(:\w+\?|\{[^/]*\?\}|\{\w+=[^/]*\}|\[\[[^/]*\]\])$/;
const UNKNOWN_PART = /\/?…\/?/;

interface Address {
  method: string;
  path: string;
}

/** What a client sees of a route: not what its parameters are called. */
function addressOf(name: string): Address {
  const [method = '', ...path] = name.split(' ');
  return {
    method,
    path: path
      .join(' ')
      .replace(PARAMETER, ':')
      .replaceAll(':?', ':')
      .replace(/\^|\/?\$?$/g, ''),
  };
}

function addressesOf(name: string): Address[] {
  return [addressOf(name), ...(OPTIONAL_END.test(name) ? addressesOf(name.replace(OPTIONAL_END, '')) : [])];
}

/** Whether a path with unknown parts may be the other. */
function mayBe({ path }: Address, other: Address): boolean {
  const parts = path.split(UNKNOWN_PART);
  const [first = '', last = ''] = [parts[0], parts.at(-1)];
  return (
    parts.length > 1 &&
    other.path.startsWith(first) &&
    other.path.endsWith(last) &&
    parts.every((part) => other.path.includes(part))
  );
}

function routesOf(side: Side): Endpoint[] {
  return side.endpoints().all.filter(({ kind, path }) => kind === 'route' && !side.graph.fileAt(path)?.sample);
}

function answeredBy(routes: readonly Endpoint[]): (route: Endpoint) => boolean {
  const addresses = routes.flatMap(({ name }) => addressesOf(name));
  const byPath = groupBy(addresses, ({ path }) => path);
  return (route) => {
    const own = addressOf(route.name);
    const takesMethod = ({ method }: Address): boolean =>
      method === own.method || [method, own.method].includes(ANY_METHOD);
    if (byPath.get(own.path)?.some(takesMethod)) return true;
    return addresses.some((other) => takesMethod(other) && (mayBe(own, other) || mayBe(other, own)));
  };
}

/** The routes of the base that nothing answers in the head. */
export function findLostRoutes(after: Side, before: Before): LostRoute[] {
  const old = routesOf(before);
  const routes = old.length > 0 ? routesOf(after) : [];
  const names = new Set(routes.map(({ name }) => name));
  const missing = uniqueBy(old, ({ name }) => name).filter(({ name }) => !names.has(name));
  if (missing.length === 0) return [];
  const oldNames = new Set(old.map(({ name }) => name));
  const added = routes.filter(({ name }) => !oldNames.has(name));
  // An old route whose path is partly unknown is not what took another's place.
  const isAnswered = answeredBy(routes.filter(({ name }) => !name.includes('…') || !oldNames.has(name)));
  const forward = before.pairing.reversed();
  const byHandler = groupBy(added, ({ handlers }) => handlers.join());
  return missing.flatMap((was) => {
    const file = after.graph.fileAt(forward.pathBefore(was.path) ?? '');
    if (isAnswered(was) || (file && isUnread(file))) return [];
    // Handlers that share only a name, such as `GET`, may have nothing to do with each other.
    const isTraced = was.handlers.length > 0 && !was.handlers.some((node) => forward.loose.has(node));
    const [now, another] = isTraced ? (byHandler.get(was.handlers.map(forward.nodeBefore).join()) ?? []) : [];
    return { was, now: another ? undefined : now };
  });
}
