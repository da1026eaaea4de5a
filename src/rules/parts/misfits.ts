import type { Call } from '../../facts/signatures.js';
import { Use, type ReferenceFact } from '../../facts/types.js';
import { isUnread, nodeIn } from '../../graph/nodes.js';
import { Edge, type Graph, type NodeId, type SourceFile } from '../../graph/types.js';
import { itemAt, memoize, once } from '../../support/collections.js';
import type { Before, Side, SymbolChange } from '../rule.js';
import { calleeOf, constructorsOf, readingOf, signaturesOf, type Callee, type Reading } from './callees.js';
import { misfitOf } from './fit.js';
import { mayHaveRival } from './rivals.js';

interface Site {
  from: NodeId;
  reference: ReferenceFact;
  call: Call;
  callee: Callee;
}

/** A call that the change made stop fitting. */
export interface Misfit extends Site {
  /** As a phrase that follows "this call". */
  fault: string;
  /** The symbols that answered it in the base. */
  earlier: readonly NodeId[];
}

export function findMisfits(after: Side, before: Before, changes: readonly SymbolChange[]): Misfit[] {
  const { graph } = after;
  const { pairing } = before;
  const [head, base] = [readingOf(graph), readingOf(before.graph)];
  const answering = (reading: Reading, node: NodeId): NodeId[] =>
    reading.graph.symbolOf(node)?.kind === 'class' ? constructorsOf(reading, node) : [node];
  /** Undefined for a symbol that is new, or is called as it was. */
  const predecessorsOf = memoize((node: NodeId): NodeId[] | undefined => {
    const partner = pairing.nodeBefore(node);
    const earlier = partner === undefined ? [] : answering(base, partner);
    const isSame = waysToCall(base.graph, earlier) === waysToCall(graph, answering(head, node));
    return earlier.length === 0 || isSame ? undefined : earlier;
  });
  const altered = changes.flatMap((change) => suspectsOf(change, before)).filter(predecessorsOf);
  const files = usersOf(graph, altered);
  const replacedIn = memoize((file: SourceFile) => assignedIn(graph, file));
  const replaced = new Set(files.flatMap((file) => (after.isTest(file) ? [] : [...replacedIn(file)])));
  // Where a call did not fit in the base either, Gate may misread the calls of that symbol.
  const misread = once(() => {
    const users = usersOf(
      before.graph,
      altered.flatMap((node) => [pairing.nodeBefore(node) ?? [], predecessorsOf(node) ?? []].flat()),
    );
    const sites = users.flatMap((file) => sitesIn(base, file));
    return new Set(sites.flatMap(({ callee, call }) => (faultOf(base.graph, callee, call) ? callee.node : [])));
  });
  return files.flatMap((file) =>
    sitesIn(head, file).flatMap((site) => {
      const { callee, call } = site;
      const earlier = predecessorsOf(pairing.nodeBefore(callee.named) === undefined ? callee.node : callee.named);
      const fault = earlier && faultOf(graph, callee, call);
      if (!earlier || fault === undefined || replaced.has(callee.node) || replacedIn(file).has(callee.node)) return [];
      if (mayHaveRival(head, file, site.reference, callee)) return [];
      const fitted = faultOf(base.graph, { ...callee, candidates: earlier }, call) === undefined;
      return fitted || !earlier.some((node) => misread().has(node)) ? { ...site, fault, earlier } : [];
    }),
  );
}

/** The symbols of the head that a change may have given another signature. */
function suspectsOf({ kind, graph, node }: SymbolChange, { pairing }: Before): NodeId[] {
  const types = graph.symbolOf(node)?.kind === 'constructor' ? [graph.holderOf(node)] : [];
  if (kind === 'removed') return types.flatMap((type) => pairing.reversed().nodeBefore(type) ?? []);
  return kind === 'moved' ? [] : [node, ...types];
}

/** All that decides whether a call fits, as one text. */
function waysToCall(graph: Graph, nodes: readonly NodeId[]): string {
  const ways = nodes
    .flatMap((node) => signaturesOf(graph, node))
    .map(({ parameters, hasReceiver, takesAnything }) =>
      JSON.stringify([
        hasReceiver,
        takesAnything,
        parameters.map(({ name, by, optional, rest }) => [by && name, by, optional, rest]),
      ]),
    );
  return ways.sort().join();
}

function usersOf(graph: Graph, callees: readonly NodeId[]): SourceFile[] {
  const { edges } = graph;
  const files = callees.flatMap((node) => [
    // A symbol's use of itself makes no edge.
    graph.fileOf(node),
    ...[...edges.entering(node)]
      .filter((edge) => itemAt(edges.kind, edge) & Edge.use)
      .map((edge) => graph.fileOf(itemAt(edges.from, edge))),
  ]);
  return [...new Set(files)].filter((file) => !isUnread(file));
}

/** The functions in whose place a file puts something else. */
function assignedIn(graph: Graph, file: SourceFile): Set<NodeId> {
  const targets = file.facts.references.flatMap(({ use, target }) =>
    use & Use.write ? (graph.trace(file, target).declaration ?? []) : [],
  );
  return new Set(targets.filter((node) => signaturesOf(graph, node).some(({ replaceable }) => replaceable)));
}

function sitesIn(reading: Reading, file: SourceFile): Site[] {
  return file.facts.references.flatMap((reference) => {
    const { from, calls } = reference;
    const callee = calls && calleeOf(reading, file, reference);
    return callee ? calls.map((call) => ({ from: nodeIn(file, from), reference, call, callee })) : [];
  });
}

/** Undefined if the call fits one of the candidates, or may. */
function faultOf(graph: Graph, { candidates, isBound }: Callee, [, count, ...named]: Call): string | undefined {
  const signatures = candidates.map((node) => signaturesOf(graph, node));
  if (signatures.some((list) => list.length === 0)) return undefined;
  const faults = signatures.flat().map((signature) => {
    const positional = signature.hasReceiver && !isBound ? count - 1 : count;
    return positional < 0 ? undefined : misfitOf(signature, { positional, named });
  });
  if (faults.includes(undefined)) return undefined;
  return new Set(faults).size === 1 ? faults[0] : 'fits none of its forms';
}
