import type { EndpointFact } from '../facts/endpoints.js';
import { startsAtFreeName, WHOLE_MODULE, type Expression } from '../facts/types.js';
import type { Graph, NodeId, SourceFile } from '../graph/types.js';

/** The symbol or module that an expression names. A module that was replaced by one value stands for that value. */
export function nodeNamed(graph: Graph, file: SourceFile, expression: Expression): NodeId | undefined {
  const { value, declaration } = graph.trace(file, expression);
  if (value?.kind !== 'module') return declaration ?? (value?.kind === 'symbol' ? value.node : undefined);
  let module = value.file;
  for (const seen = new Set<NodeId>(); !seen.has(module.node);) {
    seen.add(module.node);
    const whole = module.facts.exports.find(({ name }) => name === WHOLE_MODULE);
    const inner = whole && graph.trace(module, whole.value);
    if (inner?.value?.kind !== 'module') return inner?.declaration ?? module.node;
    module = inner.value.file;
  }
  return module.node;
}

/** The last symbol on an expression's way: `View` for `View.as_view`, which a package declares. */
function lastSymbolOf(graph: Graph, file: SourceFile, expression: Expression): NodeId[] {
  for (let length = expression.length; length >= (startsAtFreeName(expression) ? 3 : 2); length--) {
    const node = nodeNamed(graph, file, expression.slice(0, length) as unknown as Expression);
    if (node !== undefined) return graph.symbolOf(node) ? [node] : [];
  }
  return [];
}

/** A class with its methods, own and inherited. */
export function withMembers(graph: Graph, node: NodeId): NodeId[] {
  if (graph.symbolOf(node)?.kind !== 'class') return [node];
  return [node, ...graph.lineageOf(node).flatMap((type) => graph.membersOf(type))];
}

export function handlersOf(graph: Graph, file: SourceFile, fact: EndpointFact): NodeId[] {
  const named = fact.handlers.flatMap((expression) => lastSymbolOf(graph, file, expression));
  return [...new Set(fact.withMembers ? named.flatMap((node) => withMembers(graph, node)) : named)];
}
