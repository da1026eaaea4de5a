import type { Signature } from '../../facts/signatures.js';
import { startsAtFreeName, WHOLE_MODULE, type ReferenceFact } from '../../facts/types.js';
import { createEvaluator, type Evaluator } from '../../graph/evaluate.js';
import { nodeIn, refOf } from '../../graph/nodes.js';
import { Edge, type Graph, type NodeId, type SourceFile } from '../../graph/types.js';
import { declared, type Lookup, type SymbolValue } from '../../graph/values.js';

/** A graph with the means to ask it about members and exports. */
export interface Reading {
  graph: Graph;
  evaluator: Evaluator;
}

export function readingOf(graph: Graph): Reading {
  return { graph, evaluator: createEvaluator(graph) };
}

/** What a call is sure to mean. */
export interface Callee {
  node: NodeId;
  /** What the call names: the class, for a constructor. */
  named: NodeId;
  /** It and all else that may answer the call: twins, inherited overloads and overrides. */
  candidates: NodeId[];
  /** It is called on a value, which is then its receiver. */
  isBound: boolean;
}

export function signaturesOf(graph: Graph, node: NodeId): readonly Signature[] {
  const file = graph.fileOf(node);
  return file.facts.signatures?.[refOf(file, node).index] ?? [];
}

/** The symbols that say how a class is called: the nearest that do, as long as there is one way up. */
export function constructorsOf({ graph, evaluator }: Reading, start: NodeId): NodeId[] {
  const line = new Set([start]);
  for (const type of line) {
    const parts = [type, ...graph.twinsOf(type)];
    const own = [
      ...parts.flatMap(graph.membersOf).filter((node) => graph.symbolOf(node)?.kind === 'constructor'),
      ...parts.filter((node) => signaturesOf(graph, node).length > 0),
    ];
    if (own.length > 0 || parts.length > 1) return own;
    const [base, another] = (graph.symbolOf(type)?.bases ?? [])
      .map((expression) => evaluator.held(evaluator.trace(graph.fileOf(type), expression).value))
      .map((value) => (value?.kind === 'symbol' && value.as === 'declared' ? value.node : -1))
      .filter((node) => graph.symbolOf(node)?.kind !== 'interface');
    if (base !== undefined && another === undefined && graph.symbolOf(base)?.kind === 'class') line.add(base);
  }
  return [];
}

export function calleeOf(reading: Reading, file: SourceFile, reference: ReferenceFact): Callee | undefined {
  const { graph, evaluator } = reading;
  const lookup = evaluator.trace(file, reference.target);
  const node = declaredBy(evaluator, lookup);
  if (node === undefined) return undefined;
  if (graph.symbolOf(node)?.kind === 'class') {
    const candidates = constructorsOf(reading, node);
    return candidates[0] === undefined ? undefined : { node: candidates[0], named: node, candidates, isBound: true };
  }
  const receiver = lookup.receiver?.kind === 'symbol' ? lookup.receiver : undefined;
  const isMethod = /^(method|constructor)$/.test(graph.symbolOf(node)?.kind ?? '');
  const overloads = isMethod
    ? overloadsOf(reading, node, receiver ?? declared(graph.holderOf(node)), file, reference)
    : [];
  if (!overloads || mayBeShadowed(reading, file, reference, receiver)) return undefined;
  const all = [node, ...overloads, ...(receiver ? overridesOf(reading, node, receiver) : [])];
  return {
    node,
    named: node,
    candidates: [...new Set(all.flatMap((one) => [one, ...graph.twinsOf(one)]))],
    isBound: receiver !== undefined && receiver.as !== 'declared',
  };
}

function declaredBy(evaluator: Evaluator, { value, receiver }: Lookup): NodeId | undefined {
  if ([value, receiver].some((one) => one?.kind === 'module' && one.variants?.length)) return undefined;
  const called = value?.kind === 'module' ? evaluator.exportOf(value.file, WHOLE_MODULE).value : value;
  return called?.kind === 'symbol' && called.as === 'declared' ? called.node : undefined;
}

/** A bare name means what a nearer type inherits, even from outside the repository. */
function mayBeShadowed(
  { graph, evaluator }: Reading,
  file: SourceFile,
  { target }: ReferenceFact,
  receiver: SymbolValue | undefined,
): boolean {
  const [, owner, name = ''] = target;
  if (!file.layout.names?.seesEnclosingMembers || !startsAtFreeName(target) || target.length > 3) return false;
  for (let node = nodeIn(file, owner); node !== file.node && node !== receiver?.node; node = graph.parentOf(node)) {
    if (evaluator.mayInherit(node, name)) return true;
  }
  return false;
}

/** Undefined if there may be some that Gate cannot see. */
function overloadsOf(
  { graph, evaluator }: Reading,
  method: NodeId,
  { node: type, as }: SymbolValue,
  file: SourceFile,
  { from }: ReferenceFact,
): NodeId[] | undefined {
  const name = graph.symbolOf(method)?.name ?? '';
  const holder = graph.holderOf(method);
  const hides = signaturesOf(graph, method).some(
    (signature) => signature.hides && signature.static !== (as !== 'declared'),
  );
  const { types } = evaluator.lineageOf(type);
  // Which of several bases comes first is each language's own matter, so only what lies above the holder is hidden.
  const hidden = new Set(hides ? evaluator.lineageOf(holder).types : []);
  const rivals = types.filter((one) => !hidden.has(one));
  if (hides ? rivals.some((one) => hasUnseenBase(graph, evaluator, one)) : evaluator.mayInherit(type, name))
    return undefined;
  const place = { path: file.path, owner: from, isType: false };
  const extensions = (): number =>
    file.layout.names?.extensions?.(place, name, refOf(graph.fileOf(type), type)).length ?? 0;
  if (!hides && (file.layout.calledByName.has(name) || extensions() > 0)) return undefined;
  // A member that is no symbol may be an overload that a compiler or a generator writes.
  if (!hides && types.some((one) => graph.symbolOf(one)?.fields?.some(([field]) => field === name))) return undefined;
  return rivals.flatMap(graph.membersOf).filter((member) => graph.symbolOf(member)?.name === name);
}

function hasUnseenBase(graph: Graph, evaluator: Evaluator, type: NodeId): boolean {
  const { bases = [], open = false } = graph.symbolOf(type) ?? {};
  return open || bases.some((base) => evaluator.trace(graph.fileOf(type), base).value === undefined);
}

/** The code may know that the value is of a subtype, whose method takes other arguments. */
function overridesOf({ graph, evaluator }: Reading, method: NodeId, receiver: SymbolValue): NodeId[] {
  if (receiver.as !== 'any') return [];
  const { edges } = graph;
  return [...edges.leaving(method)]
    .flatMap((edge) => (edges.kind[edge] === Edge.ifParentLive ? (edges.to[edge] ?? []) : []))
    .filter((node) => graph.symbolOf(node)?.name === graph.symbolOf(method)?.name)
    .filter((node) => evaluator.lineageOf(graph.holderOf(node)).types.includes(receiver.node));
}
