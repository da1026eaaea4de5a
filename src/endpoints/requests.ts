import { ANY_METHOD, HOLE, type RequestFact } from '../facts/endpoints.js';
import { nodeIn } from '../graph/nodes.js';
import type { Graph, SourceFile } from '../graph/types.js';
import { groupBy, uniqueBy } from '../support/collections.js';
import type { Routers } from './routers.js';
import type { Endpoint, Request } from './types.js';

interface Route {
  endpoint: Endpoint;
  method: string;
  segments: string[];
}

const ORIGIN = /^(?:[a-z…]+:)?\/\/([^/]*)/i;
const OWN_HOST = /^(localhost|127\.0\.0\.1|0\.0\.0\.0|\[::1\]|…)(:[\d…]+|…)?$/;
const PARAMETER = /[:{<[(*…]/;
const REST = /^\*|\*\}?$|^\{\*|\.\.\.|^<path:|:path\}$/;
/** What the base URL of a client most often ends in. */
const USUAL_BASE = /^(api|v\d+|…)$/;

export function findRequests(
  graph: Graph,
  files: readonly SourceFile[],
  routers: Routers,
  endpoints: readonly Endpoint[],
): Request[] {
  const routes = endpoints
    .filter(({ kind }) => kind === 'route')
    .map((endpoint): Route => {
      const [method = '', ...path] = endpoint.name.split(' ');
      return { endpoint, method, segments: segmentsOf(path.join(' ')) };
    });
  const byLastWord = groupBy(routes, ({ segments }) =>
    segments.length === 0 ? '' : segments.findLast((segment) => !PARAMETER.test(segment)),
  );
  const requests = files.flatMap((file) =>
    (file.facts.endpoints?.requests ?? []).flatMap((fact) => {
      const url = urlOf(file, fact, routers);
      if (!url) return [];
      const words = url.segments.length === 0 ? [''] : [...new Set(url.segments)];
      const candidates = words
        .flatMap((word) => byLastWord.get(word) ?? [])
        .filter(({ method }) => method === fact.method || method === ANY_METHOD || fact.method === ANY_METHOD);
      const isNear = ({ path }: Endpoint): boolean => graph.fileAt(path)?.project === file.project;
      const best = bestOf(candidates, (route) => 2 * fit(route.segments, url) + Number(isNear(route.endpoint)));
      return best.map(({ endpoint }) => ({ from: nodeIn(file, fact.from), line: fact.line, route: endpoint }));
    }),
  );
  return uniqueBy(requests, ({ from, line, route }) => `${from} ${line} ${route.name} ${route.path}`);
}

function bestOf(routes: readonly Route[], scoreOf: (route: Route) => number): Route[] {
  const byScore = groupBy(routes, scoreOf);
  const best = Math.max(...byScore.keys());
  return best === -Infinity ? [] : (byScore.get(best) ?? []);
}

function segmentsOf(path: string): string[] {
  return path.toLowerCase().split('/').filter(Boolean);
}

interface Url {
  segments: string[];
  /** Something unknown may stand before them. */
  isOpen: boolean;
}

/** Undefined for a call that is no request, or goes to another host. */
function urlOf(file: SourceFile, { url, client, isDoubtful }: RequestFact, routers: Routers): Url | undefined {
  const known = client === undefined ? undefined : routers.clientOf(file, client);
  if (!known && (isDoubtful || (client !== undefined && routers.prefixesOf(file, client).length > 0))) return undefined;
  const base = client === undefined ? undefined : (known?.base ?? file.facts.endpoints?.baseUrl);
  const whole = base && !ORIGIN.test(url) ? `${base}/${url}`.replace(/^\/+/, '/') : url;
  const host = ORIGIN.exec(whole)?.[1];
  if (host !== undefined && !OWN_HOST.test(host)) return undefined;
  const path = whole.replace(ORIGIN, '').replace(/[?#].*/s, '');
  const isOpen = path.startsWith(HOLE) || (client !== undefined && base === undefined && host === undefined);
  // What is glued to the end of a word is a query.
  const segments = segmentsOf(path.replace(/^…+/, '').replace(/(?<=\w)…$/, ''));
  return segments.length === 0 && whole.includes(HOLE) ? undefined : { segments, isOpen };
}

/** The higher, the better a route fits; -Infinity if it does not. */
function fit(route: readonly string[], { segments, isOpen }: Url): number {
  const scores = [wordsShared(route, segments)];
  if (route[0] === HOLE || isOpen) {
    for (let skipped = 1; USUAL_BASE.test(route[skipped - 1] ?? ''); skipped++) {
      scores.push(wordsShared(route.slice(skipped), segments) - 0.75);
    }
  }
  if (route[0] === HOLE) {
    for (let skipped = 1; USUAL_BASE.test(segments[skipped - 1] ?? ''); skipped++) {
      scores.push(wordsShared(route.slice(1), segments.slice(skipped)) - 0.75);
    }
  }
  return Math.max(...scores);
}

function wordsShared(route: readonly string[], url: readonly string[]): number {
  const takesRest = REST.test(route.at(-1) ?? '');
  const least = route.filter((segment) => !/\?\}?$|^\[\[/.test(segment)).length;
  if (url.length < least || (url.length > route.length && !takesRest)) return -Infinity;
  let shared = takesRest ? -0.75 : 0;
  for (const [index, segment] of route.slice(0, url.length).entries()) {
    if (segment === HOLE && !USUAL_BASE.test(url[index] ?? '') && index === 0) return -Infinity;
    if (PARAMETER.test(segment)) continue;
    if (segment !== url[index]) return -Infinity;
    shared++;
  }
  return shared;
}
