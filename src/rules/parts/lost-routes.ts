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
const UNKNOWN_PART = /\/?…\/?/;

interface Address {
  method: string;
  path: string;
}

/** What a client sees of a route: not what its parameters are called. */
function addressOf({ name }: Endpoint): Address {
  const [method = '', ...path] = name.split(' ');
  return {
    method,
    path: path
      .join(' ')
      .replace(PARAMETER, ':')
      .replace(/\^|\/?\$?$/g, ''),
  };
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
  const addresses = routes.map(addressOf);
  const byPath = groupBy(addresses, ({ path }) => path);
  return (route) => {
    const own = addressOf(route);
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
    const [now, another] =
      was.handlers.length > 0 ? (byHandler.get(was.handlers.map(forward.nodeBefore).join()) ?? []) : [];
    return { was, now: another ? undefined : now };
  });
}
