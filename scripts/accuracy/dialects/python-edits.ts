import { posix } from 'node:path';
import type { Node } from 'web-tree-sitter';
import type { Edits, Tree } from '../dialect.js';
import { replaceSpans, type Replacement } from '../text.js';
import type { Module, Modules, Statement } from './python-modules.js';

/** Modules that Python or a framework finds by where they lie. */
const FOUND_BY_PLACE = /\/(__\w+__|models|admin|apps|tasks|[aw]sgi)\.py$|\/(commands|templatetags)\//;
const NEW_PACKAGE = 'moved';

function replacing({ startIndex, endIndex }: Node, text: string): Replacement {
  return { start: startIndex, end: endIndex, text };
}

/** One absolute import for each name. */
function spelled(imports: readonly Pick<Statement, 'source' | 'names'>[]): string {
  const lines = imports.flatMap(({ source, names }) =>
    names.map(({ name, alias }) => `${source ? `from ${source} ` : ''}import ${name}${alias ? ` as ${alias}` : ''}`),
  );
  return lines.join('; ') || 'pass';
}

export function dropUses(text: string, { root, statements }: Module, name: string): string | undefined {
  const imports = statements.filter(({ names }) => names.some((one) => one.name === name));
  if (imports.some(({ names }) => names.some((one) => one.name === name && one.alias))) return undefined;
  const uses = root.descendantsOfType('identifier').flatMap((node) => {
    if (node.text !== name || node.parent?.childForFieldName('name')?.equals(node)) return [];
    const named = node.parent?.childForFieldName('attribute')?.equals(node) ? node.parent : node;
    return named.parent?.childForFieldName('function')?.equals(named) ? named.parent : named;
  });
  const isBinding = (use: Node): boolean =>
    /parameter|pattern/.test(use.parent?.type ?? '') ||
    (/assignment|^for_/.test(use.parent?.type ?? '') && use.parent?.childForFieldName('left')?.equals(use) === true);
  if (uses.some(isBinding)) return undefined;
  return replaceSpans(text, [
    ...imports.map(({ node, source, names }) =>
      replacing(node, spelled([{ source, names: names.filter((one) => one.name !== name) }])),
    ),
    ...uses.map((use) => (use.parent?.type === 'decorator' ? replacing(use.parent, '') : replacing(use, 'None'))),
  ]);
}

/** Moves a module into a new package beside it. */
export function move(tree: Tree, modules: Modules, moved: Module): Edits | undefined {
  if (FOUND_BY_PLACE.test(moved.path)) return undefined;
  const holder = moved.name.replace(/\.\w+$/, '');
  const folder = posix.join(posix.dirname(moved.path), NEW_PACKAGE);
  const path = posix.join(folder, posix.basename(moved.path));
  const isMoved = (source: string | undefined, name: string): boolean => `${source}.${name}` === moved.name;
  const dotted = new RegExp(
    `(?<![\\w.])${holder.replaceAll('.', '\\.')}(?=\\${moved.name.slice(holder.length)}\\b)`,
    'g',
  );

  const mendImports = (module: Module): Replacement[] =>
    module.statements
      .filter(
        ({ source, names }) =>
          module === moved || source === moved.name || names.some(({ name }) => isMoved(source, name)),
      )
      .map(({ node, source, names }) => {
        const sourceOf = (name: string): string | undefined =>
          isMoved(source, name) ? `${holder}.${NEW_PACKAGE}` : source;
        return replacing(node, spelled(names.map((one) => ({ source: sourceOf(one.name), names: [one] }))));
      });

  const edits = new Map<string, string | undefined>([[posix.join(folder, '__init__.py'), '']]);
  for (const [other, text] of tree) {
    const module = modules.get(other);
    const mended = replaceSpans(text, module ? mendImports(module) : [])
      .replace(dotted, `$&.${NEW_PACKAGE}`)
      .replaceAll(moved.path, path);
    if (module === moved) edits.set(other, undefined).set(path, mended);
    else if (mended !== text) edits.set(other, mended);
  }
  return edits;
}

/** Swaps quotes, spreads brackets over lines with a trailing comma, and puts returned values in parentheses. */
export function reformat(text: string, { root }: Module): string {
  const strings = root.descendantsOfType('string');
  const isInString = (node: Node): boolean =>
    strings.some(({ startIndex, endIndex }) => startIndex < node.startIndex && node.endIndex < endIndex);
  const outsideStrings = (types: string[]): Node[] => root.descendantsOfType(types).filter((node) => !isInString(node));
  const inserting = (at: number, added: string): Replacement => ({ start: at, end: at, text: added });
  const quotes = outsideStrings(['string'])
    .filter((node) => /^"[^"'\\\n]*"$/.test(node.text))
    .flatMap(({ startIndex, endIndex }) => [startIndex, endIndex - 1])
    .map((start) => ({ start, end: start + 1, text: "'" }));
  const brackets = outsideStrings(['argument_list', 'parameters', 'list', 'dictionary']).flatMap((node) => {
    const last = node.lastChild?.previousSibling;
    if (!last?.isNamed || last.type === 'comment') return [];
    const [start, end] = [node.startIndex, node.endIndex - 1];
    return [
      { start, end: start + 1, text: `${text.charAt(start)}  # spread\n` },
      { start: end, end: end + 1, text: `,\n${text.charAt(end)}` },
    ];
  });
  const results = outsideStrings(['return_statement']).flatMap(({ startIndex, endIndex, firstNamedChild: value }) =>
    value && value.type !== 'expression_list'
      ? [inserting(startIndex + 'return'.length, ' ('), inserting(endIndex, ')')]
      : [],
  );
  return replaceSpans(text, [...quotes, ...brackets, ...results]);
}
