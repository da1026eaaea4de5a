import type { Node } from 'web-tree-sitter';

export interface Source {
  path: string;
  text: string;
  root: Node;
  package: string;
  /** As they are spelled, wildcards included. */
  imports: string[];
  /** The identifiers of its code, without those of its imports. */
  words: Set<string>;
  types: Node[];
}

export const TYPES = ['class', 'interface', 'enum', 'record', 'annotation_type'].map((kind) => `${kind}_declaration`);

export function childrenOf(node: Node | null | undefined, types: readonly string[]): Node[] {
  return node?.namedChildren.filter((child) => types.includes(child.type)) ?? [];
}

export function nameOf(node: Node): string {
  return node.childForFieldName('name')?.text ?? '';
}

export function hasModifier(node: Node, ...keywords: string[]): boolean {
  return childrenOf(node, ['modifiers']).some(({ children }) => children.some(({ type }) => keywords.includes(type)));
}

export function readSource(path: string, text: string, root: Node): Source {
  const spelling = (node: Node): string =>
    childrenOf(node, ['identifier', 'scoped_identifier', 'asterisk'])
      .map((part) => part.text)
      .join('.');
  const types = childrenOf(root, TYPES);
  const names = types.flatMap((type) => type.descendantsOfType(['identifier', 'type_identifier']));
  return {
    path,
    text,
    root,
    types,
    package: childrenOf(root, ['package_declaration']).map(spelling).join(),
    imports: childrenOf(root, ['import_declaration']).map(spelling),
    words: new Set(names.map((name) => name.text)),
  };
}

export function qualifiedNamesOf(source: Source): string[] {
  return source.types.map((type) => `${source.package}.${nameOf(type)}`);
}

/** The folder that holds a file's source sets. */
export function moduleOf(path: string): string {
  return /^(.*?)(?<![^/])src\//.exec(path)?.[1] ?? '';
}
