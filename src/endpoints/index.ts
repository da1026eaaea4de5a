import type { EndpointFact } from '../facts/endpoints.js';
import type { Graph, SourceFile } from '../graph/types.js';
import { once, uniqueBy } from '../support/collections.js';
import { endpointsByPlace } from './files.js';
import { handlersOf } from './handlers.js';
import { joinPaths } from './paths.js';
import { findRequests } from './requests.js';
import { linkRouters, type Routers } from './routers.js';
import type { Endpoint, Endpoints } from './types.js';

export function findEndpoints(graph: Graph, isTest: (file: SourceFile) => boolean): Endpoints {
  const files = graph.files.filter(({ facts }) => facts.endpoints);
  const routers = linkRouters(graph, files, isTest);
  const declared = files
    .filter((file) => !isTest(file))
    .flatMap((file) =>
      (file.facts.endpoints?.endpoints ?? []).flatMap((fact) => endpointsOf(graph, routers, file, fact)),
    );
  const all = uniqueBy(
    [...declared, ...endpointsByPlace(graph, isTest)],
    ({ name, path, line }) => `${name} ${path} ${line}`,
  );
  // A test that has routes of its own calls those.
  const servesItself = (file: SourceFile): boolean =>
    isTest(file) && (file.facts.endpoints?.endpoints ?? []).some((fact) => namesOf(routers, file, fact).length > 0);
  const requests = once(() =>
    findRequests(
      graph,
      files.filter((file) => !servesItself(file)),
      routers,
      all,
    ),
  );
  return {
    all,
    get requests() {
      return requests();
    },
  };
}

function endpointsOf(graph: Graph, routers: Routers, file: SourceFile, fact: EndpointFact): Endpoint[] {
  // Comparing routes needs only their names.
  const handlers = once(() => handlersOf(graph, file, fact));
  return namesOf(routers, file, fact).map((name) => ({
    kind: fact.kind,
    name,
    path: file.path,
    line: fact.line,
    get handlers() {
      return handlers();
    },
  }));
}

function namesOf(
  routers: Routers,
  file: SourceFile,
  { router, name, method, tokens, fallback }: EndpointFact,
): string[] {
  if (router === undefined) return [name];
  return routers.prefixesOf(file, router).map((prefix) => {
    const path = joinPaths(prefix, prefix || name ? name : (fallback ?? '')) || '/';
    return `${method} ${path.replace(/\[(controller|action)\]/gi, (token, key: string) => tokens?.[key.toLowerCase()] ?? token)}`;
  });
}
