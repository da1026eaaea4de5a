import type { Node } from 'web-tree-sitter';

/** One C# file, as the grammar alone sees it. */
export interface Source {
  path: string;
  text: string;
  root: Node;
  /** Undefined unless the file has exactly one. */
  namespace?: string;
  usings: { target: string; isGlobal: boolean }[];
  /** Nested ones too. */
  types: Node[];
  /** Every word, in comments and in any branch of an `#if` too. */
  words: ReadonlySet<string>;
}

export const TYPES = ['class', 'struct', 'record', 'interface', 'enum', 'delegate'].map(
  (kind) => `${kind}_declaration`,
);
const NAMESPACES = ['namespace_declaration', 'file_scoped_namespace_declaration'];

export function readSource(path: string, text: string, parse: (text: string) => Node): Source {
  const root = parse(firstBranches(text));
  const [namespace, another] = all(root, NAMESPACES).map(nameOf);
  const usings = [...text.matchAll(/^\s*(global\s+)?using\s+([\w.]+);/gm)];
  return {
    path,
    text,
    root,
    namespace: another === undefined ? namespace : undefined,
    usings: usings.map(([, global, target = '']) => ({ target, isGlobal: global !== undefined })),
    types: all(root, TYPES),
    words: new Set(text.match(/\w+/g)),
  };
}

/** Blanks the directives and all but the first branch of each `#if`, keeping every offset. */
function firstBranches(text: string): string {
  const isSkipped: boolean[] = [];
  return text.replace(/^\uFEFF/, ' ').replace(/.+/g, (line) => {
    const keyword = /^\s*#\s*(\w+)/.exec(line)?.[1];
    if (keyword === 'if') isSkipped.push(/#\s*if\s+false\b/.test(line));
    if (keyword === 'else' || keyword === 'elif') isSkipped.splice(-1, 1, true);
    if (keyword === 'endif') isSkipped.pop();
    return keyword !== undefined || isSkipped.includes(true) ? ' '.repeat(line.length) : line;
  });
}

/** How many `#if`s are open at the end of a text. */
export function openConditions(text: string): number {
  return text.split(/^\s*#\s*if\b/m).length - text.split(/^\s*#\s*endif\b/m).length;
}

export function all(node: Node, types: string | string[]): Node[] {
  return node.descendantsOfType(types);
}

export function nameOf(node: Node): string {
  return node.childForFieldName('name')?.text ?? '';
}

export function childOf(node: Node, type: string): Node | undefined {
  return node.namedChildren.find((child) => child.type === type);
}

export function hasModifier(node: Node, ...modifiers: string[]): boolean {
  return node.namedChildren.some(({ type, text }) => type === 'modifier' && modifiers.includes(text));
}

export function isField(node: Node, field: string): boolean {
  return node.parent?.childForFieldName(field)?.id === node.id;
}

/** The type that a node is a member of. */
export function holderOf(node: Node): Node | undefined {
  const holder = node.parent?.parent;
  return holder && TYPES.includes(holder.type) ? holder : undefined;
}

/** Each place where code spells a name, with its type arguments. */
export function spellings({ root }: Source, name: string): Node[] {
  return all(root, 'identifier')
    .filter(({ text }) => text === name)
    .map((node) => (node.parent?.type === 'generic_name' ? node.parent : node));
}

/** The name of the type that every declaration of a variable in a file states, if they agree. */
export function statedTypeOf({ root }: Source, variable: string): string | undefined {
  const declarations = all(root, ['parameter', 'variable_declarator', 'property_declaration']);
  const stated = declarations
    .filter((node) => nameOf(node) === variable)
    .map((node) => {
      const type = (node.type === 'variable_declarator' ? node.parent : node)?.childForFieldName('type');
      const created = childOf(node, 'object_creation_expression')?.childForFieldName('type');
      return (type?.type === 'implicit_type' ? created : type)?.text.replace(/<.*|\?$/s, '');
    });
  return new Set(stated).size === 1 ? stated[0] : undefined;
}
