import type { MountFact, RouterFact } from '../facts/endpoints.js';
import { nodeIn } from '../graph/nodes.js';
import type { Graph, NodeId, SourceFile } from '../graph/types.js';
import { guarded } from '../graph/values.js';
import { append } from '../support/collections.js';
import { nodeNamed } from './handlers.js';

export interface Router extends RouterFact {
  file: SourceFile;
  mounts: (Pick<MountFact, 'prefix' | 'replaces'> & { on: Router })[];
}

interface Index {
  graph: Graph;
  held: Map<NodeId, Router[]>;
  given: Map<NodeId, Router[]>;
  /** The keys of `given`, by language and name. */
  takers: Map<string, NodeId[]>;
  shared: Map<string, Router[]>;
}

type IsTest = (file: SourceFile) => boolean;

/** Looks through routers that only name others. One that leads to none stands for itself. */
export function meanings(graph: Graph, all: readonly Router[], isTest: IsTest): (router: Router) => Router[] {
  const index = indexOf(graph, all, isTest);
  const meaningOf: (router: Router) => Router[] = guarded<Router, Router[]>([], (router) => {
    const targets = [...new Set(targetsOf(index, router).flatMap(meaningOf))];
    return targets.length > 0 ? targets : [router];
  });
  return meaningOf;
}

function sharedKey({ shared, file }: Router): string {
  return `${shared} ${file.project}`;
}

function indexOf(graph: Graph, all: readonly Router[], isTest: IsTest): Index {
  const index: Index = { graph, held: new Map(), given: new Map(), takers: new Map(), shared: new Map() };
  for (const router of all) {
    const { file, heldBy = [], givenTo } = router;
    for (const owner of heldBy) append(index.held, nodeIn(file, owner), router);
    if (router.shared && router.kind && !isTest(file)) append(index.shared, sharedKey(router), router);
    if (givenTo === undefined) continue;
    const node = nodeIn(file, givenTo);
    if (!index.given.has(node)) append(index.takers, `${file.layout.language} ${graph.symbolOf(node)?.name}`, node);
    append(index.given, node, router);
  }
  return index;
}

/** An extension method, or a method of a value whose type is not known, is found by its name if no other has it. */
function namesake({ graph, takers }: Index, { file, named }: Router): NodeId | undefined {
  const [only, another] = takers.get(`${file.layout.language} ${named?.at(-1)}`) ?? [];
  const isMethod = only !== undefined && graph.symbolOf(only)?.kind === 'method';
  return isMethod && another === undefined ? only : undefined;
}

function targetsOf(index: Index, router: Router): Router[] {
  const { graph, held, given, shared } = index;
  if (router.shared) return router.kind ? [] : (shared.get(sharedKey(router)) ?? []);
  const node = router.named && (nodeNamed(graph, router.file, router.named) ?? namesake(index, router));
  if (node === undefined) return [];
  if (router.isResult) return held.get(node) ?? [];
  const parametersOf = (taker: NodeId): Router[] =>
    (given.get(taker) ?? []).filter(({ position }) => position === (router.position ?? 0));
  const kind = graph.symbolOf(node)?.kind;
  if (kind === 'function' || kind === 'method') return parametersOf(node);
  const holder = kind ? node : (graph.memberOf(node, 'default') ?? node);
  return held.get(holder) ?? parametersOf(holder);
}
