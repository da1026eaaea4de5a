import type { Node } from 'web-tree-sitter';
import type { Declaration } from '../dialect.js';
import { childrenOf, hasModifier, nameOf, TYPES, type Source } from './java-source.js';

export interface Surroundings {
  /** Outsiders may use the public types of the file. */
  isExported: boolean;
  typesNamed(name: string): readonly Node[];
}

const INERT_ANNOTATIONS = ['Deprecated', 'SafeVarargs', 'CanIgnoreReturnValue', 'Nullable', 'FunctionalInterface'];
const CALLED_BY_RUNTIME =
  /^(main|toString|equals|hashCode|clone|finalize|valueOf|(read|write)(Object|Resolve|Replace))$/;

export function declarationsOf(source: Source, around: Surroundings): Declaration[] {
  const within = (nodes: readonly Node[], holder: Node | undefined, isExported: boolean): Declaration[] =>
    nodes.flatMap((node) => {
      const name = nameOf(node);
      const isFunction = node.type === 'method_declaration';
      const isVisible =
        hasModifier(node, 'public', 'protected') ||
        (holder?.type === 'interface_declaration' && !hasModifier(node, 'private'));
      const mayOverride =
        isFunction && isVisible && !hasModifier(node, 'static') && holder && hasOutsideBase(holder, around);
      const declaration: Declaration = {
        path: source.path,
        name,
        start: node.startIndex,
        end: node.endIndex,
        isFunction,
        // Serialisers and templates call accessors without naming them.
        isPublished: isVisible && (isExported || /^(get|set|is)[A-Z]/.test(name)),
        isBound: mayOverride === true || isAnnotated(node) || CALLED_BY_RUNTIME.test(name),
        group: holder && String(holder.startIndex),
      };
      return [declaration, ...(isFunction ? [] : within(membersOf(node), node, isExported && isVisible))];
    });
  return within(source.types, undefined, around.isExported);
}

function membersOf(type: Node): Node[] {
  const body = type.childForFieldName('body');
  const holders = [body, ...childrenOf(body, ['enum_body_declarations'])];
  return holders.flatMap((holder) => childrenOf(holder, [...TYPES, 'method_declaration']));
}

function isAnnotated(node: Node): boolean {
  return childrenOf(childrenOf(node, ['modifiers'])[0], ['annotation', 'marker_annotation']).some((annotation) =>
    nameOf(annotation) === 'SuppressWarnings'
      ? annotation.text.includes('"unused"')
      : !INERT_ANNOTATIONS.includes(nameOf(annotation)),
  );
}

function hasOutsideBase(start: Node, { typesNamed }: Surroundings): boolean {
  const lineage = new Set([start]);
  for (const type of lineage) {
    const clauses = childrenOf(type, ['superclass', 'super_interfaces', 'extends_interfaces']);
    for (const base of clauses.flatMap((clause) => (childrenOf(clause, ['type_list'])[0] ?? clause).namedChildren)) {
      const found = typesNamed(base.text.replace(/<[^]*/, '').replace(/.*\./, ''));
      if (found.length === 0) return true;
      for (const other of found) lineage.add(other);
    }
  }
  return false;
}
