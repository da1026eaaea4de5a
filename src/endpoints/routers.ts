import { HOLE, type MountFact, type RouterFact } from '../facts/endpoints.js';
import { nodeIn } from '../graph/nodes.js';
import type { Graph, NodeId, SourceFile } from '../graph/types.js';
import { guarded } from '../graph/values.js';
import { append, itemAt } from '../support/collections.js';
import { nodeNamed } from './handlers.js';
import { joinPaths } from './paths.js';

interface Router extends RouterFact {
  file: SourceFile;
  mounts: (Pick<MountFact, 'prefix' | 'replaces'> & { on: Router })[];
}

export interface Routers {
  /** Every path under which a file's router is served. None if it is no router. */
  prefixesOf(file: SourceFile, index: number): string[];
  /** Undefined if it is not known to be a client. */
  clientOf(file: SourceFile, index: number): { base: string | undefined } | undefined;
}

/** Routers that are each mounted twice on the next would else have exponentially many. */
const MOST_PREFIXES = 32;

/** Joins the routers of all files. Tests mount nothing. */
export function linkRouters(
  graph: Graph,
  files: readonly SourceFile[],
  isTest: (file: SourceFile) => boolean,
): Routers {
  const byFile = new Map(
    files.map((file) => [
      file,
      (file.facts.endpoints?.routers ?? []).map((fact): Router => ({ ...fact, file, mounts: [] })),
    ]),
  );
  const meaningOf = meanings(graph, [...byFile.values()].flat(), isTest);
  const meant = (file: SourceFile, index: number): Router[] => meaningOf(itemAt(byFile.get(file) ?? [], index));
  for (const file of files.filter((candidate) => !isTest(candidate))) {
    for (const { parent, child, ...traits } of file.facts.endpoints?.mounts ?? []) {
      for (const router of meant(file, child)) {
        router.mounts.push(...meant(file, parent).flatMap((on) => (on === router ? [] : [{ ...traits, on }])));
      }
    }
  }

  const isRouter: (router: Router) => boolean = guarded(false, ({ kind, mounts, named }: Router) =>
    kind ? kind === 'router' : !named && mounts.some(({ on }) => isRouter(on)),
  );
  const prefixesOf: (router: Router) => string[] = guarded<Router, string[]>([], (router) => {
    const mounted = router.mounts
      .filter(({ on, prefix }) => prefix !== undefined || on.shared !== undefined || isRouter(on))
      .flatMap(({ on, prefix, replaces }) =>
        prefixesOf(on).map((outer) => joinPaths(outer, prefix, replaces ? '' : router.prefix)),
      );
    if (mounted.length > 0) return [...new Set(mounted)].slice(0, MOST_PREFIXES);
    return [joinPaths(router.isPart ? HOLE : '', router.prefix)];
  });

  return {
    prefixesOf: (file, index) => [...new Set(meant(file, index).filter(isRouter).flatMap(prefixesOf))],
    clientOf(file, index) {
      const client = meant(file, index).find(({ kind }) => kind === 'client');
      return client && { base: client.prefix };
    },
  };
}

/** Looks through routers that only name others. One that leads to none stands for itself. */
function meanings(
  graph: Graph,
  all: readonly Router[],
  isTest: (file: SourceFile) => boolean,
): (router: Router) => Router[] {
  const held = new Map<NodeId, Router[]>();
  const given = new Map<NodeId, Router[]>();
  const givenByName = new Map<string, NodeId[]>();
  const shared = new Map<string, Router[]>();
  const sharedKey = ({ shared: name, file }: Router): string => `${name} ${file.project}`;
  for (const router of all) {
    const { file, heldBy = [], givenTo } = router;
    for (const owner of heldBy) append(held, nodeIn(file, owner), router);
    if (router.shared && router.kind && !isTest(file)) append(shared, sharedKey(router), router);
    if (givenTo === undefined) continue;
    const node = nodeIn(file, givenTo);
    if (!given.has(node)) append(givenByName, `${file.layout.language} ${graph.symbolOf(node)?.name}`, node);
    append(given, node, router);
  }

  /** An extension method, or a method of a value whose type is not known, is found by its name if no other has it. */
  function namesake({ file, named = ['unknown', 0] }: Router): NodeId | undefined {
    const [only, another] = givenByName.get(`${file.layout.language} ${named.at(-1)}`) ?? [];
    const isMethod = only !== undefined && graph.symbolOf(only)?.kind === 'method';
    return isMethod && another === undefined ? only : undefined;
  }

  function targetsOf(router: Router): Router[] {
    if (router.shared) return router.kind ? [] : (shared.get(sharedKey(router)) ?? []);
    const node = router.named && (nodeNamed(graph, router.file, router.named) ?? namesake(router));
    if (node === undefined) return [];
    const kind = graph.symbolOf(node)?.kind;
    if (router.isResult) return held.get(node) ?? [];
    if (kind === 'function' || kind === 'method') return parametersAt(given.get(node) ?? [], router.position);
    const exported = kind ? undefined : graph.memberOf(node, 'default');
    const nodes = exported === undefined || exported === node ? [node] : [exported];
    return nodes.flatMap((holder) => held.get(holder) ?? parametersAt(given.get(holder) ?? [], router.position));
  }

  const meaningOf: (router: Router) => Router[] = guarded<Router, Router[]>([], (router) => {
    const targets = [...new Set(targetsOf(router).flatMap(meaningOf))];
    return targets.length > 0 ? targets : [router];
  });
  return meaningOf;
}

function parametersAt(parameters: readonly Router[], position = 0): Router[] {
  return parameters.filter((parameter) => parameter.position === position);
}
