import type * as Ast from '@oxc-project/types';

export type FunctionNode = Ast.Function | Ast.ArrowFunctionExpression;

export function isFunction(node: Ast.Node | null | undefined): node is FunctionNode {
  return node?.type === 'ArrowFunctionExpression' || node?.type === 'FunctionExpression';
}

export function isNamed(node: Ast.Node | null | undefined, name: string): boolean {
  return node?.type === 'Identifier' && node.name === name;
}

export function mayBePackage(specifier: string): boolean {
  return /^@?\w/.test(specifier);
}

/** The name that a chain of members and calls starts from. */
export function rootName(node: Ast.Node | null): string {
  if (node?.type === 'MemberExpression') return rootName(node.object);
  if (node?.type === 'CallExpression' || node?.type === 'NewExpression') return rootName(node.callee);
  return node?.type === 'Identifier' ? node.name : '';
}

/** The text of a string literal, or of a template without holes. */
export function textOf(node: Ast.Node | null | undefined): string | undefined {
  if (node?.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  if (node?.type !== 'TemplateLiteral' || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

/** The name of a property or member; undefined when it is computed at run time. */
export function keyName(key: Ast.Node, computed = false): string | undefined {
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  return key.type === 'Identifier' && !computed ? key.name : textOf(key);
}

/** `a.b.c` for a chain of plain names, with `import.meta` as a name; else ''. */
export function dottedName(node: Ast.Node): string {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'MetaProperty') return `${node.meta.name}.${node.property.name}`;
  if (node.type !== 'MemberExpression') return '';
  const object = dottedName(node.object);
  const property = keyName(node.property, node.computed);
  return object && property ? `${object}.${property}` : '';
}

/** Looks through what only the type checker reads. */
export function withoutCasts(node: Ast.Node): Ast.Node {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
    case 'TSNonNullExpression':
      return withoutCasts(node.expression);
    default:
      return node;
  }
}

export function forEachChild(node: Ast.Node, action: (child: Ast.Node) => void): void {
  for (const key in node) {
    const value = (node as unknown as Record<string, unknown>)[key];
    if (typeof value !== 'object' || value === null) continue;
    if (!Array.isArray(value)) {
      if ('type' in value) action(value as Ast.Node);
    } else for (const child of value as (Ast.Node | null)[]) if (child) action(child);
  }
}

/** Whether evaluating an expression calls anything. */
export function runsCode(node: Ast.Node): boolean {
  if (isFunction(node)) return false;
  if (/^(Call|New|TaggedTemplate|Await|Import|Assignment)Expression$/.test(node.type)) return true;
  let found = false;
  forEachChild(node, (child) => (found ||= runsCode(child)));
  return found;
}
