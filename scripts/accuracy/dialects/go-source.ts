import { posix } from 'node:path';
import type { Node } from 'web-tree-sitter';
import type { Declaration, Tree } from '../dialect.js';
import { ancestorOf, fieldText, spellingsOf, type Parsed } from './rust-and-go.js';

export interface GoSource extends Parsed {
  folder: string;
  package: string;
  /** The path of its module, and that by which its package is imported. */
  module: string;
  importPath: string;
  imports: { path: string; alias: string }[];
}

export const isCapitalised = (name: string): boolean => /^\p{Lu}/u.test(name);

export function readGoSource(parsed: Parsed, tree: Tree): GoSource {
  const folder = posix.dirname(parsed.path);
  let top = folder;
  while (top !== '.' && !tree.has(`${top}/go.mod`)) top = posix.dirname(top);
  const module = /^module\s+(\S+)/m.exec(tree.get(posix.join(top, 'go.mod')) ?? '')?.[1] ?? '';
  const specs = parsed.root.namedChildren
    .filter(({ type }) => type === 'import_declaration')
    .flatMap((node) => node.descendantsOfType('import_spec'));
  return {
    ...parsed,
    folder,
    module,
    importPath: posix.join(module, posix.relative(top, folder)),
    package: /^package (\w+)/m.exec(parsed.text)?.[1] ?? '',
    imports: specs.map((spec) => ({ path: fieldText(spec, 'path').slice(1, -1), alias: fieldText(spec, 'name') })),
  };
}

/** `contracts` are the methods that the repository's interfaces list. */
export function goDeclarations(source: GoSource, contracts: ReadonlySet<string>): Declaration[] {
  const isLibrary = source.package !== 'main' && !source.importPath.split('/').includes('internal');
  return source.root.namedChildren.flatMap((node): Declaration[] => {
    const isFunction = node.type === 'function_declaration' || node.type === 'method_declaration';
    const isLoneType = node.type === 'type_declaration' && node.namedChildCount === 1;
    if (!isFunction && !isLoneType) return [];
    const name = fieldText(isFunction ? node : node.firstNamedChild, 'name');
    const hasDirective = /^\/\/(export |go:)/.test(node.previousNamedSibling?.text ?? '');
    // An exported method may fulfil an outside interface.
    const mayFulfil =
      node.type === 'method_declaration' && (contracts.has(name) || (isCapitalised(name) && !isLibrary));
    return [
      {
        path: source.path,
        name,
        start: node.startIndex,
        end: node.endIndex,
        isFunction,
        isPublished: isLibrary && isCapitalised(name),
        isBound: /^(main|init|_)$/.test(name) || hasDirective || mayFulfil || (isFunction && !fieldText(node, 'body')),
        group: hasDirective || name === 'init' ? undefined : 'file',
      },
    ];
  });
}

const DECLARING = /^(parameter_declaration|var_spec|const_spec|type_spec|field_declaration|literal_element)$/;

function isBinding({ parent }: Node): boolean {
  const isAssigned = parent?.type === 'expression_list' && parent.parent?.childForFieldName('left')?.equals(parent);
  return isAssigned === true || DECLARING.test(parent?.type ?? '');
}

export function goUses(user: GoSource, owner: GoSource, { name, start, isFunction }: Declaration): boolean {
  const isNear = user.folder === owner.folder && user.package === owner.package;
  const imported = user.imports.find(({ path }) => path === owner.importPath);
  if (!isNear && !imported) return false;
  const qualifier = isNear ? '' : `${imported?.alias || owner.package}.`;
  const spellings = spellingsOf(user, name);
  const declaration = owner.root.namedChildren.find(({ startIndex }) => startIndex === start);
  const holder = declaration?.childForFieldName('receiver')?.descendantsOfType('type_identifier')[0]?.text;
  if (holder !== undefined) return spellings.some((node) => isCallOn(node, qualifier + holder, user));
  if (!isNear) return spellings.some(({ parent }) => parent?.text === qualifier + name);
  if (isFunction && spellings.some(isBinding)) return false;
  return spellings.some(
    ({ type, parent }) => type === (isFunction ? 'identifier' : 'type_identifier') && parent?.type !== 'qualified_type',
  );
}

/** No outside type has an unexported method of this package. For any other, the receiver must be declared with the type. */
function isCallOn(node: Node, type: string, { text }: GoSource): boolean {
  const selector = node.parent;
  if (node.type !== 'field_identifier' || !selector?.parent?.childForFieldName('function')?.equals(selector))
    return false;
  if (!isCapitalised(node.text)) return !new RegExp(`\\b${node.text}\\s+func\\b`).test(text);
  const [, field, receiver] = /^(\w+\.)?(\w+)$/.exec(fieldText(selector, 'operand')) ?? [];
  const scope = field ? text : ancestorOf(node, 'function_declaration', 'method_declaration')?.text;
  return receiver !== undefined && new RegExp(`\\b${receiver}(\\s+\\*?| := &?)${type}\\b`).test(scope ?? '');
}
