import type { Node } from 'web-tree-sitter';
import type { Edits, Tree } from '../dialect.js';
import { replaceSpans, wordPattern, type Replacement } from '../text.js';
import { childrenOf, hasModifier, nameOf, type Source } from './java-source.js';

function replacing({ startIndex: start, endIndex: end }: Node, text: string): Replacement {
  return { start, end, text };
}

function inserting(at: number, text: string): Replacement {
  return { start: at, end: at, text };
}

function lastMemberOf(type: Node | undefined, member: string): Replacement | undefined {
  const body = type?.childForFieldName('body');
  return body ? inserting(body.endIndex - 1, `${body.type === 'enum_body' ? ';' : ''}\n  ${member}\n`) : undefined;
}

/** By an import, a wildcard or a qualified name, in turns. */
export function withDependency(from: Source, to: Source): string | undefined {
  const [name] = to.types.filter((type) => hasModifier(type, 'public')).map(nameOf);
  const [header] = childrenOf(from.root, ['package_declaration']);
  if (name === undefined || !header || to.package === '') return undefined;
  const isTaken = wordPattern(name).test(from.text);
  const imported = isTaken ? undefined : [name, '*'][(from.text.length + to.text.length) % 3];
  const spelled = imported ? name : `${to.package}.${name}`;
  const field = lastMemberOf(from.types[0], `static final Class<?> PLANTED = ${spelled}.class;`);
  const statement = inserting(header.endIndex, imported ? `\nimport ${to.package}.${imported};` : '');
  return field && replaceSpans(from.text, [statement, field]);
}

export function withMethod({ text, types: [type] }: Source, name: string): string | undefined {
  if (!type || type.type === 'annotation_type_declaration') return undefined;
  const choices = type.type === 'interface_declaration' ? ['private '] : ['private ', '', 'static ', 'private static '];
  const modifiers = choices[Number(name.at(-1)) % choices.length] ?? '';
  const method = lastMemberOf(type, `${modifiers}int ${name}(int value) { return value + 1; }`);
  return method && replaceSpans(text, [method]);
}

export function withoutCalls({ text, root }: Source, name: string): string {
  const calls = root.descendantsOfType('method_invocation').filter((call) => nameOf(call) === name);
  const others = root.descendantsOfType(['method_reference', 'import_declaration']);
  return replaceSpans(text, [
    ...calls.map((call) =>
      call.parent?.type === 'expression_statement' ? replacing(call.parent, '{}') : replacing(call, 'null'),
    ),
    ...others
      .filter((node) => node.text.split(/[.:;]+/).includes(name))
      .map((node) => replacing(node, node.type === 'method_reference' ? 'null' : '')),
  ]);
}

/** A class that changes its package alone may lose access or close a cycle, so its whole package moves with it. */
export function withPackageMoved(tree: Tree, name: string, members: ReadonlySet<string>): Edits {
  const spelling = new RegExp(`(?<![\\w.])${name.replaceAll('.', '\\.')}(?![\\w$]|\\.[a-z])`, 'g');
  const renamed = (text: string): string => text.replace(spelling, '$&anew');
  const edits = new Map<string, string | undefined>();
  for (const [path, text] of tree) {
    const target = members.has(path) ? path.replace(/\/[^/]*$/, 'anew$&') : renamed(path);
    if (target !== path || renamed(text) !== text) edits.set(path, undefined).set(target, renamed(text));
  }
  return edits;
}

/** Without indentation, and with a line break at each brace, comma and call. */
export function relaid({ text, root }: Source): string {
  const marks = root.descendantsOfType(['{', ',', '(']).map((mark) => inserting(mark.endIndex, '\n'));
  const dots = root
    .descendantsOfType('method_invocation')
    .flatMap(({ children }) => children.filter(({ type }) => type === '.'));
  const broken = replaceSpans(text, [...marks, ...dots.map((dot) => inserting(dot.startIndex, '\n'))]);
  // Indentation is part of the value of a text block.
  return text.includes('"""') ? broken : broken.replace(/^[ \t]+/gm, '');
}
