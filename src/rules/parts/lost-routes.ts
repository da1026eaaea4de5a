import type { Endpoint } from '../../endpoints/types.js';
import { firstOf, groupBy, uniqueBy } from '../../support/collections.js';
import { isUnread } from '../../graph/nodes.js';
import type { Before, Side } from '../rule.js';

export interface LostRoute {
  was: Endpoint;
  /** A new route that runs the same handler. */
  now?: Endpoint;
}

const PARAMETER = /\{[^/]*\}|<[^/]*>|\[[^/]*\]|(?<=\/)[:*]\w*/g;
const ANY_METHOD = /^(ANY|ALL|\*)$/;

/** What a client sees of a route: not what its parameters are called. */
function addressOf({ name }: Endpoint): { method: string; path: string } {
  const [method = '', ...path] = name.split(' ');
  return { method, path: path.join(' ').replace(PARAMETER, ':').replace(/\/$/, '') };
}

function routesOf(side: Side): Endpoint[] {
  return side.endpoints().all.filter(({ kind, path }) => kind === 'route' && !side.graph.fileAt(path)?.sample);
}

function answeredBy(routes: readonly Endpoint[]): (route: Endpoint) => boolean {
  const byPath = groupBy(routes.map(addressOf), ({ path }) => path);
  return (route) => {
    const { method, path } = addressOf(route);
    return byPath.get(path)?.some((other) => other.method === method || ANY_METHOD.test(other.method)) === true;
  };
}

/** The routes of the base that nothing answers in the head. */
export function findLostRoutes(after: Side, before: Before): LostRoute[] {
  const old = routesOf(before);
  const routes = old.length > 0 ? routesOf(after) : [];
  const [isAnswered, wasAnswered] = [answeredBy(routes), answeredBy(old)];
  const forward = before.pairing.reversed();
  const added = new Map(
    routes.filter((route) => !wasAnswered(route)).flatMap((route) => route.handlers.map((node) => [node, route])),
  );
  return uniqueBy(old, ({ name }) => name).flatMap((was) => {
    const file = after.graph.fileAt(forward.pathBefore(was.path) ?? '');
    if (isAnswered(was) || (file && isUnread(file))) return [];
    const named = was.handlers.filter((node) => before.graph.symbolOf(node));
    return { was, now: firstOf(named.slice(-1), (node) => added.get(forward.nodeBefore(node) ?? -1)) };
  });
}
