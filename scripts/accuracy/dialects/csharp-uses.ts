import type { Node } from 'web-tree-sitter';
import { all, hasModifier, holderOf, isField, nameOf, spellings, statedTypeOf, type Source } from './csharp-source.js';

const TYPE_LISTS = ['base_list', 'type_argument_list'];
const VARIABLES = ['parameter', 'variable_declarator', 'property_declaration'];

function isVariable({ root }: Source, name: string): boolean {
  return all(root, VARIABLES).some((node) => nameOf(node) === name);
}

/** Whether a simple name stands where only a type can, or before a dot with no variable of that name around. */
export function namesType(source: Source, name: string): boolean {
  if (!source.words.has(name)) return false;
  return spellings(source, name).some(
    (node) =>
      isField(node, 'type') ||
      isField(node, 'returns') ||
      TYPE_LISTS.includes(node.parent?.type ?? '') ||
      (node.parent?.type === 'member_access_expression' && isField(node, 'expression') && !isVariable(source, name)),
  );
}

/** The type that a method extends. */
export function extendedBy(method: Node): string | undefined {
  const first = method.childForFieldName('parameters')?.firstNamedChild;
  return first && hasModifier(first, 'this')
    ? first.childForFieldName('type')?.text.replace(/<.*|\?$/s, '')
    : undefined;
}

/** Whether a method is asked of its type by name, or of a variable that is stated to have the type that it serves. */
export function callsMethod(source: Source, method: Node): boolean {
  const holder = holderOf(method);
  if (!holder) return false;
  return spellings(source, nameOf(method)).some((node) => {
    const receiver = isField(node, 'name') ? node.parent?.childForFieldName('expression')?.text : undefined;
    if (receiver === undefined) return false;
    const type = isVariable(source, receiver) ? statedTypeOf(source, receiver) : receiver;
    return type !== undefined && [nameOf(holder), extendedBy(method)].includes(type);
  });
}
