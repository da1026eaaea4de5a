import type { Node } from 'web-tree-sitter';
import type { Declaration } from '../dialect.js';
import { replaceSpans, type Replacement } from '../text.js';
import { all, childOf, holderOf, isField, openConditions, spellings, type Source } from './csharp-source.js';

const HOLDERS = ['class_declaration', 'struct_declaration'];

function replacing({ startIndex, endIndex }: Node, text: string): Replacement {
  return { start: startIndex, end: endIndex, text };
}

/** The first class or struct of a file that can take another member. */
export function hostIn({ types, root }: Source): Node | undefined {
  const canHold = (type: Node): boolean =>
    HOLDERS.includes(type.type) && childOf(type, 'declaration_list') !== undefined;
  return root.hasError ? undefined : types.find((type) => !holderOf(type) && canHold(type));
}

export function withMember({ text }: Source, host: Node, member: string): string {
  const end = host.childForFieldName('body')?.endIndex ?? host.endIndex;
  return replaceSpans(text, [{ start: end - 1, end: end - 1, text: `\n    ${member}\n` }]);
}

/** Each call, or use as a delegate, gives way to `default` or to an empty statement. */
export function dropUses(source: Source, { name }: Declaration): string | undefined {
  const uses = spellings(source, name).filter((node) => node.parent?.type !== 'method_declaration');
  const replacements = uses.map((node) => {
    let use = node;
    if (use.parent?.type === 'member_binding_expression' && use.parent.parent) use = use.parent.parent;
    else if (use.parent?.type === 'member_access_expression' && isField(use, 'name')) use = use.parent;
    if (use.parent?.type === 'invocation_expression') use = use.parent;
    return use.parent?.type === 'expression_statement' ? replacing(use.parent, ';') : replacing(use, 'default');
  });
  const cutsCondition = replacements.some(({ start, end }) => openConditions(source.text.slice(start, end)) !== 0);
  return source.root.hasError || cutsCondition ? undefined : replaceSpans(source.text, replacements);
}

/** Puts each argument and parameter on its own line, and gives a file-scoped namespace braces. */
export function reformat({ root, text }: Source): string | undefined {
  if (root.hasError) return undefined;
  const strings = all(root, 'interpolated_string_expression');
  const breaks = all(root, ['argument', 'parameter'])
    .filter(
      (node) => !strings.some(({ startIndex, endIndex }) => startIndex < node.startIndex && node.endIndex < endIndex),
    )
    .map(({ startIndex }) => ({ start: startIndex, end: startIndex, text: '\n\t\t\t' }));
  const semicolon = /^\s*#/m.test(text) ? undefined : childOf(root, 'file_scoped_namespace_declaration')?.lastChild;
  return semicolon
    ? `${replaceSpans(text, [...breaks, replacing(semicolon, '\n{')])}\n}\n`
    : replaceSpans(text, breaks);
}
