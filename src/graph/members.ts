import type { SymbolFact } from '../facts/types.js';
import { nodeIn, refOf } from './nodes.js';
import { everyMemberOf, type Linking } from './references.js';
import { Edge, type NodeId, type SourceFile } from './types.js';

/** Adds the edges that keep symbols live without a reference to them. */
export function linkDeclarations(linking: Linking, file: SourceFile): void {
  const { addEdge, evaluator, nodes } = linking;
  file.facts.symbols.forEach((symbol, index) => {
    const node = nodeIn(file, index);
    const parent = nodes.holderOf(node);
    for (const around of new Set([parent, nodes.parentOf(node), ...nodes.twinsOf(node)]))
      addEdge(node, around, Edge.keep);
    const keepers = file.layout.names?.keepersOf?.(refOf(file, node)) ?? [];
    for (const keeper of keepers.flatMap((ref) => nodes.nodeOf(ref) ?? [])) addEdge(keeper, node, Edge.keep);
    if (symbol.kind === 'class') linkInherited(linking, node);
    if (symbol.implicit || (symbol.kind === 'method' && mayBeCalledUnseen(linking, file, symbol, parent))) {
      addEdge(parent, node, Edge.keep);
    }
    if (symbol.kind !== 'method') return;
    for (const base of evaluator.lineageOf(parent).types.slice(1)) {
      const overridden = evaluator.ownMember(base, symbol.name);
      if (overridden) addEdge('node' in overridden ? overridden.node : base, node, Edge.ifParentLive);
    }
  });
}

function mayBeCalledUnseen(
  { evaluator, nodes }: Linking,
  file: SourceFile,
  method: SymbolFact,
  parent: NodeId,
): boolean {
  const { layout } = file;
  if (nodes.symbolOf(parent)?.decorators?.some((name) => layout.decoratorEffect(name) === 'exposes')) return true;
  return !isSealed(method) && (layout.calledByName.has(method.name) || evaluator.mayInherit(parent, method.name));
}

function isSealed(symbol: SymbolFact | undefined): boolean {
  return symbol?.private === true && !symbol.overridable;
}

/** A method of a base class may be what fulfils an interface that only the subclass names. */
function linkInherited(linking: Linking, type: NodeId): void {
  const { evaluator, nodes, addEdge } = linking;
  const { types } = evaluator.lineageOf(type);
  const bases = types.slice(1);
  const contracts = bases.filter((base) => nodes.symbolOf(base)?.kind !== 'class');
  for (const method of everyMemberOf(linking, bases).filter((member) => !contracts.includes(nodes.holderOf(member)))) {
    const symbol = nodes.symbolOf(method);
    const name = symbol?.name ?? '';
    const isDemanded =
      evaluator.mayInherit(type, name) || contracts.some((contract) => evaluator.ownMember(contract, name));
    if (isDemanded && !isSealed(symbol)) addEdge(type, method, Edge.keep);
  }
}
