import type { Syntax } from '../../shared/syntax.js';
import { nodesOfScope, targetsIn, bindingsOf, type Binding } from './bindings.js';
import { decoratorsOf, literalText, unwrapped } from './syntax.js';

/** The names that a module's `__getattr__` supplies, if it tests for each by its spelling and refuses all others. */
export function namesServedBy([binding, another]: readonly Binding[]): string[] | undefined {
  if (binding?.node.type !== 'function_definition' || another || decoratorsOf(binding.node).length > 0)
    return undefined;
  const first = binding.node.field('parameters')?.children[0];
  const [parameter] = targetsIn(first?.type === 'typed_parameter' ? first.children[0] : first);
  const body = binding.node.field('body');
  const nodes = nodesOfScope(body);
  const isRebound = nodes.flatMap(bindingsOf).some(({ at }) => at.text === parameter?.text);
  if (!parameter || isRebound || body?.children.at(-1)?.type !== 'raise_statement') return undefined;
  const served = nodes
    .filter(({ type }) => type === 'return_statement')
    .map((node) => namesLeadingTo(node, parameter.text));
  return served.every((names) => names !== undefined) ? served.flat() : undefined;
}

function namesLeadingTo(statement: Syntax, parameter: string): string[] | undefined {
  for (let node = statement; node.parent && node.type !== 'function_definition'; node = node.parent) {
    const condition = node.role === 'consequence' ? node.parent.field('condition') : undefined;
    const names = condition && namesTestedBy(unwrapped(condition), parameter);
    if (names) return names;
  }
  return undefined;
}

/** `name == "a"` and `name in ("a", "b")`. */
function namesTestedBy({ type, tokens, children }: Syntax, parameter: string): string[] | undefined {
  const [left, , right] = children;
  if (type !== 'comparison_operator' || children.length !== 3 || left?.text !== parameter || !right) return undefined;
  const operator = tokens.join();
  const isAmong = operator === 'in' && /^(set|list|tuple)$/.test(right.type);
  const names = (isAmong ? right.children : [right]).map(literalText);
  return (isAmong || operator === '==') && names.every((name) => name !== undefined) ? names : undefined;
}
