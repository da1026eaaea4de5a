import { Step, Use, type Expression, type ReferenceFact } from '../../facts/types.js';
import { nodeIn } from '../../graph/nodes.js';
import type { NodeId, SourceFile } from '../../graph/types.js';
import { signaturesOf, type Callee, type Reading } from './callees.js';

const MAKES_AWAITABLE = ['then', '__await__', 'GetAwaiter', 'into_future', 'poll'];

/** Whether something else than its callee may answer a call. These searches are wide, so only misfits are asked. */
export function mayHaveRival(reading: Reading, file: SourceFile, reference: ReferenceFact, callee: Callee): boolean {
  return (
    comesFromOverload(reading, file, reference.target) ||
    mayPassToSibling(reading, file, reference, callee) ||
    mayBeAwaited(reading, file, reference.target) ||
    hasMetaclass(reading, callee) ||
    isAugmented(reading, callee)
  );
}

function namesakesIn({ graph }: Reading, types: readonly NodeId[], member: NodeId): NodeId[] {
  const name = graph.symbolOf(member)?.name;
  return types.flatMap(graph.membersOf).filter((node) => graph.symbolOf(node)?.name === name);
}

/** The receiver is the result of a method whose inherited overloads return other types. */
function comesFromOverload(reading: Reading, file: SourceFile, target: Expression): boolean {
  const { graph } = reading;
  return target.some((step, index) => {
    const node =
      step === Step.call ? graph.trace(file, target.slice(0, index) as unknown as Expression).declaration : undefined;
    if (node === undefined || graph.symbolOf(node)?.kind !== 'method') return false;
    const forms = namesakesIn(reading, graph.lineageOf(graph.holderOf(node)), node).flatMap((one) =>
      signaturesOf(graph, one),
    );
    return !forms.some(({ hides }) => hides) && new Set(forms.map(({ returns }) => returns)).size > 1;
  });
}

/** A call to the base goes to the next class in line, which a subclass with several bases chooses. */
function mayPassToSibling(
  reading: Reading,
  file: SourceFile,
  { from, target }: ReferenceFact,
  { node }: Callee,
): boolean {
  const { graph, evaluator } = reading;
  const type = graph.holderOf(nodeIn(file, from));
  const isToBase = graph
    .symbolOf(type)
    ?.bases?.some((base) => [...base, Step.call].join() === target.slice(0, -1).join());
  if (!isToBase) return false;
  const subtypes = evaluator.subtypesOf(type);
  const own = new Set([...graph.lineageOf(type), ...subtypes]);
  const siblings = subtypes.flatMap(graph.lineageOf).filter((one) => !own.has(one));
  return namesakesIn(reading, siblings, node).length > 0;
}

/** The facts look through `await`, which makes something else of a type that is awaitable itself. */
function mayBeAwaited({ graph, evaluator }: Reading, file: SourceFile, target: Expression): boolean {
  const { receiver } = graph.trace(file, target);
  const isResult = receiver?.kind === 'symbol' && target.at(-2) === Step.call;
  return isResult && MAKES_AWAITABLE.some((name) => evaluator.findMember(receiver.node, name));
}

/** A base's metaclass takes the arguments before the constructor does. */
function hasMetaclass({ graph }: Reading, { node, named }: Callee): boolean {
  if (node === named || !signaturesOf(graph, node).some(({ replaceable }) => replaceable)) return false;
  return graph
    .lineageOf(named)
    .some((type) => graph.symbolOf(type)?.open && signaturesOf(graph, type).some(({ takesAnything }) => takesAnything));
}

/** `declare module` may give an interface of another file more overloads. */
function isAugmented({ graph }: Reading, { node }: Callee): boolean {
  const { name, kind } = graph.symbolOf(node) ?? {};
  const adds = ({ facts: { references, symbols } }: SourceFile): boolean =>
    references.some(
      ({ use, from, target }) => use & Use.write && target.at(-1) === name && symbols[from]?.kind === 'namespace',
    );
  return (
    kind === 'method' &&
    graph.links.files.some(({ links, node: file }) => links.written.includes(name ?? '') && adds(graph.fileOf(file)))
  );
}
