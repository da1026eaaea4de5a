import type { Syntax } from '../../shared/syntax.js';

/** The nodes under one, itself included, in source order. It does not look inside those that `stopsAt`. */
export function descendants(root: Syntax, stopsAt: (node: Syntax) => boolean = () => false): Syntax[] {
  const found: Syntax[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    if (node === root || !stopsAt(node)) for (const child of node.children.toReversed()) pending.push(child);
  }
  return found;
}

export function opensScope({ type }: Syntax): boolean {
  return type === 'function_definition' || type === 'class_definition' || type === 'lambda';
}

export function unwrapped(node: Syntax): Syntax {
  const [only] = node.children;
  return only && (node.type === 'parenthesized_expression' || node.type === 'type') ? unwrapped(only) : node;
}

/** The text of a string that interpolates nothing. */
export function literalText(node: Syntax | undefined): string | undefined {
  if (node?.type === 'concatenated_string') {
    const parts = node.children.map(literalText);
    return parts.includes(undefined) ? undefined : parts.join('');
  }
  if (node?.type !== 'string' || node.child('interpolation')) return undefined;
  return node.child('string_content')?.text ?? '';
}

/** The fixed start of a computed string: `a.` of `f"a.{b}"`, `"a." + b`, `"a.%s" % b` and `"a.{}".format(b)`. */
export function literalStart(node: Syntax | undefined): string {
  if (node?.type === 'binary_operator') return literalStart(node.field('left'));
  if (node?.type === 'call') return literalStart(node.field('function')?.field('object'));
  const first = node?.type === 'string' ? node.child('string_content', 'interpolation') : undefined;
  return first?.type === 'string_content' ? first.text.replace(/[%{].*/s, '') : '';
}

/** `b` of `b` and of `a.b`. */
export function lastName(node: Syntax | undefined): string {
  return (node?.type === 'identifier' ? node : node?.field('attribute'))?.text ?? '';
}

export function dottedText(node: Syntax | undefined): string {
  return node?.text.replace(/[\s\\]/g, '') ?? '';
}

export function decoratorsOf(definition: Syntax): Syntax[] {
  return definition.parent?.type === 'decorated_definition' ? definition.parent.ofType('decorator') : [];
}

/** `app.route` of `@app.route("/")`. */
export function decoratorName({ children: [expression] }: Syntax): string {
  let callee = expression;
  while (callee?.type === 'call') callee = callee.field('function');
  return /^[\w.]+$/.test(dottedText(callee)) ? dottedText(callee) : lastName(callee) || 'an expression';
}

export function positionalArguments(call: Syntax): Syntax[] {
  return call.child('argument_list')?.children.filter(({ type }) => type !== 'keyword_argument') ?? [];
}

export function keywordArgument(list: Syntax | undefined, name: string): Syntax | undefined {
  return list
    ?.ofType('keyword_argument')
    .find((argument) => argument.field('name')?.text === name)
    ?.field('value');
}

/** Takes out of a tree what a formatter may change and what only documents, so that no digest or walk meets it. */
export function normalise(nodes: readonly Syntax[]): void {
  for (const node of nodes) {
    if (node.type === 'string') node.tokens.push(node.children[0]?.text.toLowerCase().replace(/[u'"]/g, '') ?? '');
    if (node.type === 'block') node.tokens.push('block');
    if (!node.children.some(isNoise)) continue;
    for (const child of node.children.splice(0)) if (!isNoise(child)) node.children.push(child);
  }
}

function isNoise({ type, children }: Syntax): boolean {
  if (type === 'expression_statement') return children.length === 1 && literalText(children[0]) !== undefined;
  return type === 'line_continuation' || type === 'string_start' || type === 'string_end' || type === 'pass_statement';
}
